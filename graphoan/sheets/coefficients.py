"""The coefficients that a kinematic sheet may take: the main position's own, and one in common for the others."""

from __future__ import annotations

from itertools import takewhile
from statistics import median

from graphoan.board.scales import Room, derived_scale, round_scales
from graphoan.errors import GraphoanError
from graphoan.mechanism.options import Scales
from graphoan.plane import Box
from graphoan.plans.construction import Construction, construct
from graphoan.plans.drawn import DrawnPlan
from graphoan.sheets.assignment import VECTOR_PLANS, Assignment
from graphoan.sheets.dwarfing import OWN_ROOM, own_coefficients
from graphoan.sheets.fitting import Knob, Setting
from graphoan.sheets.sections import Size
from graphoan.solution.both_ways import Position, Solution

_SHORTEST_PIN_VECTOR = 25.0  # mm; below that a plan cannot be measured to a few per cent
# On A1, the room that a figure gets at the most, and at the least.
_LARGEST_MECHANISM = Room(600, 380)
_SMALLEST_MECHANISM = Room(270, 200)
_LARGEST_MAIN_PLAN = Room(430, 430)
_LARGEST_PLAN = Room(200, 170)
_SMALLEST_PLAN = Room(150, 130)
# How far across the images of the main position's own points reach, in mm.
_LEAST_ACROSS = {"velocity": 70.0, "acceleration": 102.0}
_MOST_ACROSS = 280.0
# A knob's need is this over the size of its figure.
_WEIGHTS = {"length": 560, "main velocity": 230, "main acceleration": 260, "velocity": 75, "acceleration": 60}


