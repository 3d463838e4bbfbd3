"""Detail views: a crowded spot of a plan is circled, and drawn again larger under its letter."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import combinations, count, islice
from typing import NamedTuple

import numpy as np
from msgspec.structs import replace

from graphoan.board.marks import Dot, Line, Mark, Segment
from graphoan.drawing.blocks import column, lines
from graphoan.drawing.canvas import Canvas
from graphoan.drawing.primitives import Circle, Figure, Path
from graphoan.drawing.symbols import arc_points, path
from graphoan.figures.marks import draw_mark, is_false, overlaid_share, vector_name
from graphoan.figures.points import draw_dot, label_points
from graphoan.language.messages import Language, Message
from graphoan.plane import Box, Point, cross, dot, root, unit

_RATIOS = (2, 2.5, 4, 5, 10, 20)
_CROWDED = 3.0  # mm: two points that are nearer, or a shorter vector, cannot be told apart
_ONE_POINT = 0.07  # mm: nor can they in any detail view
_ONE_SPOT = 6.0  # mm between crowded places that share a view
_LEGIBLE = 9.0  # mm
_SMALLEST_VIEW = 17.0  # mm of radius
_SMALLEST_CIRCLE = 1.1  # on the plan
_LARGEST_VIEW = 34.0
_MARGIN = 8.0  # mm round the crowded points, in the view
_MOST_VIEWS = 3

Gap = tuple[complex, complex]


class Letters:
    """Those of the views on one sheet. When the alphabet runs out they take numbers too."""

    def __init__(self, language: Language) -> None:
        alphabet = language.say(Message("figure.detail-letters")).split()
        self._letters = (letter + str(again or "") for again in count() for letter in alphabet)

    def take(self) -> str:
        return next(self._letters)


class Detail(NamedTuple):
    centre: complex
    radius: float  # on the plan
    ratio: float
    letter: str = ""

    def holds(self, *places: Point) -> bool:
        return all(abs(place - self.centre) < self.radius for place in places)

    def shows(self, mark: Mark) -> bool:
        """Whether the view names it, so that the plan need not."""
        if isinstance(mark, Segment):
            return self.holds(mark.start, mark.end) and abs(mark.end - mark.start) > _ONE_POINT
        return isinstance(mark, Dot) and mark.minor and self.holds(mark.at)


def find_details(marks: Sequence[Mark], letters: Letters | None) -> list[Detail]:
    """The most crowded spots first. With no letters, none is wanted."""
    if letters is None:
        return []
    views = filter(None, map(_view_of, sorted(_spots(list(_gaps(marks))), key=len, reverse=True)))
    return [view._replace(letter=letters.take()) for view in islice(views, _MOST_VIEWS)]


def _gaps(marks: Sequence[Mark]) -> Iterator[Gap]:
    named = [complex(mark.at) for mark in marks if isinstance(mark, Dot) and mark.names and not mark.false]
    vectors = [(complex(each.start), complex(each.end)) for each in marks if isinstance(each, Segment) and each.label]
    for start, end in (*combinations(named, 2), *vectors):
        if _ONE_POINT < abs(end - start) < _CROWDED:
            yield start, end


def _spots(gaps: Sequence[Gap]) -> list[list[Gap]]:
    """Gaps that are near, or joined by others that are. Each spot goes by the number of its latest gap."""
    starts = np.array([start for start, _ in gaps], complex)
    spots = np.arange(len(gaps))
    for number, start in enumerate(starts):
        earlier = spots[:number]
        is_joined = np.zeros(number, bool)
        is_joined[earlier[abs(starts[:number] - start) < _ONE_SPOT]] = True
        earlier[is_joined[earlier]] = number
    return [[gaps[number] for number in np.flatnonzero(spots == spot).tolist()] for spot in sorted(set(spots.tolist()))]


def _view_of(gaps: Sequence[Gap]) -> Detail | None:
    """The least enlargement that makes the shortest gap legible, or else the greatest that there is room for."""
    ends = [end for gap in gaps for end in gap]
    centre = Box.around(ends).centre
    reach = max(abs(end - centre) for end in ends)
    shortest = min(abs(end - start) for start, end in gaps)
    possible = [ratio for ratio in _RATIOS if reach * ratio + _MARGIN <= _LARGEST_VIEW]
    if not possible:
        return None
    ratio = next((ratio for ratio in possible if shortest * ratio >= _LEGIBLE), possible[-1])
    return Detail(centre, max(reach * ratio + _MARGIN, _SMALLEST_VIEW, _SMALLEST_CIRCLE * ratio) / ratio, ratio)


def unnamed_if_shown(mark: Mark, details: Sequence[Detail]) -> Mark:
    if not any(detail.shows(mark) for detail in details):
        return mark
    if isinstance(mark, Dot):
        return replace(mark, names=())
    assert isinstance(mark, Segment)
    return replace(mark, label=())


def circle_spots(canvas: Canvas, details: Sequence[Detail]) -> None:
    for detail in details:
        canvas.add([Path(arc_points(detail.centre, detail.radius, 0, 2 * np.pi), "thin")])
        rim = detail.centre + detail.radius * np.exp(1j * np.radians([45, 135, 315, 225]))
        canvas.label((detail.letter,), *rim, height=canvas.name_height, leader=True, rank=2)


def detail_views(
    marks: Sequence[Mark], details: Sequence[Detail], language: Language, height: float = 3.5
) -> list[tuple[Figure, complex]]:
    """Each with the place that it shows."""
    return [(_view(marks, detail, language, Canvas(height)), detail.centre) for detail in details]


def _view(marks: Sequence[Mark], detail: Detail, language: Language, canvas: Canvas) -> Figure:
    canvas.begin(figure="detail", letter=detail.letter, ratio=f"{detail.ratio:g}")
    canvas.add([Circle(0j, detail.radius * detail.ratio, "thin")])
    names = []
    for mark in marks:
        if isinstance(mark, Dot) and detail.holds(mark.at):
            at = (mark.at - detail.centre) * detail.ratio
            names += draw_dot(canvas, Dot(at, mark.names, minor=mark.minor))
        elif isinstance(mark, Segment):
            is_overlaid = overlaid_share(mark, marks) > 0 and not detail.shows(mark)
            _draw_segment(canvas, replace(mark, label=()) if is_overlaid else mark, detail, language)
        elif isinstance(mark, Line) and mark.stops:
            along = [dot(mark.direction, stop - mark.through) for stop in (mark.through, *mark.stops)]
            start, end = (mark.through + mark.direction * reach for reach in (min(along) - 4, max(along) + 4))
            _draw_segment(canvas, Segment(start, end, "false" if is_false(mark) else "aid"), detail, language)
    label_points(canvas, names)
    title = f"{detail.letter} ({language.number(float(detail.ratio))}:1)"
    return column([lines([(title,)], canvas.name_height, centred=True), canvas.figure()], 2.5)


def _draw_segment(canvas: Canvas, segment: Segment, detail: Detail, language: Language) -> None:
    """As much of it as the circle holds. A vector whose head is outside is only a line."""
    start, end = ((complex(at) - detail.centre) * detail.ratio for at in (segment.start, segment.end))
    along = unit(end - start)
    half_chord = root((detail.radius * detail.ratio) ** 2 - cross(along, start) ** 2)
    first = max(0.0, -dot(along, start) - half_chord)
    last = min(abs(end - start), -dot(along, start) + half_chord)
    if last - first < 0.1:
        return
    inside = Segment(start + along * first, start + along * last, segment.role)
    if detail.holds(segment.end) or segment.role in ("figure", "aid", "false"):
        draw_mark(canvas, replace(inside, role="relative") if segment.role == "side" else inside, language)
    else:
        canvas.add([path(inside.start, inside.end, pen="thin" if segment.role == "chord" else "main")], firm=True)
    ends_here = detail.holds(segment.start) or detail.holds(segment.end)
    if segment.label and (detail.shows(segment) or (ends_here and last - first > _LEGIBLE)):
        middle = (inside.start + inside.end) / 2
        is_own = detail.shows(segment)
        canvas.label(vector_name(segment.label, language), middle, gap=0.5, rank=2 - is_own, optional=not is_own)
