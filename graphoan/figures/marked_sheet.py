"""What goes over a student's own page: the points that were read, the right lines, and the first wrong step."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np
from msgspec.structs import replace

from graphoan.board.marks import Segment
from graphoan.drawing.blocks import lines
from graphoan.drawing.primitives import Circle, Figure, Label, Path, Primitive, Tag
from graphoan.drawing.symbols import arrow, path
from graphoan.figures.captions import RED
from graphoan.language.messages import Language, Message
from graphoan.marking.drawings.found import FoundPlan
from graphoan.marking.drawings.measuring import DrawnSubmission
from graphoan.marking.marks import Marked
from graphoan.marking.results import explained
from graphoan.mechanism.links import FRAME
from graphoan.mechanism.quantities import Key
from graphoan.plans.construction import Construction
from graphoan.reading.drawings.page import Page

_READ = "#1565c0"
_RIGHT = "#00873e"
_THEIRS = "#404040"
_RING = 1.6  # mm
_CIRCLE = 7.0
_TEXT_WIDTH = 120.0
_PLANS = {"m/s": "velocity", "rad/s": "velocity", "m/s2": "acceleration", "rad/s2": "acceleration", "N": "force"}


def _coloured(items: Iterator[Primitive] | Sequence[Primitive], colour: str) -> list[Primitive]:
    return [replace(item, tag=Tag(colour=colour)) for item in items]


def _written(
    words: Sequence[object], at: complex, colour: str, language: Language, width: float = _TEXT_WIDTH
) -> Figure:
    """From its upper left corner."""
    return lines([*map(language.text, words)], 2.5, width, tag=Tag(colour=colour)).at(at.real, at.imag)


def their_page(page: Page) -> Figure:
    """Drawn afresh from what was read, so that nothing else in their file is handed on."""
    strokes = np.split(page.points, np.cumsum(page.counts))[:-1]
    items: list[Primitive] = [Path(stroke, "hatch") for stroke in (*strokes, *page.lettering)]
    if not page.lettering:
        items += [Label(each.at, (each.text[:200],), max(each.height, 1.0), each.direction) for each in page.words]
    return Figure.of(_coloured(items, _THEIRS))


def markings(number: int, rows: Sequence[tuple[Marked, Construction]], language: Language) -> Figure:
    """For one page. Each row comes with the right plans of its position."""
    figure = Figure(())
    for marked, construction in rows:
        assert isinstance(marked.submission, DrawnSubmission)
        for plan in marked.submission.plans:
            if plan.page == number:
                figure += _of_plan(plan, marked, construction, language)
    return figure


def legend(marked: Sequence[Marked], at: complex, width: float, language: Language) -> Figure:
    """It stands clear of the page, since any place on that may be taken."""
    problems = [problem for each in marked for problem in each.problems]
    figure = _written([Message("drawn.legend"), *problems[:8]], at, _READ, language, width)
    findings = [_finding(each) for each in marked if each.first_wrong or each.explanations]
    if not findings:
        return figure
    return figure + _written(findings, complex(at.real, figure.box.bottom - 2), RED, language, width)


def _finding(marked: Marked) -> object:
    assert marked.drive and marked.angle is not None
    words: list[object] = [marked.drive.message("table.position", angle=marked.drive.amount(marked.angle)), ". "]
    if marked.first_wrong:
        words += [Message("check.starts-at", name=marked.first_wrong.name), " "]
    for explanation in explained(marked):
        words += [explanation, ". "]
    return tuple(words)


def _of_plan(plan: FoundPlan, marked: Marked, construction: Construction, language: Language) -> Figure:
    figure = Figure.of(_coloured([Circle(at, _RING, "thin") for at in {plan.origin, *plan.points.values()}], _READ))
    corner = complex(plan.box.left, plan.box.bottom - 4)
    if plan.is_doubtful:
        return figure + _written([Message("drawn.in-doubt")], corner, _READ, language)
    if not any(mark.verdict != "ok" and _plan_of(mark.question.key) == plan.plan for mark in marked.marks):
        return figure
    figure += Figure.of(_coloured(_right_lines(plan, construction), _RIGHT))
    first = marked.first_wrong
    if not first or _plan_of(first.question.key) != plan.plan:
        return figure
    if place := _place_of(first.question.key, plan, construction):
        figure += Figure.of(_coloured([Circle(place, _CIRCLE, "main")], RED))
        figure += _written([first.name], place + _CIRCLE * (0.8 + 1.3j), RED, language)
    return figure


def _plan_of(key: Key) -> str:
    return _PLANS.get(key.unit, "position")


def _place_of(key: Key, plan: FoundPlan, construction: Construction) -> complex | None:
    """The end of the vector itself; or else a point of the link whose value it is."""
    for side in plan.sides:
        in_same_pair = side.key and (side.key.point, side.key.link) == (key.point, key.link)
        if side.key == key or (plan.plan == "force" and in_same_pair):
            return side.end if plan.plan != "force" else (side.start + side.end) / 2
    if plan.plan == "force":
        return None
    points = construction.mechanism.links[key.link].points if key.link else ()
    own = [at for name, at in plan.points.items() if name.partition("@")[0] in points]
    return own[-1] if own else plan.origin


def _right_lines(plan: FoundPlan, construction: Construction) -> Iterator[Primitive]:
    """From the student's own pole, at their own coefficient."""
    if plan.plan == "position":
        yield from _right_links(plan, construction)
    elif plan.plan == "force":
        for key, start, _ in plan.sides:
            if key:
                yield from arrow(start, start + complex(construction.readings[key].value) / plan.used_scale, "thin")
    else:
        right = construction.plan(plan.plan)
        factor = float(right.scale.value) / plan.used_scale
        for segment in (mark for step in right.steps for mark in step.marks if isinstance(mark, Segment)):
            start, end = (complex(plan.origin + at * factor) for at in (segment.start, segment.end))
            if segment.role in ("absolute", "relative"):
                yield from arrow(start, end, "thin")


def _right_links(plan: FoundPlan, construction: Construction) -> Iterator[Primitive]:
    right = construction.position
    mechanism = right.mechanism
    pivots = [point for point in plan.points if point in mechanism.links[FRAME].points]
    fixed = [*pivots, *plan.points][0]
    factor = float(right.scale.value) / plan.scale
    for link in mechanism.moving:
        places = [
            plan.points[fixed] + (right.at[point] - right.at[fixed]) * factor for point in mechanism.links[link].points
        ]
        if len(places) > 1:
            yield path(*places, closed=True)
