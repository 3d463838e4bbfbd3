"""The loads on each link: those given, the weights, and inertia loads from the acceleration plan."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from graphoan.board.board import Board
from graphoan.language.formula import Quantity
from graphoan.language.messages import Amount, Message
from graphoan.language.text import Symbol
from graphoan.mechanism.loads import AT_REST, Load, Phase, amount, follows_stroke
from graphoan.mechanism.quantities import Key
from graphoan.mechanism.stroke import OnStroke
from graphoan.plane import Point, Real, heading, sign, unit
from graphoan.plans.acceleration import AccelerationPlan
from graphoan.plans.extremes import draw_extremes
from graphoan.plans.names import point_symbol
from graphoan.plans.position import PositionPlan
from graphoan.plans.reading import Reading, Readings
from graphoan.plans.velocity import VelocityPlan

_READABLE = 1.0  # mm: a shorter vector shows no direction


class Force(NamedTuple):
    size: Quantity
    direction: Point
    point: str

    @property
    def vector(self) -> Point:
        return self.size.value * self.direction

    @property
    def name(self) -> Symbol:
        assert self.size.symbol
        return self.size.symbol

    @classmethod
    def signed(cls, name: Symbol, value: Real, direction: Point, point: str) -> Force:
        return cls(Quantity(name, abs(value), "N"), direction * sign(value), point)


class Couple(NamedTuple):
    size: Quantity
    sense: Real

    @property
    def value(self) -> Real:
        return self.size.value * self.sense

    @property
    def name(self) -> Symbol:
        assert self.size.symbol
        return self.size.symbol

    @classmethod
    def signed(cls, name: Symbol, value: Real) -> Couple:
        return cls(Quantity(name, abs(value), "N·m"), sign(value))


Action = Force | Couple


def acting(actions: list[Action]) -> list[Action]:
    return [action for action in actions if np.any(action.size.value)]


def phase_of(position: PositionPlan, on_stroke: OnStroke | None, board: Board) -> Phase:
    """Which stroke it is, is a choice; how far along it, is measured between the drawn extremes."""
    mechanism = position.mechanism
    if on_stroke is None or not any(map(follows_stroke, mechanism.loads)):
        return Phase(position.angle, True, 0.0)
    reversals, working = on_stroke
    output = reversals.link
    drawn = draw_extremes(mechanism, reversals, Board("extremes", board.instruments), position.scale.value)
    travel = drawn.stroke.fraction(position.read_coordinate(output))
    gone = travel if working else 1 - travel
    board.step("force.working" if working else "force.returning", output, name=output, travel=Amount(gone))
    return Phase(position.angle, working, travel)


class Loading:
    """`rehearsed` is the velocity plan with exact instruments: it says which points are at rest."""

    def __init__(self, plan: AccelerationPlan, rehearsed: VelocityPlan, board: Board, phase: Phase) -> None:
        self.plan, self.rehearsed, self.board, self.phase = plan, rehearsed, board, phase
        self.mechanism = plan.mechanism
        self.readings: Readings = {}
        self.notices: list[Message] = []  # of loads that are given but do not act here

    def on(self, link: str) -> list[Action]:
        loads = [load for load in self.mechanism.loads if load.link == link]
        given = [action for load in loads for action in self._given(load)]
        named: list[Action] = []
        for action in acting(given):
            primes = "′" * sum(type(other) is type(action) for other in named)
            size = Quantity(Symbol(action.name.base, link, primes), action.size.value, action.size.unit)
            named.append(action._replace(size=size))
            self.board.step("force.given", link, name=link, load=size.symbol, size=Amount(size.value, size.unit))
        return acting([*named, *self._masses(link)])

    def _given(self, load: Load) -> Iterator[Action]:
        if load.force and load.at:
            size = amount(load, load.force, self.phase)
            velocity = Key("v", load.at)
            if load.angle is not None:
                yield Force.signed(Symbol("F"), size, heading(load.angle), load.at)
            elif self._moves(velocity, self.mechanism.size):
                yield Force.signed(Symbol("F"), size, -self._way(velocity), load.at)
            elif np.any(size):
                self._notice("force.point-at-rest", load.link, point=point_symbol(load.at))
        if load.moment:
            size = amount(load, load.moment, self.phase)
            omega = Key("omega", link=load.link)
            if not load.resists:
                yield Couple.signed(Symbol("M"), size)
            elif self._moves(omega, 1.0):
                yield Couple.signed(Symbol("M"), -abs(size) * self._way(omega))
            elif np.any(size):
                self._notice("force.link-at-rest", load.link)

    def _moves(self, key: Key, radius: float) -> bool:
        return bool(abs(self.rehearsed.readings[key].value) > AT_REST * abs(self.mechanism.drive.speed) * radius)

    def _notice(self, reason: str, link: str, **words: object) -> None:
        self.board.step(reason, link, name=link, **words)
        self.notices.append(self.board.current.reason)

    def _way(self, key: Key) -> Point:
        """The direction of a velocity. Too short a segment shows none, but the way of the motion is known."""
        drawn, known = self.plan.velocity.readings[key], unit(self.rehearsed.readings[key].value)
        if drawn.segment is None:
            return known
        return known * (drawn.segment < _READABLE) + unit(drawn.value) * (drawn.segment >= _READABLE)

    def _masses(self, name: str) -> Iterator[Action]:
        link, board, names = self.mechanism.links[name], self.board, self.plan.names
        slips = self.plan.slips
        if link.mass and link.centre:
            mass, key = Quantity(Symbol("m", name), link.mass, "kg"), Key("Fi", link=name)
            if self.mechanism.gravity:
                board.step("force.weight", name, name=name)
                gravity = Quantity(Symbol("g"), abs(self.mechanism.gravity), "m/s2")
                weight = board.calculate(Symbol("G", name), mass * gravity, "N")
                weight.value = slips.on(weight.value, ("weight", name))
                yield Force(weight, -1j * sign(self.mechanism.gravity), link.centre)
            vector = self.plan.readings[Key("a", link.centre)].value
            size = Quantity(names.quantity(Key("a", link.centre)), abs(vector), "m/s2")
            board.step("force.inertia", name, name=name, term=size.symbol)
            value = slips.on(board.calculate(names.quantity(key), mass * size, "N").value, key, ("inertia force", name))
            force = Force.signed(names.quantity(key), value, -unit(vector), link.centre)
            self.readings[key] = Reading(force.vector)
            yield force
        if link.inertia and not self.plan.translates(name):
            epsilon, key = self.plan.rate(name), Key("Mi", link=name)
            board.step("force.inertia-couple", name, name=name, term=epsilon.symbol)
            inertia = Quantity(Symbol("I", name), link.inertia, "kg·m2")
            value = board.calculate(names.quantity(key), inertia * epsilon.size(), "N·m").value * -sign(epsilon.value)
            couple = Couple.signed(names.quantity(key), slips.on(value, key, ("inertia couple", name)))
            self.readings[key] = Reading(couple.value)
            yield couple
