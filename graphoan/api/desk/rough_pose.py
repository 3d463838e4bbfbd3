"""Where to show the points of a mechanism that cannot be solved yet. It is only a picture: nothing is read from it."""

from __future__ import annotations

import cmath
import math

from graphoan.mechanism.links import FRAME
from graphoan.plane import cross, dot, heading
from graphoan.reading.outline import Bar, Drive, Further, Guide, Outline

_STEPS = 6000  # shared among the links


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

    def coordinate(self, link: str, key: str) -> float:
        """What a drive of this link would give for this pose."""
        guide = self.outline.guide_of(link)
        if key == "travel" and guide:
            return float(dot(self.direction(guide), self.places[guide.point] - self.places[guide.through]))
        pivot = self.outline.pivot_of(link)
        others = [point for point in self.outline.links[link] if point != pivot]
        way = self.way(pivot, others[0]) if pivot and others else self.axis(link)
        return math.degrees(cmath.phase(way)) % 360


def rough_pose(outline: Outline) -> Pose:
    """From the sketch, each point is nudged in turn toward what the lengths and the guides ask of it."""
    pose = _Nudged(outline, _first_places(outline))
    for _ in range(min(_STEPS // (len(outline.bars) + 1), 300)):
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
        if point not in self.outline.fixed and cmath.isfinite(shift) and abs(self.places[point] + shift) < 1e13:
            self.places[point] += shift

    def stretch(self, bar: Bar) -> None:
        lack = (bar.length - abs(self.places[bar.second] - self.places[bar.first])) * self.way(bar.first, bar.second)
        self._move(bar.first, -lack / 2)
        self._move(bar.second, lack / 2)

    def lay_off(self, further: Further) -> None:
        if not {further.start, further.toward or further.start} <= set(self.places):
            return
        start = self.places[further.start]
        base = self.way(further.start, further.toward) if further.toward else self.axis(further.link)
        if further.is_fraction and further.toward:
            base = self.places[further.toward] - start
        self._move(further.point, start + further.size * base * further.turn - self.places[further.point])

    def onto(self, guide: Guide) -> None:
        direction = self.direction(guide)
        aside = cross(direction, self.places[guide.point] - self.places[guide.through]) - guide.offset
        self._move(guide.point, -0.5j * direction * aside)
        if guide.toward:
            self._move(guide.toward, 0.5j * direction * aside)

    def turn(self, drive: Drive) -> None:
        pivot = self.outline.pivot_of(drive.link)
        others = [point for point in self.outline.links[drive.link] if point != pivot]
        if drive.key == "angle" and pivot and others:
            arm = self.places[others[0]] - self.places[pivot]
            self._move(others[0], abs(arm) * heading(drive.coordinate) - arm)
