"""The equations and sums that stand under the drawings of the force analysis."""

from __future__ import annotations

import math
from collections.abc import Collection, Sequence
from typing import NamedTuple

from graphoan.board.steps import Step
from graphoan.drawing.blocks import column, lines
from graphoan.drawing.lettering import letter
from graphoan.drawing.primitives import Figure, Tag
from graphoan.language.messages import Language, Message
from graphoan.language.text import Text
from graphoan.plans.drawn import Drawn
from graphoan.plans.forces.drawn import DrawnPolygon
from graphoan.plans.kinds import Kind

_HEIGHT = 3.5
_NARROW_COLUMN = 150
_WIDE_COLUMN = 290
_TALLEST_TEXT = 70


class Working(NamedTuple):
    """One equation or sum, and the number of the step that it belongs to."""

    text: Text
    step: int | None = None


def numbered_steps(plan: Drawn) -> list[tuple[int, Step]]:
    """A plan's steps, each with its number in the whole record."""
    return [(number, step) for number, step in enumerate(plan.record) if step.plan == plan.plan]


def sums(plan: Drawn, language: Language) -> list[Working]:
    workings: list[Working] = []
    for number, step in numbered_steps(plan):
        if step.kind is Kind.POWER:
            _add_sense(workings, step, number, language)
        if step.kind is Kind.GUESSED_FORCE:
            workings.append(Working(language.text(step.reason), number))
        workings += [Working(text, number) for text in _worked(step, language)]
    return workings


def result_sums(record: Sequence[Step], language: Language, width: float) -> Figure:
    """All the sums of a record, in one column."""
    texts = [calculation.text(language) for step in record for calculation in step.calculations]
    return _column([Working(text) for text in dict.fromkeys(texts)], width)


def _add_sense(workings: list[Working], power: Step, number: int, language: Language) -> None:
    """It ends the line that has just found a moment's size. A force comes from a polygon, so it gets a line here."""
    words = power.reason.arguments
    if "force" in words:
        workings.append(Working(language.text(words["force"]), number))
    load = workings.pop()
    workings.append(load._replace(text=load.text + language.text(words["sense"])))


def _worked(step: Step, language: Language) -> list[Text]:
    """The condition of equilibrium leads in the equation, or else the first sum."""
    texts = [each.text(language) for each in step.calculations]
    if len(step.equations) > 1:
        return [language.text((step.equations[0], ":  ", step.equations[1])), *texts]
    if step.equations and texts:
        texts[0] = (*language.text(step.equations[0]), ":  ", *texts[0])
    return texts


def polygon_workings(polygon: DrawnPolygon, language: Language, named: Collection[str] = ()) -> list[Working]:
    """Its equation, the forces that were read from it, and the small ones that no detail view has `named`."""
    steps = numbered_steps(polygon)
    workings = []
    found = []
    for number, step in steps:
        workings += [Working(language.text(equation), number) for equation in step.equations]
        found += [each.result.shown() for each in step.calculations if each.result.unit == "N"]
    last_step, _ = steps[-1]
    workings.append(Working(language.text(found), last_step))
    if small := [size.shown() for size in polygon.small if size.value and language.say(size.symbol) not in named]:
        workings.append(Working(language.text(Message("figure.too-small", forces=small)), last_step))
    return workings


def with_workings(figure: Figure, workings: Sequence[Working], widest: float = math.inf) -> Figure:
    """Long equations get a wider column, so that the figure still fits a small sheet."""
    text = _column(workings, min(max(figure.box.width, _NARROW_COLUMN), widest))
    if text.box.height >= _TALLEST_TEXT:
        text = _column(workings, min(max(figure.box.width, _WIDE_COLUMN), widest))
    return column([figure, text], 5)


def _column(workings: Sequence[Working], width: float) -> Figure:
    paragraphs = [lines(_broken(text, width), _HEIGHT, width, tag=Tag(step=step)) for text, step in workings]
    return column(paragraphs, 2.2, centred=False)


def _broken(text: Text, width: float) -> list[Text]:
    """A long formula breaks between its letters and its numbers."""
    signs = [n for n, run in enumerate(text) if run == " = "]
    if len(signs) != 3 or letter(text, _HEIGHT).advance <= width:
        return [text]
    numbers = signs[1] + 1
    return [text[:numbers], ("= ", *text[numbers:])]
