"""The exact value of any quantity that a plan can give."""

from __future__ import annotations

from functools import cached_property

from graphoan.analytic.forces import Statics
from graphoan.analytic.state import State
from graphoan.mechanism.pairs import Hinge
from graphoan.mechanism.quantities import Key
from graphoan.mechanism.scheme import Mechanism
from graphoan.plane import Point, Real, bearing, dot, unit


class Exact:
    def __init__(self, mechanism: Mechanism, angles: Real) -> None:
        self.state = State(mechanism, angles)

    @cached_property
    def statics(self) -> Statics:
        return Statics(self.state)

    def value(self, key: Key) -> Point:
        """An array over the angles: complex for a vector, real for a signed number."""
        found = _force(self.statics, key) if key.unit in ("N", "N·m", "W") else _value(self.state, key)
        return found + 0 * self.state.angles


def _force(statics: Statics, key: Key) -> Point:
    (kind, point, origin, link), mechanism = key, statics.mechanism
    if kind in ("Fi", "Mi"):
        return statics.inertia_force(link) if kind == "Fi" else statics.inertia_couple(link)
    if origin:
        hinge = next(
            pair for pair in statics.pairs if isinstance(pair, Hinge) and (pair.point, pair.links[0]) == (point, link)
        )
        along = unit(statics.state.place(point) - statics.state.place(origin)) * (1 if kind == "Rn" else 1j)
        return along * dot(along, statics.pairs[hinge][0])
    if point:
        return statics.pin_force(link, point)
    if link:
        return statics.pairs[mechanism.slide_of(link)][kind == "M"]
    crank = mechanism.drive.arm
    return statics.balancing_moment * {"Fb": 1 / crank, "P": mechanism.drive.speed}.get(kind, 1)


def _value(state: State, key: Key) -> Point:
    kind, point, origin, link = key
    if origin:
        body, arm = state.bodies[link], state.place(point) - state.place(origin)
        normal, tangential = -(body.omega**2), 1j * body.epsilon
        return arm * {"v": 1j * body.omega, "an": normal, "at": tangential, "a": normal + tangential}[kind]
    if point:
        return state.place(point) if kind == "r" else {"v": state.velocity, "a": state.acceleration}[kind](point, link)
    if kind in ("phi", "omega", "epsilon"):
        return bearing(state.bodies[link].turn) if kind == "phi" else getattr(state.bodies[link], kind)
    slide = state.mechanism.slide_of(link)
    return state.travel(slide) if kind == "s" else state.slip(slide)[("vr", "ar", "ak").index(kind)]
