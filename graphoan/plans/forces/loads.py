"""The loads on each link: those given, the weights, and inertia loads from the acceleration plan."""

from __future__ import annotations

import math
from collections.abc import Iterator

from msgspec import Struct
from msgspec.structs import replace

from graphoan.board.board import Board
from graphoan.board.found import UP, Direction
from graphoan.language.formula import Formula, Quantity
from graphoan.language.messages import Amount, Message
from graphoan.language.text import Symbol, lowered
from graphoan.many import for_any, where
from graphoan.mechanism.links import Link
from graphoan.mechanism.loads import AT_REST, STROKES, InCylinder, Load, Phase, Size, amount
from graphoan.mechanism.quantities import Key
from graphoan.mechanism.stroke import OnCylinderStroke, OnStroke, Timing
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


class Loads(Struct, frozen=True):
    on_links: dict[str, list[Action]]
    phase: Phase
    readings: Readings  # the inertia loads
    notices: list[Message]  # of loads that are given but do not act here


class _Mass(Struct, frozen=True):
    """A link's own, at its centre, or one that it carries at a point."""

    link: str
    point: str
    kilograms: float
    key: Key  # of its inertia force

    @property
    def subscript(self) -> str:
        return lowered(self.key.point) or self.link

    @property
    def size(self) -> Quantity:
        return Quantity(Symbol("m", self.subscript), self.kilograms, "kg")


def find_loads(plan: AccelerationPlan, timing: Timing) -> Loads:
    board = plan.board.beside("loads")
    loading = _Loading(plan, board, find_phase(plan.position, timing, board))
    on_links = {link: loading.on(plan.mechanism.links[link]) for link in plan.mechanism.moving}
    return Loads(on_links, loading.phase, loading.readings, loading.notices)


def find_phase(position: PositionPlan, timing: Timing, board: Board) -> Phase:
    """Which stroke it is, is a choice; how far along it, is measured between the drawn extremes."""
    phase = Phase(position.coordinate)
    if timing.output:
        phase = _of_output(position, timing.output, board)
    return phase._replace(cylinders={load: _of_cylinder(position, each, board) for load, each in timing.cylinders})


def _of_cylinder(position: PositionPlan, on_stroke: OnCylinderStroke, board: Board) -> InCylinder:
    mechanism = position.mechanism
    reversals, outward, strokes = on_stroke
    link = reversals.link
    stroke = draw_extremes(mechanism, reversals, board.instruments, position.scale.value).stroke
    from_head = stroke.from_head(read_coordinate(position, link), outward)
    name = STROKES[mechanism.cycle.turns][int(strokes)]
    reason = Message("force.cylinder", name=link, stroke=Message(f"force.{name}"), travel=Amount(abs(from_head)))
    board.begin(Kind.STROKE_PHASE, link, reason, link)
    piston = position.place(mechanism.slide_of(link).point)
    return InCylinder(strokes, board.note_down("travel", from_head, piston).value, outward)


