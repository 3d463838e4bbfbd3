"""Choose the coefficients: the fewest sheets on which all is legible, then the largest figures that those hold."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from itertools import takewhile
from typing import Generic, NamedTuple, Protocol, TypeVar

from graphoan.board.scales import Room, round_scales
from graphoan.drawing.primitives import Figure
from graphoan.errors import GraphoanError
from graphoan.plane import Box
from graphoan.sheets.frame import Form
from graphoan.sheets.paging import Breaks, Paging
from graphoan.sheets.sections import NOTHING, Outline, Section, Size

Setting = Mapping[str, float]  # the value of each knob
Result = TypeVar("Result")

_MOST_DRAWINGS = 6
_ALLOWANCE = 1.5  # mm more on each estimate, for each drawing that has not fitted
_HOPED = 0.9  # of its estimated size, a figure may well come out
_LAST_RESORTS = 6


class Knob(NamedTuple):
    """Something that may be drawn smaller or larger. Its values go from the smallest figure to the largest."""

    values: Sequence[float]
    needs: Sequence[float]  # at each: how much it would gain by growing
    usual: int = 0  # the least that is legible; those before it serve only where that fits no sheet

    @classmethod
    def fixed(cls, value: float) -> Knob:
        return cls([value], [0.0])

    @classmethod
    def of_scales(cls, extent: Box, largest: Room, coarsest: float, weight: float) -> Knob:
        """Round coefficients: from the finest at which an extent fits a room, to the coarsest that is legible."""
        finest = largest.scale_for(extent)
        usual = list(takewhile(lambda scale: scale <= max(coarsest * (1 + 1e-9), finest), round_scales(finest)))
        coarser = round_scales(1.01 * usual[-1])
        scales = [*usual, *(next(coarser) for _ in range(_LAST_RESORTS))][::-1]
        span = max(extent.width, extent.height) or finest
        return cls(scales, [weight * scale / span for scale in scales], _LAST_RESORTS)


class Drawing(NamedTuple, Generic[Result]):
    result: Result
    sections: Sequence[Section]


class Contents(Protocol[Result]):
    knobs: dict[str, Knob]
    least_drawings: int  # 2 where the estimates are only good once they have been corrected by a drawing

    def estimate(self, setting: Setting) -> list[Outline]: ...

    def draw(self, setting: Setting) -> Drawing[Result]: ...

    def refusal(self, outline: Outline, size: Size) -> GraphoanError:
        """For a figure that fits no sheet, and can be made no smaller."""


class Fitted(NamedTuple, Generic[Result]):
    result: Result
    sheets: list[Figure]


class _Plan(NamedTuple):
    levels: tuple[int, ...]  # the place of each knob's value among its values
    breaks: Breaks
    sheets: float


def fit(form: Form, contents: Contents[Result]) -> Fitted[Result]:
    paging = Paging(form)
    search = _Search(paging, contents)
    drawings: dict[_Plan, Drawing[Result]] = {}
    for number in range(1, _MOST_DRAWINGS + 1):
        plan = search.least_plan()
        # Where one sheet will nearly do, the true sizes of the smallest figures show whether it does.
        if number > 1 or contents.least_drawings > 1 or not search.nearly_fits_one_sheet(plan):
            plan = search.grown(plan)
        earlier = next((drawings[each] for each in drawings if each.levels == plan.levels), None)
        drawing = earlier or contents.draw(search.setting(plan.levels))
        outlines = [section.outline for section in drawing.sections]
        sheets = paging.count(outlines, plan.breaks)
        drawings[plan._replace(sheets=sheets)] = drawing
        # Where one sheet will not do, true sizes may well save another.
        least = 2 if plan.sheets > 1 else contents.least_drawings
        if sheets <= plan.sheets and number >= least:
            break
        search.correct(plan.levels, outlines, allowance=_ALLOWANCE * max(number - least, 0))
    best = min(drawings, key=lambda plan: (plan.sheets, search.need(plan.levels)))
    result, sections = drawings[best]
    for section in sections:
        if size := paging.too_large(section.outline):
            raise contents.refusal(section.outline, size)
    return Fitted(result, paging.set_out(sections, best.breaks))


class _Search(Generic[Result]):
    """On estimates."""

    def __init__(self, paging: Paging, contents: Contents[Result]) -> None:
        self.paging = paging
        self.contents = contents
        self.names = list(contents.knobs)
        self.knobs = list(contents.knobs.values())
        self.errors: dict[str, list[Size]] = {}  # of the estimates, as the last drawing showed them
        self.drawn: dict[str, Outline] = {}

    def setting(self, levels: Sequence[int]) -> Setting:
        return {name: knob.values[level] for name, knob, level in zip(self.names, self.knobs, levels, strict=True)}

    def need(self, levels: Sequence[int]) -> float:
        return sum(knob.needs[level] for knob, level in zip(self.knobs, levels, strict=True))

    def correct(self, levels: Sequence[int], drawn: Sequence[Outline], allowance: float) -> None:
        self.drawn = {outline.name: outline for outline in drawn}
        for estimate in self.contents.estimate(self.setting(levels)):
            pairs = zip(estimate.items, self.drawn.get(estimate.name, estimate).items, strict=False)
            spare = allowance * bool(estimate.knobs)
            self.errors[estimate.name] = [
                Size(true.width - guess.width + spare, true.height - guess.height + spare) for guess, true in pairs
            ]

    def _outlines(self, levels: Sequence[int]) -> list[Outline]:
        outlines = []
        for estimate in self.contents.estimate(self.setting(levels)):
            drawn = self.drawn.get(estimate.name, estimate)
            errors = self.errors.get(estimate.name, [NOTHING] * len(estimate.items))
            items = drawn.items
            if len(drawn.items) == len(estimate.items):
                items = tuple(item.plus(error) for item, error in zip(estimate.items, errors, strict=True))
            outlines.append(estimate._replace(items=items, heading=drawn.heading))
        return outlines

    def least_plan(self) -> _Plan:
        levels = self._least_levels()
        outlines = self._outlines(levels)
        breaks = self.paging.best_breaks(outlines)
        return _Plan(tuple(levels), breaks, self.paging.count(outlines, breaks))

    def nearly_fits_one_sheet(self, plan: _Plan) -> bool:
        if plan.sheets != 2:
            return False
        hoped = []
        for outline in self._outlines(plan.levels):
            items = tuple(Size(_HOPED * item.width, _HOPED * item.height) for item in outline.items)
            hoped.append(outline._replace(items=items))
        return self.paging.count(hoped) == 1

    def grown(self, plan: _Plan) -> _Plan:
        """As far as the same sheets allow. The knob in most need is turned first."""
        levels = list(plan.levels)
        _, breaks, sheets = plan
        turning = {n for n, knob in enumerate(self.knobs) if levels[n] + 1 < len(knob.values)}
        while turning and sheets < math.inf:
            n = max(sorted(turning), key=lambda each: self.knobs[each].needs[levels[each]])
            levels[n] += 1
            if self.paging.count(self._outlines(levels), breaks) > sheets:
                levels[n] -= 1
                turning.remove(n)
            elif levels[n] + 1 == len(self.knobs[n].values):
                turning.remove(n)
        return _Plan(tuple(levels), breaks, sheets)

    def _least_levels(self) -> list[int]:
        """The least that is legible; and less, for a figure that would fit no sheet."""
        levels = [knob.usual for knob in self.knobs]
        while True:
            large = [outline for outline in self._outlines(levels) if self.paging.too_large(outline)]
            lowered = {self.names.index(name) for outline in large for name in outline.knobs}
            if not any(levels[n] for n in lowered):
                return levels
            for n in lowered:
                levels[n] = max(levels[n] - 1, 0)
