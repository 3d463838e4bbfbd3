"""A mechanism solved both ways at some positions: what every command starts from."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from itertools import islice
from string import ascii_lowercase

from msgspec import Struct
from msgspec.structs import replace

from graphoan.analytic.cycle import Cycle, cycle_of
from graphoan.analytic.values import ExactValue, exact_at_each
from graphoan.board.instruments import Instruments
from graphoan.board.scales import Room
from graphoan.mechanism.driver import Crank
from graphoan.mechanism.quantities import Key
from graphoan.mechanism.scheme import Mechanism
from graphoan.mechanism.stroke import AS_WRITTEN, Stroke
from graphoan.plane import Point
from graphoan.plans.construction import Construction, construct
from graphoan.plans.cycle.extremes import Extremes, TooFine, draw_extremes
from graphoan.plans.dynamics.drawn import DrawnDynamics
from graphoan.plans.lookup import Lookup
from graphoan.plans.rehearsal import ForceScales, Rehearsal
from graphoan.plans.synthesis.plan import DrawnSynthesis
from graphoan.solution.dynamics.both_ways import CHART_ROOM, Dynamics, dynamics_of
from graphoan.solution.guard import check_forces, check_stroke, checked_rehearsals
from graphoan.solution.synthesis import USUAL_ROOM, synthesise

_MOST_STROKES = 6  # in a longer chain only the output's extremes are drawn
_ABOUT_ZERO = 2e-3  # of the largest value of the same kind
_ROUNDING = 1e-7
_SMALL_EPSILON = 0.2  # of the largest ω²
UNSURE = 15  # per cent of the largest value of its kind


class Position(Struct, eq=False, dict=True):
    angle: float
    number: int
    rehearsal: Rehearsal
    exact: ExactValue
    construction: Construction
    between: int = 0  # extra positions after a numbered one are 3a, 3b…

    @property
    def name(self) -> str:
        if self.between:
            return str(self.number) + ascii_lowercase[(self.between - 1) % len(ascii_lowercase)]
        return str(self.number)

    @property
    def mechanism(self) -> Mechanism:
        return self.construction.mechanism

    @cached_property
    def lookup(self) -> Lookup:
        return Lookup(self.construction)

    def with_forces(self, scales: ForceScales) -> Position:
        """The same plans, drawn on to their forces."""
        choices = self.rehearsal.with_forces(self.construction.choices, scales)
        return replace(self, construction=construct(choices, self.construction.instruments))

    @cached_property
    def largest(self) -> dict[str, float]:
        """The largest true value in each unit: the measure of what counts as zero."""
        mechanism = self.mechanism
        keys = [Key(kind, point) for kind in "va" for point in mechanism.chain.owners]
        keys += [Key(kind, link=link) for kind in ("omega", "epsilon") for link in mechanism.moving]
        if mechanism.loaded:
            keys += [Key("R", point, link=link) for link, point in mechanism.pins]
        largest = {"m": mechanism.size, "rad/s2": 0.01 * mechanism.tempo**2}
        for key in keys:
            largest[key.unit] = max(largest.get(key.unit, 0.0), float(abs(self.exact(key))))  # NaN is never larger
        if mechanism.passive or not isinstance(mechanism.drive, Crank):
            self._add_floors(largest)
        # A moment is weighed against that of the largest force at the driver's pin.
        largest["N·m"] = largest.get("N", 0.0) * mechanism.drive.arm
        return largest | {"W": largest["N·m"] * mechanism.tempo}

    def _add_floors(self, largest: dict[str, float]) -> None:
        """Without a crank, all the values of a kind may be zero; and passive links may leave no reaction known."""
        mechanism = self.mechanism
        tempo = mechanism.tempo
        floors = {
            "rad/s": 0.1 * tempo,
            "m/s": tempo * mechanism.drive.arm,
            "m/s2": 0.01 * tempo**2 * mechanism.drive.arm,
        }
        if mechanism.loaded:
            floors["N"] = abs(self.exact(Key("Fb")))
        for unit, floor in floors.items():
            largest[unit] = max(largest.get(unit, 0.0), float(floor))

    def about_zero(self, key: Key, value: Point) -> bool:
        return bool(abs(value) <= _ABOUT_ZERO * self.largest.get(key.unit, 0.0))

    def is_zero(self, key: Key) -> bool:
        """Whether a value is nothing at all, as an output's speed in a dead position is."""
        return bool(abs(self.exact(key)) <= _ROUNDING * self.largest.get(key.unit, 0.0))

    def unsure(self, plan: str) -> bool:
        """Whether the velocity or acceleration plan is far out, as it is where the mechanism magnifies every error."""
        drawn = self.construction.plan(plan)
        keys = [Key(drawn.letter, point) for point in self.mechanism.chain.owners]
        largest = self.largest[drawn.unit]
        return self._is_far_out(keys, largest) or self._is_far_out(*self._rates(plan))

    def _rates(self, plan: str) -> tuple[list[Key], float]:
        """The links' ω or ε, and what an error in them is weighed against."""
        if plan == "velocity":
            return [Key("omega", link=link) for link in self.mechanism.moving], self.largest["rad/s"]
        # Where every ε is small beside ω², it is the difference of long vectors, and no plan gives it closely.
        measure = max(self.largest["rad/s2"], _SMALL_EPSILON * self.largest["rad/s"] ** 2)
        return [Key("epsilon", link=link) for link in self.mechanism.moving], measure

    def _is_far_out(self, keys: Sequence[Key], measure: float) -> bool:
        readings = self.construction.readings
        errors = [abs(readings[key].value - self.exact(key)) for key in keys if key in readings]
        return any(error > UNSURE / 100 * measure > 0 for error in errors)

    def turns(self, key: Key) -> bool:
        """Whether the plan gives a link's ω or ε a sense at all."""
        return bool(abs(self.construction.readings[key].value) > 1e-9 * self.largest[key.unit])