def _of_output(position: PositionPlan, on_stroke: OnStroke, board: Board) -> Phase:
    mechanism = position.mechanism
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
        loads: list[Action] = []
        for load in self.mechanism.loads:
            if load.link == link.name:
                for action in acting(self._given(load)):
                    earlier = sum(type(other) is type(action) for other in loads)
                    loads.append(self._state(load, action, Symbol(action.name.base, link.name, "′" * earlier)))
        inert = not self.mechanism.static
        for mass in _masses(link):
            if self.mechanism.gravity:
                loads.append(self._weight(mass))
            if inert:
                loads.append(self._inertia_force(mass))
        if inert and self.mechanism.inertia_of(link.name) and not self.mechanism.translates(link.name):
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
        if load in self.phase.cylinders:
            outward = self.plan.position.axis(load.link).times(self.phase.cylinders[load].outward)
            return Force.signed(size, outward, point)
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
        drawn = self._or_impending(key)

        def rehearsed() -> Point | None:
            at_rest = abs(drawn.value) <= AT_REST * self.mechanism.tempo * radius
            return None if at_rest else rough_direction(drawn.value)

        known = self.plan.decisions.take(("motion", key), rehearsed)
        if known is None:
            return None
        if drawn.segment is None:
            return Direction(known)
        shortest = 0.0 if self.board.instruments.exact else _READABLE
        return Direction(where(drawn.segment <= shortest - 1e-12, known, unit(drawn.value)), drawn.sources)

    def _or_impending(self, key: Key) -> Reading:
        """Where a run begins or ends at rest, the acceleration plan shows the motion that begins or ends there."""
        drive = self.plan.driver()
        if drive.speed or not self.mechanism.runs:
            return self.plan.velocity.found.readings[key]
        impending = self.plan.found.readings[replace(key, kind={"v": "a", "omega": "epsilon"}[key.kind])]
        return impending.times(drive.sense * sign(drive.acceleration))

    def _note_rest(self, size: Quantity, notice: Message, link: str) -> None:
        if for_any(size.value):
            self.board.begin(Kind.REMARK, f"rest of {link}", notice, link)
            self.notices.append(notice)

    def _state(self, load: Load, action: Action, name: Symbol) -> Action:
        link = load.link
        size = action.size.named(name)
        if load.bore and isinstance(action, Force):
            size = self._from_pressure(load, load.bore, size)
        else:
            reason = Message("force.given", name=link, load=name, size=Amount(size.value, size.unit))
            self.board.begin(Kind.GIVEN_LOAD, name, reason, link)
        return replace(action, size=self.plan.mistakes.spoil(size, ("load", link)))

    def _from_pressure(self, load: Load, bore: float, force: Quantity) -> Quantity:
        """F = p·π·d²/4."""
        assert force.symbol
        pressure = Quantity(Symbol("p", load.link), force.value / load.area, "Pa", force.sources)
        reason = Message("force.pressure", name=load.link, pressure=pressure.shown())
        self.board.begin(Kind.GIVEN_LOAD, force.symbol, reason, load.link)
        area = Quantity(Symbol("π"), math.pi) * Quantity(Symbol("d"), bore, "m").squared() / Quantity(None, 4.0)
        return self.board.calculate(force.symbol, pressure * area, "N")

    # Weights and inertia loads.

    def _weight(self, mass: _Mass) -> Force:
        wording = "force.point-weight" if mass.key.point else "force.weight"
        reason = Message(wording, name=mass.link, point=point_symbol(mass.point))
        self.board.begin(Kind.WEIGHT, mass.subscript, reason, mass.link)
        gravity = Quantity(Symbol("g"), abs(self.mechanism.gravity), "m/s2")
        weight = self.board.calculate(Symbol("G", mass.subscript), mass.size * gravity, "N")
        down = UP.times(-sign(self.mechanism.gravity))
        return Force(self.plan.mistakes.spoil(weight, ("weight", mass.link)), down, mass.point)

    def _inertia_force(self, mass: _Mass) -> Force:
        """−m·a_S, at the centre of mass."""
        names = self.plan.names
        vector = self.plan.found.readings[Key("a", mass.point)]
        acceleration = vector.size(names.quantity(Key("a", mass.point)), "m/s2")
        wording = "force.point-inertia" if mass.key.point else "force.inertia"
        reason = Message(wording, name=mass.link, point=point_symbol(mass.point), term=acceleration.symbol)
        self.board.begin(Kind.INERTIA_FORCE, mass.subscript, reason, mass.link)
        size = self.board.calculate(names.quantity(mass.key), mass.size * acceleration, "N")
        size = self.plan.mistakes.spoil(size, mass.key, ("inertia force", mass.link))
        force = Force.signed(size, vector.direction.reversed, mass.point)
        self.readings[mass.key] = Reading(force.vector)
        return force

    def _inertia_couple(self, link: Link) -> Couple:
        """−I·ε."""
        key = Key("Mi", link=link.name)
        epsilon = rate(self.plan, link.name)
        reason = Message("force.inertia-couple", name=link.name, term=epsilon.symbol)
        self.board.begin(Kind.INERTIA_COUPLE, link.name, reason, link.name)
        inertia: Formula = Quantity(Symbol("I", link.name, role="inertia"), link.inertia, "kg·m2")
        if flywheel := self.mechanism.inertia_of(link.name) - link.inertia:
            inertia += Quantity(Symbol("J", "f", word="flywheel"), flywheel, "kg·m2")
        size = self.board.calculate(self.plan.names.quantity(key), inertia * epsilon.size(), "N·m")
        against_epsilon = size.valued(size.value * -sign(epsilon.value))
        couple = Couple.signed(self.plan.mistakes.spoil(against_epsilon, key, ("inertia couple", link.name)))
        self.readings[key] = Reading(couple.value)
        return couple


def _masses(link: Link) -> Iterator[_Mass]:
    if link.mass and link.centre:
        yield _Mass(link.name, link.centre, link.mass, Key("Fi", link=link.name))
    for point, kilograms in link.masses.items():
        yield _Mass(link.name, point, kilograms, Key("Fi", point, link=link.name))
