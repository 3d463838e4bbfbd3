"""The sheet's figures on an A4 page. The geometry is reduced and the lettering is set afresh, so it stays legible."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

from graphoan.board.marks import Dot, Mark, Piece
from graphoan.board.steps import Step
from graphoan.documents.model import TALLEST_PICTURE, TEXT_WIDTH, Document, Picture
from graphoan.drawing.primitives import Circle, Figure, Page, Path, Primitive
from graphoan.figures.position import position_figure
from graphoan.language.formula import Quantity
from graphoan.language.messages import Language, Message
from graphoan.solution.both_ways import Solution

_PRINTED = 0.7  # the sheet's lettering of 5 and 3.5 mm comes out as 3.5 and 2.5
_RATIOS = (1, 1.25, 1.6, 2, 2.5, 3, 4, 5, 6, 8, 10, 15, 20)
_CROWDED = 2  # at this reduction the labels of twelve positions get in one another's way
_TALLEST = 130  # mm; a taller figure would leave the page before it half empty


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


def positions_figure(solution: Solution, language: Language, factor: float, *, scheme: bool = False) -> Figure:
    """As a `scheme`, the main position alone, without the lines of its construction."""
    positions = []
    for position in [solution.main] if scheme else solution.positions:
        construction = position.construction.with_position_scaled(factor)
        if scheme:
            construction = replace(construction, record=[_bare(step) for step in construction.record])
        positions.append(replace(position, construction=construction))
    reduced = replace(solution, positions=positions)
    reduced.extremes = {} if scheme else {link: each.scaled(factor) for link, each in solution.extremes.items()}
    return position_figure(reduced, language)


def _bare(step: Step) -> Step:
    return replace(step, marks=[mark for mark in step.marks if _is_of_the_mechanism(mark)])


def _is_of_the_mechanism(mark: Mark) -> bool:
    return isinstance(mark, Piece) or (isinstance(mark, Dot) and mark.point is not None)