class Solution(Struct, eq=False, dict=True):
    mechanism: Mechanism
    instruments: Instruments
    positions: list[Position]
    given: float | None = None  # the main position's angle, if it is not the drive's
    synthesis_room: Room = USUAL_ROOM
    count: int | None = None  # of the numbered positions, if not the file's
    chart_room: Room = CHART_ROOM

    @property
    def cycle(self) -> Cycle:
        return cycle_of(self.mechanism)

    @property
    def main(self) -> Position:
        """The position at the given angle, or else the first."""
        given = self.given
        if given is None:
            given = self.cycle.reach.named(self.mechanism.drive.coordinate)
        nearest = min(self.positions, key=lambda each: abs(each.angle - given))
        if abs(nearest.angle - given) < AS_WRITTEN * self.mechanism.drive.degree:
            return nearest
        return self.positions[0]

    def with_main(self, position: Position) -> Solution:
        return replace(self, positions=[position if each is self.main else each for each in self.positions])

    @property
    def length_scale(self) -> float:
        return self.positions[0].construction.position.scale.value

    @cached_property
    def synthesis(self) -> DrawnSynthesis | None:
        return synthesise(self.mechanism, self.instruments, self.synthesis_room)

    @property
    def dynamics(self) -> Dynamics | None:
        return dynamics_of(self.mechanism, self.count or self.mechanism.cycle.positions, self.main.angle)

    @cached_property
    def drawn_dynamics(self) -> DrawnDynamics | None:
        if self.dynamics is None:
            return None
        return self.dynamics.draw(self.instruments, self.chart_room)

    @cached_property
    def extremes(self) -> dict[str, Extremes]:
        return {link: extremes for link, extremes in self._attempts.items() if extremes}

    @property
    def output_extremes(self) -> Extremes | None:
        """Those that the position plan shows. A static problem has no use for them."""
        if self.mechanism.static or not self.mechanism.style.shows("extremes"):
            return None
        return self.extremes.get(self.cycle.output or "")

    @property
    def too_fine(self) -> list[str]:
        """The links whose extremes cannot be drawn at this length coefficient."""
        return [link for link, extremes in self._attempts.items() if extremes is None]

    @cached_property
    def _attempts(self) -> dict[str, Extremes | None]:
        every = filter(None, map(self.cycle.stroke_of, self.mechanism.outputs))
        strokes = list(islice(every, _MOST_STROKES + 1))
        if len(strokes) > _MOST_STROKES:
            strokes = list(filter(None, [self.cycle.stroke]))
        return {stroke.link: self._draw_extremes(stroke) for stroke in strokes}

    def _draw_extremes(self, exact: Stroke) -> Extremes | None:
        check_stroke(self.mechanism, exact.link)
        try:
            return draw_extremes(self.mechanism, exact.reversals, self.instruments, self.length_scale)
        except TooFine:
            return None


def solve_both_ways(
    mechanism: Mechanism,
    angles: Sequence[float],
    instruments: Instruments,
    *,
    numbers: Sequence[int] | None = None,
    centres: bool = False,
) -> Solution:
    mechanism.require_reach(angles)
    angles = [mechanism.assembly.reach.named(angle) for angle in angles]
    exact = exact_at_each(mechanism, angles)
    rehearsals = checked_rehearsals(mechanism, angles, exact)
    numbers = numbers or range(mechanism.cycle.first, mechanism.cycle.first + len(angles))
    positions = []
    for angle, number, rehearsal, values in zip(angles, numbers, rehearsals, exact, strict=True):
        if mechanism.loaded:
            check_forces(rehearsal, values)
        construction = construct(rehearsal.choices(centres=centres), instruments)
        positions.append(Position(angle, number, rehearsal, values, construction))
    return Solution(mechanism, instruments, positions)
