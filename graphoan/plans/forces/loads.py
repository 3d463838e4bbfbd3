"""The loads on each link: those given, the weights, and inertia loads from the acceleration plan."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from graphoan.board.board import Board
from graphoan.board.found import UP, Direction
from graphoan.language.formula import Quantity
from graphoan.language.messages import Amount, Message
from graphoan.language.text import Symbol
from graphoan.many import for_any, where
from graphoan.mechanism.links import Link
from graphoan.mechanism.loads import AT_REST, Load, Phase, Size, amount, follows_stroke
from graphoan.mechanism.quantities import Key
from graphoan.mechanism.stroke import OnStroke
from graphoan.plane import Point, heading, sign, unit
from graphoan.plans.cycle.extremes import draw_extremes
from graphoan.plans.decisions import rough_direction
from graphoan.plans.forces.actions import Action, Couple, Force, acting
from graphoan.plans.kinds import Kind
from graphoan.plans.motion.acceleration import AccelerationPlan
from graphoan.plans.motion.rates import rate
from graphoan.plans.names import point_symbol
from graphoan.plans.position.plan import PositionPlan
from graphoan.plans.position.readings import read_coordinate
from graphoan.plans.reading import Reading, Readings

_READABLE = 1.0  # mm: a shorter vector shows no direction


class Loads(NamedTuple):
    on_links: dict[str, list[Action]]
    phase: Phase
    readings: Readings  # the inertia loads
    notices: list[Message]  # of loads that are given but do not act here


def find_loads(plan: AccelerationPlan, on_stroke: OnStroke | None) -> Loads:
    board = plan.board.beside("loads")
    loading = _Loading(plan, board, _phase(plan.position, on_stroke, board))
    on_links = {link: loading.on(plan.mechanism.links[link]) for link in plan.mechanism.moving}
    return Loads(on_links, loading.phase, loading.readings, loading.notices)


def _phase(position: PositionPlan, on_stroke: OnStroke | None, board: Board) -> Phase:
    """Which stroke it is, is a choice; how far along it, is measured between the drawn extremes."""
    mechanism = position.mechanism
    if on_stroke is None or not any(map(follows_stroke, mechanism.loads)):
        return Phase(position.coordinate, True, 0.0)
    reversals, working = on_stroke
    output = reversals.link
    extremes = draw_extremes(mechanism, reversals, board.instruments, position.scale.value)
    travel = extremes.stroke.fraction(read_coordinate(position, output))
    if working:
        reason = Message("force.working", name=output, travel=Amount(travel))
    else:
        reason = Message("force.returning", name=output, travel=Amount(1 - travel))
    board.begin(Kind.STROKE_PHASE, output, reason, output)
    pins = [position.place(point) for point in mechanism.links[output].points]
    return Phase(position.coordinate, working, board.note_down("travel", travel, position.axis(output), *pins).value)


class _Loading:
    def __init__(self, plan: AccelerationPlan, board: Board, phase: Phase) -> None:
        self.plan = plan
        self.mechanism = plan.mechanism
        self.board = board
        self.phase = phase
        self._along_stroke = frozenset(step.id for step in board.steps)
        self.readings: Readings = {}
        self.notices: list[Message] = []

    def on(self, link: Link) -> list[Action]:
        given = [action for load in self.mechanism.loads if load.link == link.name for action in self._given(load)]
        loads: list[Action] = []
        for action in acting(given):
            earlier = sum(type(other) is type(action) for other in loads)
            loads.append(self._state(action, Symbol(action.name.base, link.name, "′" * earlier), link.name))
        if link.mass and self.mechanism.gravity:
            loads.append(self._weight(link))
        if link.mass:
            loads.append(self._inertia_force(link))
        if link.inertia and not self.mechanism.translates(link.name):
            loads.append(self._inertia_couple(link))
        return acting(loads)

    # Given loads.

    def _given(self, load: Load) -> Iterator[Action | None]:
        if load.force and load.at:
            yield self._force(load, self._size(load, load.force, Symbol("F"), "N"), load.at)
        if load.moment:
            yield self._couple(load, self._size(load, load.moment, Symbol("M"), "N·m"))

    def _size(self, load: Load, size: Size, letter: Symbol, unit: str) -> Quantity:
        return Quantity(letter, amount(load, size, self.phase), unit, self._along_stroke)

    def _force(self, load: Load, size: Quantity, point: str) -> Force | None:
        if load.angle is not None:
            return Force.signed(size, Direction(heading(load.angle)), point)
        if motion := self._motion(Key("v", point), self.mechanism.size):
            return Force.signed(size, motion.reversed, point)
        self._note_rest(size, Message("force.point-at-rest", name=load.link, point=point_symbol(point)), load.link)
        return None

    def _couple(self, load: Load, size: Quantity) -> Couple | None:
        if not load.resists:
            return Couple.signed(size)
        if rotation := self._motion(Key("omega", link=load.link), 1.0):
            return Couple.signed(size.valued(-abs(size.value) * rotation.unit.real))
        self._note_rest(size, Message("force.link-at-rest", name=load.link), load.link)
        return None

    def _motion(self, key: Key, radius: float) -> Direction | None:
        """The direction of a velocity; None at rest. Too short a segment shows none, but it is known roughly."""
        drawn = self.plan.velocity.found.readings[key]

        def rehearsed() -> Point | None:
            at_rest = abs(drawn.value) <= AT_REST * abs(self.mechanism.drive.speed) * radius
            return None if at_rest else rough_direction(drawn.value)

        known = self.plan.decisions.take(("motion", key), rehearsed)
        if known is None:
            return None
        if drawn.segment is None:
            return Direction(known)
        shortest = 0.0 if self.board.instruments.exact else _READABLE
        return Direction(where(drawn.segment <= shortest - 1e-12, known, unit(drawn.value)), drawn.sources)

    def _note_rest(self, size: Quantity, notice: Message, link: str) -> None:
        if for_any(size.value):
            self.board.begin(Kind.REMARK, f"rest of {link}", notice, link)
            self.notices.append(notice)

    def _state(self, action: Action, name: Symbol, link: str) -> Action:
        size = action.size.named(name)
        reason = Message("force.given", name=link, load=name, size=Amount(size.value, size.unit))
        self.board.begin(Kind.GIVEN_LOAD, name, reason, link)
        return action._replace(size=self.plan.mistakes.spoil(size, ("load", link)))

    # Weights and inertia loads.

    def _weight(self, link: Link) -> Force:
        assert link.centre
        self.board.begin(Kind.WEIGHT, link.name, Message("force.weight", name=link.name), link.name)
        gravity = Quantity(Symbol("g"), abs(self.mechanism.gravity), "m/s2")
        weight = self.board.calculate(Symbol("G", link.name), _mass(link) * gravity, "N")
        down = UP.times(-sign(self.mechanism.gravity))
        return Force(self.plan.mistakes.spoil(weight, ("weight", link.name)), down, link.centre)

    def _inertia_force(self, link: Link) -> Force:
        """−m·a_S, at the centre of mass."""
        assert link.centre
        names = self.plan.names
        key = Key("Fi", link=link.name)
        vector = self.plan.found.readings[Key("a", link.centre)]
        acceleration = vector.size(names.quantity(Key("a", link.centre)), "m/s2")
        reason = Message("force.inertia", name=link.name, term=acceleration.symbol)
        self.board.begin(Kind.INERTIA_FORCE, link.name, reason, link.name)
        size = self.board.calculate(names.quantity(key), _mass(link) * acceleration, "N")
        size = self.plan.mistakes.spoil(size, key, ("inertia force", link.name))
        force = Force.signed(size, vector.direction.reversed, link.centre)
        self.readings[key] = Reading(force.vector)
        return force

    def _inertia_couple(self, link: Link) -> Couple:
        """−I·ε."""
        key = Key("Mi", link=link.name)
        epsilon = rate(self.plan, link.name)
        reason = Message("force.inertia-couple", name=link.name, term=epsilon.symbol)
        self.board.begin(Kind.INERTIA_COUPLE, link.name, reason, link.name)
        inertia = Quantity(Symbol("I", link.name), link.inertia, "kg·m2")
        size = self.board.calculate(self.plan.names.quantity(key), inertia * epsilon.size(), "N·m")
        against_epsilon = size.valued(size.value * -sign(epsilon.value))
        couple = Couple.signed(self.plan.mistakes.spoil(against_epsilon, key, ("inertia couple", link.name)))
        self.readings[key] = Reading(couple.value)
        return couple


def _mass(link: Link) -> Quantity:
    return Quantity(Symbol("m", link.name), link.mass, "kg")
