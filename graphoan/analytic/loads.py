"""The given loads as they act in a state of the motion."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from graphoan.analytic.cycle import cycle_of
from graphoan.analytic.state import State
from graphoan.analytic.strokes import link_coordinate
from graphoan.many import reals, where
from graphoan.mechanism.loads import AT_REST, InCylinder, Load, Phase, amount, follows_stroke
from graphoan.plane import Point, Real, heading, sign, unit


class Acting(NamedTuple):
    link: str
    point: str | None
    force: Point = 0j
    couple: Real = 0.0


def given_loads(state: State) -> Iterator[Acting]:
    phase = phase_of(state)
    for load in state.mechanism.loads:
        if load.force and load.at:
            direction = _force_direction(state, load, load.at, phase)
            yield Acting(load.link, load.at, force=amount(load, load.force, phase) * direction)
        if load.moment:
            yield Acting(load.link, None, couple=_signed_couple(state, load, amount(load, load.moment, phase)))


def phase_of(state: State) -> Phase:
    mechanism = state.mechanism
    coordinate = reals(state.angles)
    cylinders = {load: _in_cylinder(state, load) for load in mechanism.loads if load.firing is not None}
    if not any(map(follows_stroke, mechanism.loads)):
        return Phase(coordinate, cylinders=cylinders)
    cycle = cycle_of(mechanism)
    stroke = cycle.stroke
    assert stroke, "checked when the file was read"
    working = stroke.works_at(cycle.reach.within(coordinate))
    output = link_coordinate(mechanism, stroke.link, state.bodies)
    return Phase(coordinate, working, stroke.fraction(output), cylinders)


def _in_cylinder(state: State, load: Load) -> InCylinder:
    cycle = cycle_of(state.mechanism)
    _, outward, strokes = cycle.on_cylinder_stroke(load, reals(state.angles))
    travel = link_coordinate(state.mechanism, load.link, state.bodies)
    return InCylinder(strokes, cycle.strokes[load.link].from_head(travel, outward), outward)


def _force_direction(state: State, load: Load, point: str, phase: Phase) -> Point:
    """As given; or against the point's velocity, and then zero while that is at rest."""
    if load in phase.cylinders:
        return state.bodies[load.link].turn * phase.cylinders[load].outward
    if load.angle is not None:
        return heading(load.angle)
    velocity = _or_impending(state, state.velocity(point), state.acceleration(point))
    moving = abs(velocity) > _least_omega(state) * state.mechanism.size
    return -unit(velocity) * moving


def _signed_couple(state: State, load: Load, size: Real) -> Real:
    """As given; or against the link's turning, and then zero while that is at rest."""
    if not load.resists:
        return size
    body = state.bodies[load.link]
    omega = _or_impending(state, body.omega, body.epsilon).real
    turning = abs(omega) > _least_omega(state)
    return -abs(size) * sign(omega) * turning


def _or_impending(state: State, velocity: Point, acceleration: Point) -> Point:
    """Where a run begins or ends at rest, a load resists the motion that begins or ends there."""
    mechanism = state.mechanism
    if not mechanism.runs:
        return velocity
    given = state.bodies.input_of(mechanism.drive)
    return where(given.speed == 0, acceleration * mechanism.drive.sense * sign(given.acceleration), velocity)


def _least_omega(state: State) -> float:
    return AT_REST * state.mechanism.tempo
