"""The sheet's figures on an A4 page. The geometry is reduced and the lettering is set afresh, so it stays legible."""

from __future__ import annotations

import copy
from collections.abc import Callable, Sequence
from dataclasses import fields, replace
from typing import Any, TypeVar

from graphoan.board.board import Board
from graphoan.board.marks import Piece, Step
from graphoan.documents.model import TALLEST_PICTURE, TEXT_WIDTH, Document, Picture
from graphoan.drawing.primitives import Circle, Figure, Page, Path, Primitive
from graphoan.figures.position import position_figure
from graphoan.language.formula import Quantity
from graphoan.language.messages import Language, Message
from graphoan.plans.diagrams import Diagrams
from graphoan.plans.extremes import Extreme
from graphoan.plans.position import PositionPlan
from graphoan.solution.both_ways import Position, Solution

_PRINTED = 0.7  # the sheet's lettering of 5 and 3.5 mm comes out as 3.5 and 2.5
_RATIOS = (1, 1.25, 1.6, 2, 2.5, 3, 4, 5, 6, 8, 10, 15, 20)
_CROWDED = 2  # at this reduction the labels of twelve positions get in one another's way
_TALLEST = 130  # mm; a taller figure would leave the page before it half empty
_LENGTHS = ("at", "start", "end", "through", "centre", "radius")
_RUNS = ("stops", "points")
Drawn = TypeVar("Drawn")


def illustrate(
    note: Document,
    caption: object,
    scale: Quantity | None,
    draw: Callable[[float], Figure],
    *,
    large: bool = False,
    bare: bool = False,
) -> None:
    """`draw` makes the figure with its lengths multiplied by a factor. The least reduction that fits is taken.

    A `large` figure may fill a page, and lies on its side if it would be much reduced otherwise.
    A `bare` one is not on the sheet, and has no scale.
    """
    ratio, page = _fitted(draw, TEXT_WIDTH, TALLEST_PICTURE if large else _TALLEST)
    if large and ratio >= _CROWDED and page.width > 1.4 * page.height:
        ratio, page = _fitted(lambda factor: _turned(draw(factor)), TEXT_WIDTH, TALLEST_PICTURE)
        caption = Message("note.turned", caption=caption)
    if scale is not None:
        caption = (caption, ", ", replace(scale, value=scale.value * ratio).shown())
    if ratio > 1 and scale is not None:
        caption = Message("note.on-sheet", caption=caption, scale=scale.shown())
    elif ratio > 1 and not bare:
        caption = Message("note.from-sheet", caption=caption, ratio=float(ratio))
    note.add(Picture(note.language.text(caption), page, _PRINTED))


def _fitted(draw: Callable[[float], Figure], width: float, height: float) -> tuple[float, Page]:
    least = 1.0
    for ratio in _RATIOS:
        if ratio >= least or ratio == _RATIOS[-1]:
            page = replace(Page.around(draw(1 / (ratio * _PRINTED)), margin=1.5), main=0.7)
            excess = _PRINTED * max(page.width / width, page.height / height)
            if excess <= 1:
                break
            least = ratio * excess
    return ratio, page


def _turned(figure: Figure) -> Figure:
    """A quarter turn counter-clockwise, so that it is read from the right-hand edge."""

    def turned(item: Primitive, offset: complex) -> Primitive:
        if isinstance(item, Path):
            return replace(item, points=1j * (item.points + offset))
        if isinstance(item, Circle):
            return replace(item, centre=1j * (item.centre + offset))
        return replace(item, at=1j * (item.at + offset), turn=1j * item.turn)

    return Figure.of(turned(*placed) for placed in figure.placed())


def _steps(steps: Sequence[Step], factor: float) -> list[Step]:
    return [replace(step, marks=[_mark(mark, factor) for mark in step.marks]) for step in steps]


def _mark(mark: Any, factor: float) -> Any:
    names = [field.name for field in fields(mark)]
    lengths = {name: getattr(mark, name) * factor for name in names if name in _LENGTHS}
    runs = {name: [at * factor for at in getattr(mark, name)] for name in names if name in _RUNS}
    return replace(mark, **lengths, **runs)


def resized(drawn: Drawn, factor: float) -> Drawn:
    """A copy of a plan, a group, a polygon or a lever, good only for drawing."""
    other: Any = copy.copy(drawn)
    board = other.board
    other.board = Board(board.plan, board.instruments, _steps(board.record, factor))
    if hasattr(other, "at"):
        other.at = {point: at * factor for point, at in other.at.items()}
    if hasattr(other, "scale"):
        other.scale = replace(other.scale, value=other.scale.value / factor)
    if isinstance(getattr(other, "position", None), PositionPlan):
        other.position = resized(other.position, factor)
    return other  # type: ignore[no-any-return]


def resized_diagrams(diagrams: Diagrams, factor: float) -> Diagrams:
    graphs = tuple(
        graph._replace(
            points=[at * factor for at in graph.points],
            pole=graph.pole and graph.pole * factor,
            marks=[_mark(mark, factor) for mark in graph.marks],
        )
        for graph in diagrams.graphs
    )
    return replace(diagrams, graphs=graphs, pitch=diagrams.pitch * factor)


def positions_figure(solution: Solution, language: Language, factor: float, *, scheme: bool = False) -> Figure:
    """As a `scheme`, the main position alone, without the lines of its construction."""

    def position(each: Position) -> Position:
        plan, construction = resized(each.construction.position, factor), each.construction
        record = [_bare(step) for step in plan.board.record] if scheme else plan.board.record
        rehearsal = construction.rehearsal.at_scale(plan.scale.value)
        return replace(each, construction=replace(construction, position=plan, record=record, rehearsal=rehearsal))

    def extreme(end: Extreme) -> Extreme:
        return end._replace(plan=resized(end.plan, factor))

    other = replace(solution, positions=[*map(position, [solution.main] if scheme else solution.positions)])
    other.extremes = {
        link: each._replace(ends=(extreme(each.ends[0]), extreme(each.ends[1])), steps=_steps(each.steps, factor))
        for link, each in solution.extremes.items()
        if link == solution.cycle.output and not scheme
    }
    return position_figure(other, language)


def _bare(step: Step) -> Step:
    return replace(step, marks=[mark for mark in step.marks if isinstance(mark, Piece) or getattr(mark, "point", None)])
