"""The sheet's figures on an A4 page. The geometry is reduced and the lettering is set afresh, so it stays legible."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache
from typing import NamedTuple, assert_never

from msgspec.structs import replace

from graphoan.board.marks import Dot, Mark, Piece
from graphoan.board.steps import Step
from graphoan.documents.model import TALLEST_PICTURE, TEXT_WIDTH, Document, Picture
from graphoan.drawing.primitives import Circle, Figure, Label, Page, Path, Primitive
from graphoan.figures.position import position_figure
from graphoan.language.formula import Quantity
from graphoan.language.messages import Language, Message
from graphoan.solution.both_ways import Position, Solution

Draw = Callable[[float], Figure]  # makes a figure with its lengths multiplied by a factor

_PRINTED = 0.7  # the sheet's lettering of 5 and 3.5 mm comes out as 3.5 and 2.5
_RATIOS = (1, 1.25, 1.6, 2, 2.5, 3, 4, 5, 6, 8, 10, 15, 20)
_CROWDED = 2  # at this reduction the labels of twelve positions get in one another's way
_OBLONG = 1.4  # width over height, beyond which a figure gains by lying on its side
_TALLEST = 130  # mm; a taller figure would leave the page before it half empty


class _Fitted(NamedTuple):
    page: Page
    ratio: float  # by which it is reduced


def illustrate(note: Document, caption: object, scale: Quantity | None, draw: Draw, *, large: bool = False) -> None:
    """A figure of the sheet. A `large` one may fill a page, and lies on its side rather than be much reduced."""
    if large:
        draw = cache(draw)
        page, ratio = _fitted(draw, TALLEST_PICTURE)
        if ratio >= _CROWDED and page.width > _OBLONG * page.height:
            page, ratio = _fitted(lambda factor: _turned(draw(factor)), TALLEST_PICTURE)
            caption = Message("note.turned", caption=caption)
    else:
        page, ratio = _fitted(draw, _TALLEST)
    note.add(Picture(note.language.text(_with_scale(caption, scale, ratio)), page, _PRINTED))


def illustrate_aside(note: Document, caption: Message, draw: Draw) -> None:
    """A figure that is not on the sheet, and has no scale."""
    note.add(Picture(note.language.text(caption), _fitted(draw, _TALLEST).page, _PRINTED))


def _with_scale(caption: object, scale: Quantity | None, ratio: float) -> object:
    """The caption of a reduced figure also says how it stands to the sheet."""
    if scale is None:
        if ratio > 1:
            return Message("note.from-sheet", caption=caption, ratio=float(ratio))
        return caption
    caption = (caption, ", ", scale.valued(scale.value * ratio).shown())
    if ratio > 1:
        return Message("note.on-sheet", caption=caption, scale=scale.shown())
    return caption


def _fitted(draw: Draw, height: float) -> _Fitted:
    """At the least reduction that fits, or else at the greatest."""
    needed = 1.0
    for ratio in _RATIOS[:-1]:
        if ratio < needed:
            continue
        page = _reduced(draw, ratio)
        excess = _PRINTED * max(page.width / TEXT_WIDTH, page.height / height)
        if excess <= 1:
            return _Fitted(page, ratio)
        needed = ratio * excess
    return _Fitted(_reduced(draw, _RATIOS[-1]), _RATIOS[-1])


def _reduced(draw: Draw, ratio: float) -> Page:
    figure = draw(1 / (ratio * _PRINTED))
    return replace(Page.around(figure, margin=1.5), main=0.7)


def _turned(figure: Figure) -> Figure:
    """A quarter turn counter-clockwise, so that it is read from the right-hand edge."""
    return Figure.of(_turned_item(item, offset) for item, offset in figure.placed())


def _turned_item(item: Primitive, offset: complex) -> Primitive:
    match item:
        case Path():
            return replace(item, points=1j * (item.points + offset))
        case Circle():
            return replace(item, centre=1j * (item.centre + offset))
        case Label():
            return replace(item, at=1j * (item.at + offset), turn=1j * item.turn)
        case _:
            assert_never(item)


def positions_figure(solution: Solution, language: Language, factor: float) -> Figure:
    reduced = replace(solution, positions=[_scaled(position, factor) for position in solution.positions])
    reduced.extremes = {link: each.scaled(factor) for link, each in solution.extremes.items()}
    return position_figure(reduced, language)


def scheme_figure(solution: Solution, language: Language, factor: float) -> Figure:
    """The main position alone, without the lines of its construction."""
    main = _scaled(solution.main, factor)
    record = [_without_construction_lines(step) for step in main.construction.record]
    main = replace(main, construction=replace(main.construction, record=record))
    alone = replace(solution, positions=[main])
    alone.extremes = {}
    return position_figure(alone, language)


def _scaled(position: Position, factor: float) -> Position:
    return replace(position, construction=position.construction.with_position_scaled(factor))


def _without_construction_lines(step: Step) -> Step:
    return replace(step, marks=[mark for mark in step.marks if _is_of_the_mechanism(mark)])


def _is_of_the_mechanism(mark: Mark) -> bool:
    return isinstance(mark, Piece) or (isinstance(mark, Dot) and mark.point is not None)
