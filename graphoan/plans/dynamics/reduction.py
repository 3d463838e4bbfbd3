"""One position's reduced load and reduced inertia, from its velocity plan.

The plan is drawn for an assumed speed of the driver, which drops out: only ratios of velocities enter.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import reduce
from typing import NamedTuple

from graphoan.board.board import Board
from graphoan.board.found import ORIGIN, UP, Direction
from graphoan.board.instruments import Instruments
from graphoan.board.marks import Line
from graphoan.board.steps import Record, Step
from graphoan.language.formula import Formula, Operation, Quantity
from graphoan.language.messages import Amount, Message
from graphoan.language.text import Symbol, lowered
from graphoan.many import clipped, for_any
from graphoan.mechanism.loads import Load, Phase, Size, acts, argument, value_at
from graphoan.mechanism.pairs import LinkPoint
from graphoan.mechanism.quantities import Key
from graphoan.plane import Real, heading
from graphoan.plans.drawn import DrawnPlan
from graphoan.plans.dynamics.letters import letters_of
from graphoan.plans.dynamics.stations import Side, Station
from graphoan.plans.forces.loads import find_phase
from graphoan.plans.kinds import Kind
from graphoan.plans.motion.groups import draw_velocities
from graphoan.plans.motion.rates import rate
from graphoan.plans.motion.velocity import VelocityPlan
from graphoan.plans.names import point_symbol
from graphoan.plans.position.whole import draw_position

_PLAN = "reduction"


class ReducedPosition(NamedTuple):
    station: Station
    loads: tuple[Real, ...]  # on each of its sides; along the way, and without a run's effort
    inertia: Real
    velocity: DrawnPlan
    steps: Sequence[Step]  # from the plan to the values


def reduce_position(station: Station, instruments: Instruments) -> ReducedPosition:
    choices = station.choices
    board = Board("position", instruments.afresh(station.coordinate), Record())
    position = draw_position(choices.position, board, choices.length_scale)
    plan = VelocityPlan(position, choices.velocity_scale, choices.decisions)
    draw_velocities(plan, fixed_scale=True)
    drawn = plan.drawn()
    reducer = _Reducer(plan, station.coordinate)
    loads = tuple(reducer.load(side) for side in station.sides)
    return ReducedPosition(station, loads, reducer.inertia(), drawn, reducer.board.steps)


class _Reducer:
    def __init__(self, plan: VelocityPlan, coordinate: float) -> None:
        self.plan = plan
        self.mechanism = plan.mechanism
        self.board = plan.board.beside(_PLAN)
        self.letters = letters_of(self.mechanism)
        self.speed = self.letters.speed.of(abs(self.mechanism.driver_at(coordinate).speed))

    def load(self, side: Side) -> Real:
        """The loads' power over the driver's speed."""
        phase = find_phase(self.plan.position, side.timing, self.board)._replace(angle=side.coordinate)
        powers = [*self._of_weights()]
        for load in self.mechanism.loads:
            powers += self._of_load(load, phase, side)
        symbol, unit = self.letters.load
        self.board.begin(Kind.REDUCED_LOAD, symbol, self.mechanism.drive.message("dynamics.reduce-loads"))
        return self.board.calculate(symbol, _sum(powers) / self.speed, unit).value

    def inertia(self) -> Real:
        """Twice the kinetic energy over the speed squared. In steady running the crank is left out."""
        mechanism = self.mechanism
        links = [name for name in mechanism.moving if mechanism.runs or name != mechanism.drive.link]
        energies = [energy for name in links for energy in self._doubled_energies(name)]
        symbol, unit = self.letters.inertia
        wording = "dynamics.reduce-masses" if mechanism.runs else "dynamics.reduce-other-links"
        self.board.begin(Kind.REDUCED_INERTIA, symbol, mechanism.drive.message(wording))
        return self.board.calculate(symbol, _sum(energies) / self.speed.squared(), unit).value

    def _doubled_energies(self, name: str) -> Iterator[Formula]:
        link = self.mechanism.links[name]
        for point, mass in self._masses(name):
            yield mass * self._velocity(point).squared()
        if link.inertia and not self.mechanism.translates(name):
            inertia = Quantity(Symbol("I", name, role="inertia"), link.inertia, "kg·m2")
            yield inertia * rate(self.plan, name).size().squared()

    def _masses(self, name: str) -> Iterator[tuple[str, Quantity]]:
        """Those that move."""
        link = self.mechanism.links[name]
        masses = {point: Quantity(Symbol("m", lowered(point)), mass, "kg") for point, mass in link.masses.items()}
        own = [(link.centre, Quantity(Symbol("m", name), link.mass, "kg"))] if link.centre and link.mass else []
        return (each for each in (*own, *masses.items()) if each[0] != self.mechanism.pivot_of(name))

    def _velocity(self, point: str) -> Quantity:
        key = Key("v", point)
        return self.plan.found.readings[key].size(self.plan.names.quantity(key), "m/s")

    def _of_weights(self) -> Iterator[Formula]:
        gravity = self.mechanism.gravity
        for name in self.mechanism.moving if gravity else ():
            for point, mass in self._masses(name):
                assert mass.symbol
                weight = Quantity(Symbol("G", mass.symbol.sub), mass.value * gravity, "N")
                yield from self._along(weight, UP.reversed, LinkPoint(point, name))

    def _of_load(self, load: Load, phase: Phase, side: Side) -> Iterator[Formula]:
        earlier = [other for other in self.mechanism.loads if other.link == load.link]
        primes = "′" * next(n for n, other in enumerate(earlier) if other is load)
        if load.force and load.at:
            force = Quantity(Symbol("F", load.link, primes), _size(load, load.force, phase, side), "N")
            if for_any(force.value):
                yield from self._of_force(load, force, LinkPoint(load.at, load.link), phase)
        if load.moment:
            moment = Quantity(Symbol("M", load.link, primes), _size(load, load.moment, phase, side), "N·m")
            omega = rate(self.plan, load.link)
            yield -(moment.size() * omega.size()) if load.resists else moment * omega

    def _of_force(self, load: Load, force: Quantity, point: LinkPoint, phase: Phase) -> Iterator[Formula]:
        if load in phase.cylinders:
            outward = self.plan.position.axis(load.link).times(phase.cylinders[load].outward)
            yield from self._along(force, outward, point)
        elif load.angle is not None:
            yield from self._along(force, Direction(heading(load.angle)), point)
        else:
            yield -(force * self._velocity(point.point))

    def _along(self, force: Quantity, direction: Direction, point: LinkPoint) -> Iterator[Formula]:
        """A force's power: its size times the part of the point's velocity that lies along it."""
        plan = self.plan
        board = self.board
        assert force.symbol
        if self._is_square_to_guide(direction, point.link):
            return
        name = Symbol("h", force.symbol.base + lowered(force.symbol.sub), force.symbol.sup)
        words = {"force": force.shown(), "point": point_symbol(point.point), "image": plan.name(point)}
        board.begin(Kind.PROJECTION, name, Message("dynamics.project", **words, segment=name), point.link)
        foot = board.drop(plan.image(point), Line.of(ORIGIN, direction)).place
        length = board.measure(ORIGIN, foot, name)
        signed = length.valued(length.value * direction.sense_of(ORIGIN, foot))
        board.current.reason.arguments["length"] = Amount(signed.value, "mm")
        yield force * signed * plan.scale

    def _is_square_to_guide(self, direction: Direction, link: str) -> bool:
        """As a weight is on a level slider, which it does not work on."""
        slide = self.mechanism.frame_slide(link)
        if slide is None or not self.board.instruments.single or direction.sources:
            return False
        _, _, along = slide.rail(self.mechanism.links, link, 0j)
        return bool(abs((direction.unit * along.conjugate()).real) < 1e-12)


def _size(load: Load, size: Size, phase: Phase, side: Side) -> Real:
    if not size.over:
        return size.values[0] * acts(load, phase)
    return value_at(size, clipped(argument(load, size, phase), *side.stretches[load, size])) * acts(load, phase)


def _sum(terms: Sequence[Formula]) -> Formula:
    return reduce(_plus, terms or [Quantity(None, 0.0)])


def _plus(total: Formula, term: Formula) -> Formula:
    if isinstance(term, Operation) and term.sign == "−" and len(term.operands) == 1:
        return total - term.operands[0]
    return total + term