class Coefficients:
    """Extents are in true units."""

    def __init__(self, assignment: Assignment) -> None:
        self._assignment = assignment
        self._mechanism = assignment.mechanism
        self._form = assignment.form
        rehearsals = assignment.rehearsals
        corners = [corner for each in rehearsals.values() for corner in each.paper.used.corners]
        self.mechanism_extent = assignment.given.draft_extent
        if not assignment.single:
            self.mechanism_extent = Box.around([*corners, *self.mechanism_extent.corners])
        self.extents = {
            plan: {angle: rehearsals[angle].plan(plan).extent for angle in assignment.others(plan)}
            for plan in VECTOR_PLANS
        }
        self.own = {plan: self._own(plan) for plan in VECTOR_PLANS}
        self.knobs = {"length": self._of_length()}
        for plan in VECTOR_PLANS:
            self.knobs[f"main {plan}"] = self._of_main(plan)
            if self.extents[plan]:
                self.knobs[plan] = self._in_common(plan)

    @property
    def _least_share(self) -> float:
        """Of the sizes that A1 gives. A homework sheet is one sheet, if it can be at all."""
        if self._assignment.single:
            return max(self._form.share**1.25, 0.3)
        return max(self._form.share, 0.55)

    def _own(self, plan: str) -> dict[float, float]:
        if self._mechanism.scales.coefficient(plan) or not self.extents[plan]:
            return {}
        return own_coefficients(self.extents[plan], self._assignment.given.driver.pin_rate(plan))

    def _of_length(self) -> Knob:
        if fixed := self._mechanism.scales.length:
            return Knob.fixed(fixed)
        extent = self.mechanism_extent
        smallest = _SMALLEST_MECHANISM
        weight = float(_WEIGHTS["length"])
        if self._assignment.single:
            smallest = smallest.times(self._form.share**1.25)
            weight /= 2  # one position needs less room than twelve
        largest = self._form.holding(_LARGEST_MECHANISM)
        return Knob.of_scales(extent, largest, smallest.scale_for(extent), weight)

    def _of_main(self, plan: str) -> Knob:
        if fixed := self._mechanism.scales.coefficient(plan):
            return Knob.fixed(fixed)
        drawn = self._assignment.given.plan(plan)
        across = max(drawn.span.width, drawn.span.height)
        if not across:
            return Knob.fixed(1.0)
        largest = self._form.holding(_LARGEST_MAIN_PLAN)
        whole = drawn.extent
        share = _MOST_ACROSS / across
        room = Room(min(largest.width, max(whole.width * share, 1)), min(largest.height, max(whole.height * share, 1)))
        coarsest = across / (_LEAST_ACROSS[plan] * self._least_share)
        knob = Knob.of_scales(whole, room, coarsest, 1.0)
        scales = list(knob.values)
        if scales[-1] > coarsest and largest.holds(whole, derived := self._derived(plan, coarsest)):
            scales.append(derived)
            knob = knob._replace(usual=len(scales) - 1)
        return knob._replace(values=scales, needs=[_WEIGHTS[f"main {plan}"] * scale / across for scale in scales])

    def _derived(self, plan: str, coarsest: float) -> float:
        """Where one round coefficient is too coarse and the next too fine: from a round length of the driver's."""
        given = self._assignment.given.driver.pin_rate(plan)
        if not given:
            return float(f"{0.95 * coarsest:.2g}")
        return derived_scale(given, coarsest)

    def _in_common(self, plan: str) -> Knob:
        if fixed := self._mechanism.scales.coefficient(plan):
            return Knob.fixed(fixed)
        served = [box for angle, box in self.extents[plan].items() if angle not in self.own[plan]]
        extent = Box(0, 0, max(box.width for box in served), max(box.height for box in served))
        measurable = self._assignment.given.driver.pin_rate(plan) / _SHORTEST_PIN_VECTOR
        coarsest = max(measurable, _SMALLEST_PLAN.scale_for(extent))
        knob = Knob.of_scales(extent, self._form.holding(_LARGEST_PLAN), coarsest, 1.0)
        typical = median(max(box.width, box.height) for box in served) or 1.0
        return knob._replace(needs=[_WEIGHTS[plan] * scale / typical for scale in knob.values])

    def of_plan(self, plan: str, angle: float, setting: Setting) -> float | None:
        """None for an acceleration plan that is not on the sheet, which takes whatever suits it."""
        if angle == self._assignment.selection.given:
            return setting[f"main {plan}"]
        if angle not in self.extents[plan]:
            return None
        return self.own[plan].get(angle, setting[plan])

    def refusal(self, knob: str, size: Size) -> GraphoanError:
        """For a figure that fits no sheet."""
        paper = self._form.paper
        kind = knob.removeprefix("main ")
        if kind in ("length", *VECTOR_PLANS) and self._mechanism.scales.coefficient(kind):
            width, height = map(round, size)
            return self._mechanism.refusal("sheet.too-large", key=kind, width=width, height=height, paper=paper)
        return self._mechanism.refusal("sheet.too-small", paper=paper)

    def solution(self, setting: Setting) -> Solution:
        assignment = self._assignment
        positions = []
        for angle, number, between in assignment.selection.places:
            rehearsal = assignment.rehearsals[angle]
            construction = self._construction(angle, setting)
            positions.append(Position(angle, number, rehearsal, assignment.exact[angle], construction, between))
        return assignment.solution(positions)

    def _construction(self, angle: float, setting: Setting) -> Construction:
        assignment = self._assignment
        rehearsal = assignment.rehearsals[angle]
        may_derive = angle == assignment.selection.given

        def drawn_at(scales: Scales) -> Construction:
            choices = rehearsal.choices(rehearsal.in_style(scales), forces=False, may_derive=may_derive)
            return construct(choices, assignment.instruments)

        velocity, acceleration = (self.of_plan(plan, angle, setting) for plan in VECTOR_PLANS)
        scales = Scales(setting["length"], velocity, acceleration)
        construction = drawn_at(scales)
        for plan in VECTOR_PLANS:
            if angle in self.own[plan]:
                # So near a singular position the plan as drawn may be of quite another size than as rehearsed.
                suiting = OWN_ROOM.scale_for(construction.plan(plan).extent)
                if suiting != self.own[plan][angle]:
                    scales = scales.with_coefficient(plan, suiting)
                    construction = drawn_at(scales)
        while may_derive and (finer := self._finer(construction.acceleration)):
            scales = scales.with_coefficient("acceleration", finer)
            construction = drawn_at(scales)
        return construction

    def _finer(self, plan: DrawnPlan) -> float | None:
        """The next round coefficient, if the main plan has come out smaller as drawn than as rehearsed."""
        scale = float(plan.scale.value)
        across = max(plan.span.width, plan.span.height) / scale
        least = (_LEAST_ACROSS["acceleration"] - 1) * self._least_share
        if self._mechanism.scales.acceleration or not 0.4 * least < across < least:
            return None
        finer = max(takewhile(lambda each: each < scale, round_scales(scale / 3)))
        if self._form.holding(_LARGEST_MAIN_PLAN).holds(plan.extent, finer) and not self._assignment.single:
            return finer
        return None
