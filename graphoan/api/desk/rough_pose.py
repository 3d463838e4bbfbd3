"""Where to show the points of a mechanism that cannot be solved yet. It is only a picture: nothing is read from it."""

from __future__ import annotations

import cmath
import math

from graphoan.mechanism.links import FRAME
from graphoan.plane import cross, dot, heading
from graphoan.reading.outline import Bar, Drive, Further, Guide, Outline

_STEPS = 6000  # shared among the links
_MOST_ROUNDS = 300
_FURTHEST = 1e13  # lengths that contradict each other may drive a point away


class Pose:
    """In the file's units."""

    def __init__(self, outline: Outline, places: dict[str, complex]) -> None:
        self.outline = outline
        self.places = places

    def axis(self, link: str, depth: int = 0) -> complex:
        if bars := self.outline.bars_of(link):
            return self.way(bars[0].first, bars[0].second)
        guide = self.outline.guide_of(link)
        if link == FRAME or guide is None or depth > len(self.outline.guides):
            return 1
        return self.direction(guide, depth + 1)

    def way(self, start: str, end: str) -> complex:
        span = self.places[end] - self.places[start]
        return span / abs(span) if span else 1

    def direction(self, guide: Guide, depth: int = 0) -> complex:
        if guide.toward:
            return self.way(guide.through, guide.toward)
        return self.axis(guide.on, depth) * guide.heading

    def base_of(self, further: Further) -> complex:
        """The vector of which a further point's size is a multiple, and from which its angle is counted."""
        if not further.toward:
            return self.axis(further.link)
        if further.is_fraction:
            return self.places[further.toward] - self.places[further.start]
        return self.way(further.start, further.toward)

    def arm_of(self, link: str) -> tuple[str, str] | None:
        """Its fixed pivot, and the point that shows its angle."""
        pivot = self.outline.pivot_of(link)
        others = [point for point in self.outline.links[link] if point != pivot]
        if pivot and others:
            return pivot, others[0]
        return None

    def coordinate(self, link: str, key: str) -> float:
        """What a drive of this link would give for this pose."""
        guide = self.outline.guide_of(link)
        if key == "travel" and guide:
            return float(dot(self.direction(guide), self.places[guide.point] - self.places[guide.through]))
        arm = self.arm_of(link)
        way = self.way(*arm) if arm else self.axis(link)
        return math.degrees(cmath.phase(way)) % 360


def rough_pose(outline: Outline) -> Pose:
    """From the sketch, each point is nudged in turn toward what the lengths and the guides ask of it."""
    pose = _Nudged(outline, _first_places(outline))
    for _ in range(min(_STEPS // (len(outline.bars) + 1), _MOST_ROUNDS)):
        for bar in outline.bars:
            pose.stretch(bar)
        for further in outline.further:
            pose.lay_off(further)
        for guide in outline.guides:
            pose.onto(guide)
        for drive in outline.drives:
            pose.turn(drive)
    return pose


def _first_places(outline: Outline) -> dict[str, complex]:
    """A point that the sketch leaves out starts beside one of its link's."""
    places = {point: at for point, at in (outline.sketch | outline.fixed).items() if point in outline.points}
    size = max((bar.length for bar in outline.bars), default=1.0)
    for number, point in enumerate(outline.points):
        near = (
            places[other] for link in outline.owners(point) for other in outline.links.get(link, ()) if other in places
        )
        places.setdefault(point, next(near, 0j) + cmath.rect(size / 2, 0.9 + 0.3 * number))
    return places


class _Nudged(Pose):
    def _move(self, point: str, shift: complex) -> None:
        if point not in self.outline.fixed and cmath.isfinite(shift) and abs(self.places[point] + shift) < _FURTHEST:
            self.places[point] += shift

    def stretch(self, bar: Bar) -> None:
        lack = (bar.length - abs(self.places[bar.second] - self.places[bar.first])) * self.way(bar.first, bar.second)
        self._move(bar.first, -lack / 2)
        self._move(bar.second, lack / 2)

    def lay_off(self, further: Further) -> None:
        if not {further.start, further.toward or further.start} <= set(self.places):
            return
        wanted = self.places[further.start] + further.size * self.base_of(further) * further.turn
        self._move(further.point, wanted - self.places[further.point])

    def onto(self, guide: Guide) -> None:
        direction = self.direction(guide)
        aside = cross(direction, self.places[guide.point] - self.places[guide.through]) - guide.offset
        self._move(guide.point, -0.5j * direction * aside)
        if guide.toward:
            self._move(guide.toward, 0.5j * direction * aside)

    def turn(self, drive: Drive) -> None:
        ends = self.arm_of(drive.link)
        if drive.key == "angle" and ends:
            pivot, pointer = ends
            arm = self.places[pointer] - self.places[pivot]
            self._move(pointer, abs(arm) * heading(drive.coordinate) - arm)
