"""What the mouse does on the board, written into the file: pivots, links, sliders, the driver and loads."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations, count
from typing import Any

from graphoan.api.desk.document import Document, KeyPath, tidy
from graphoan.api.desk.rough_pose import Pose
from graphoan.errors import refusal
from graphoan.plane import cross, heading
from graphoan.reading.outline import Bar, Further

Spot = Mapping[str, Any]  # where the user clicked: `at`, and perhaps the `point` or the `link` that is there

_JOINTS = "ABCDEFGHKLMNPQRTUVW"
SKETCH_KEYS = {"angle": "crank", "travel": "travel"}  # how the sketch names each kind of driver's coordinate
_ROUND_ANGLE = 15  # degrees
_NEAR_ROUND = 4
_IN_LINE = 0.02  # of a distance
_DRAWN_DIGITS = 3
_SKETCH_DIGITS = 4
_SKETCH_MOVES = 0.004  # of the mechanism's size: less is not worth rewriting


def place_of(spot: Spot) -> complex:
    at = complex(*spot["at"])
    if not cmath.isfinite(at):
        raise ValueError(at)
    return at


def _written_place(at: complex, digits: int = 5) -> list[float]:
    grain = 10.0 ** (math.floor(math.log10(abs(at) or 1)) - digits + 1)
    return [tidy(round(each / grain) * grain, 9) for each in (at.real, at.imag)]


def _written_link(link: str) -> int | str:
    return int(link) if link.isdigit() else link


def forget_sketched_coordinate(document: Document) -> None:
    for key in SKETCH_KEYS.values():
        document.remove("sketch", key)


def drive_path(document: Document, number: int = 0) -> KeyPath:
    if isinstance(document.get("drive"), list):
        return ("drive", number)
    return ("drive",)


def keep_pose(document: Document, pose: Pose, size: float) -> None:
    """Write it as the sketch, which then holds the assembly through the next change."""
    outline = pose.outline
    for point, at in pose.places.items():
        has_moved = abs(at - outline.sketch.get(point, math.inf)) > _SKETCH_MOVES * size
        if point not in outline.fixed and has_moved:
            document.set(("sketch", point), _written_place(at, _SKETCH_DIGITS))
    for drive in outline.drives[:1]:
        document.set(("sketch", SKETCH_KEYS[drive.key]), tidy(drive.coordinate))


def _meant_angle(way: complex) -> int:
    """In whole degrees, or a round angle if one is near."""
    angle = math.degrees(cmath.phase(way))
    nearest_round = round(angle / _ROUND_ANGLE) * _ROUND_ANGLE
    if abs(angle - nearest_round) < _NEAR_ROUND:
        return nearest_round
    return round(angle)


class Drafter:
    """It keeps its own copy of the pose in step with the file, so that one change can build on another."""

    def __init__(self, document: Document, pose: Pose) -> None:
        self.document = document
        self.outline = pose.outline
        self.pose = Pose(pose.outline, dict(pose.places))
        self.places = self.pose.places
        self.made: dict[str, str] = {}  # what to select afterwards

    def _free_name(self, names: Iterator[str]) -> str:
        return next(name for name in names if name not in self.places and not self.document.is_parameter(name))

    def _new_link(self) -> str:
        self.made = {"link": next(str(n) for n in count(1) if self.document.get("links", str(n)) is None)}
        return self.made["link"]

    def _length(self, first: str, second: str) -> float:
        length = abs(self.places[second] - self.places[first])
        if first == second or not length:
            raise refusal("studio.same-place")
        return tidy(length, _DRAWN_DIGITS + 1)

    def _put(self, point: str, at: complex) -> None:
        self.places[point] = at
        if point not in self.outline.fixed:
            self.document.set(("sketch", point), _written_place(at, _SKETCH_DIGITS))
            return
        if self.document.get("frame", point) is None:
            self.document.set(("frame", point), _written_place(at))
        for axis, value in enumerate(_written_place(at)):
            self.document.assign(("frame", point, axis), value)

    def _point(self, spot: Spot) -> str:
        """The one that is there; or else a new one, on the link that is there."""
        if spot.get("point") in self.places:
            return str(spot["point"])
        point = self._free_name(f"{letter}{n or ''}" for n in count() for letter in _JOINTS)
        at = place_of(spot)
        if spot.get("link") in self.outline.links:
            at = self._drop_on(spot["link"], point, at)
        self._put(point, at)
        return point

    def _nearest_bar(self, link: str, at: complex) -> Bar:
        def distance(bar: Bar) -> float:
            return float(abs(cross(self.pose.way(bar.first, bar.second), at - self.places[bar.first])))

        if not self.outline.bars_of(link):
            raise refusal("studio.not-on-a-block", link=link)
        return min(self.outline.bars_of(link), key=distance)

    def _drop_on(self, link: str, point: str, at: complex) -> complex:
        bar = self._nearest_bar(link, at)
        start = self.places[bar.first]
        way = self.pose.way(bar.first, bar.second)
        local = (at - start) / way
        entries: dict[str, object] = {"from": bar.first, "toward": bar.second}
        if abs(local.imag) < 3 * _IN_LINE * bar.length:
            local = complex(tidy(local.real, _DRAWN_DIGITS))
            entries["distance"] = tidy(local.real)
        else:
            entries["distance"] = tidy(abs(local), _DRAWN_DIGITS)
            entries["angle"] = round(math.degrees(cmath.phase(local)))
        self.document.set(("links", link, "points", point), entries)
        return start + local * way

    def pivot(self, spot: Spot) -> str:
        """A joint that is there already is fixed where it stands."""
        point = spot.get("point") or self._free_name(f"O{n or ''}" for n in count())
        if spot.get("link") in self.outline.links and not spot.get("point"):
            point = self._point(spot)
        self.outline.fixed[point] = self.places.get(point, place_of(spot))
        self.document.remove("sketch", point)
        self._put(point, self.outline.fixed[point])
        self.made = {"point": point}
        return str(point)

    def joint(self, spot: Spot) -> None:
        if spot.get("link") not in self.outline.links or spot.get("point"):
            raise refusal("studio.joint-needs-link")
        self.made = {"point": self._point(spot)}

    def link(self, spots: Sequence[Spot]) -> None:
        """A bar or a plate. A plate on two points of a bar widens that bar."""
        points = [self._point(spot) for spot in spots]
        sides = {f"{first}-{second}": self._length(first, second) for first, second in combinations(points, 2)}
        bars = (bar for bar in self.outline.bars if {bar.first, bar.second} < set(points))
        bar = next(bars, None)
        if bar is None or set(points) <= set(self.outline.links[bar.link]):
            self.document.set(("links", self._new_link(), "lengths"), sides)
            return
        for side, length in sides.items():
            if set(side.split("-")) != {bar.first, bar.second}:
                self.document.set(("links", bar.link, "lengths", side), length)
        self.made = {"link": bar.link}

    def slider(self, spot: Spot, guide: Spot) -> None:
        """On the link that `guide` is on, or else on a fixed line toward that place."""
        point = self._point(spot)
        if guide.get("link") in self.outline.links and not guide.get("point"):
            bar = self._nearest_bar(guide["link"], place_of(guide))
            slides: dict[str, object] = {"point": point, "along": f"{bar.first}-{bar.second}"}
        else:
            toward = self.places.get(guide.get("point", ""), place_of(guide))
            slides = {"point": point, **self._fixed_guide(point, toward)}
        self.document.set(("links", self._new_link(), "slides"), slides)

    def _fixed_guide(self, point: str, toward: complex) -> dict[str, object]:
        at = self.places[point]
        if toward == at:
            raise refusal("studio.same-place")
        angle = _meant_angle(toward - at) % 180
        fixed = self.outline.fixed
        if not fixed:
            on_the_line = at + abs(toward - at) * heading(angle)
            self.pivot({"at": (on_the_line.real, on_the_line.imag)})
        offsets = {name: float(cross(heading(angle), at - fixed[name])) for name in fixed}
        for name, offset in offsets.items():
            if abs(offset) <= _IN_LINE * abs(at - fixed[name]):
                return {"on": "frame", "through": name, "angle": angle}
        first = next(iter(fixed))
        return {"on": "frame", "through": first, "angle": angle, "offset": tidy(offsets[first], _DRAWN_DIGITS)}

    def drive(self, link: str) -> None:
        """A further one only if the mobility asks for it."""
        is_block = self.outline.guide_of(link) is not None
        key = "travel" if is_block else "angle"
        coordinate = self._coordinate(link, key)
        speed = {"velocity": 0.5} if is_block else {"rpm": 100}
        entries: dict[str, object] = {"link": _written_link(link), key: coordinate, **speed}
        driven = [drive.link for drive in self.outline.drives]
        self.made = {"link": link}
        if link in driven:
            return
        if 0 < len(driven) < self.outline.mobility:
            self.document.append("drive", entries)
            return
        self.document.remove("drive")
        forget_sketched_coordinate(self.document)
        for name, value in entries.items():
            self.document.set(("drive", name), value)
        self.document.set(("sketch", SKETCH_KEYS[key]), coordinate)

    def _coordinate(self, link: str, key: str) -> float:
        coordinate = self.pose.coordinate(link, key)
        return round(coordinate) % 360 if key == "angle" else tidy(coordinate, _DRAWN_DIGITS)

    def load(self, spot: Spot) -> None:
        """A force at a point, or a couple on a link."""
        owners = [link for link, points in self.outline.links.items() if spot.get("point") in points]
        sliders = [link for link in owners if self.outline.guide_of(link)]
        link = [spot.get("link"), *owners, *sliders][-1]
        if link not in self.outline.links:
            raise refusal("studio.load-needs-link")
        entries: dict[str, object] = {"moment": 10, "resists": True}
        if sliders:
            entries = {"at": spot["point"], "force": 100, "resists": True}
        elif owners:
            entries = {"at": spot["point"], "force": 100, "angle": -90}
        self.document.append("loads", {"link": _written_link(link), **entries})
        self.made = {"link": link}

    def reshape(self, point: str, at: complex, *, with_lengths: bool) -> None:
        """Without `with_lengths`, the links keep their sizes and follow the point."""
        self._put(point, at)
        if not with_lengths:
            return
        for bar in (bar for bar in self.outline.bars if point in (bar.first, bar.second)):
            self.document.assign(("links", bar.link, "lengths", bar.key), self._length(bar.first, bar.second))
        for further in (each for each in self.outline.further if each.point == point):
            self._lay_anew(further)
        for drive in self.outline.drives[:1]:
            coordinate = self._coordinate(drive.link, drive.key)
            if point in self.outline.links[drive.link]:
                self.document.assign((*drive_path(self.document), drive.key), coordinate)
                self.document.set(("sketch", SKETCH_KEYS[drive.key]), coordinate)

    def _lay_anew(self, further: Further) -> None:
        path = ("links", further.link, "points", further.key)
        local = (self.places[further.point] - self.places[further.start]) / self.pose.base_of(further)
        angle = round(math.degrees(cmath.phase(local)))
        key = "fraction" if further.is_fraction else "distance"
        self.document.assign((*path, key), tidy(abs(local), _DRAWN_DIGITS))
        if abs(angle) < _NEAR_ROUND:
            self.document.remove(*path, "angle")
        else:
            self.document.assign((*path, "angle"), angle)
