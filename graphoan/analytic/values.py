"""The exact value of any quantity that a plan can give."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cache, cached_property, partial

import numpy as np

from graphoan.analytic.forces import Statics
from graphoan.analytic.linkage import Rates
from graphoan.analytic.state import Coordinates, State
from graphoan.many import Array
from graphoan.mechanism.quantities import Key
from graphoan.mechanism.scheme import Mechanism
from graphoan.plane import Point, Real, bearing, dot, unit

ExactValue = Callable[[Key], Point]  # in one position
_UNITS_OF_STATICS = ("N", "N·m", "W")


class Exact:
    def __init__(self, mechanism: Mechanism, coordinates: Coordinates, rates: Rates | None = None) -> None:
        self.state = State(mechanism, coordinates, rates)

    @cached_property
    def statics(self) -> Statics:
        return Statics(self.state)

    def value(self, key: Key) -> Array:
        """An array over the positions: complex for a vector, real for a signed number."""
        zeros = np.zeros_like(self.state.angles)
        if key.unit in _UNITS_OF_STATICS:
            return _of_statics(self.statics, key) + zeros
        return _of_motion(self.state, key) + zeros


def exact_at_each(mechanism: Mechanism, coordinates: Sequence[float]) -> list[ExactValue]:
    """For several positions that are each asked for the same values: each value is found once, for them all."""
    exact = Exact(mechanism, coordinates)

    @cache
    def row(key: Key) -> list[Point]:
        return list(exact.value(key).tolist())

    def value(column: int, key: Key) -> Point:
        return row(key)[column]

    return [partial(value, column) for column in range(len(coordinates))]


def _of_statics(statics: Statics, key: Key) -> Point:
    if key.kind == "Fi":
        return statics.inertia_force(key.link, key.point)
    if key.kind == "Mi":
        return statics.inertia_couple(key.link)
    if key.kind in ("Mb", "Mz", "Fb", "Fz", "P"):
        return _balancing(statics, key)
    if key.origin:
        return _reaction_part(statics, key)
    if key.point:
        return statics.pin_force(key.link, key.point)
    return _guide_reaction(statics, key)


def _reaction_part(statics: Statics, key: Key) -> Point:
    """Along the link, or across it."""
    state = statics.state
    direction = unit(state.place(key.point) - state.place(key.origin))
    if key.kind == "Rt":
        direction = direction * 1j
    return direction * dot(direction, statics.hinge_force(key.link, key.point))


def _guide_reaction(statics: Statics, key: Key) -> Point:
    reaction = statics.guide_reaction(statics.mechanism.slide_of(key.link))
    if key.kind == "M":
        return reaction.moment
    return reaction.force


def _balancing(statics: Statics, key: Key) -> Real:
    """A driver's load, the force that a moment amounts to at a crank's pin, or the power."""
    if key.kind == "P":
        return statics.power
    first = statics.mechanism.drive
    for drive in statics.mechanism.drives:
        if key == drive.balancing_load:
            return statics.balancing[drive]
    if key == first.by_lever:
        return statics.balancing[first]
    return statics.balancing[first] / first.arm


def _of_motion(state: State, key: Key) -> Point:
    if key.origin:
        return _relative(state, key)
    if key.point:
        return _of_point(state, key)
    if key.kind in ("phi", "omega", "epsilon"):
        return _of_link(state, key)
    return _of_slider(state, key)


def _relative(state: State, key: Key) -> Point:
    body = state.bodies[key.link]
    arm = state.place(key.point) - state.place(key.origin)
    normal = -(body.omega**2)
    tangential = 1j * body.epsilon
    factors = {"v": 1j * body.omega, "an": normal, "at": tangential, "a": normal + tangential}
    return arm * factors[key.kind]


def _of_point(state: State, key: Key) -> Point:
    if key.kind == "r":
        return state.place(key.point)
    rates = {"v": state.velocity, "a": state.acceleration}
    return rates[key.kind](key.point, key.link)


def _of_link(state: State, key: Key) -> Real:
    body = state.bodies[key.link]
    if key.kind == "phi":
        return bearing(body.turn)
    rates = {"omega": body.omega, "epsilon": body.epsilon}
    return rates[key.kind]


def _of_slider(state: State, key: Key) -> Point:
    slide = state.mechanism.slide_of(key.link)
    if key.kind == "s":
        return state.travel(slide)
    sliding = state.sliding(slide)
    rates = {"vr": sliding.velocity, "ar": sliding.acceleration, "ak": sliding.coriolis}
    return rates[key.kind]
