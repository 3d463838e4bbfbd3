"""The readings of one pattern on a page, each with its odds."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from graphoan.many import Array
from graphoan.marking.drawings import odds
from graphoan.marking.drawings.anchoring import Anchor, anchors
from graphoan.marking.drawings.following import Follower, Reading
from graphoan.marking.drawings.found import FoundPlan, Side
from graphoan.marking.drawings.ink import Ink
from graphoan.marking.drawings.patterns import Node, Pattern, Rule
from graphoan.plane import cross, unit

RIVAL = 1.5  # a reading whose odds are within this of the best one's cannot be ruled out
ANOTHER_PLACE = 2.0  # mm
_BESIDE_A_LINE = 4.5  # mm
BEYOND_DOUBT = 22.0
_OF_A_SHARP_CORNER = 7.0
_SMALLEST_WRONG_PLAN = 22.0  # mm: among short strokes, some figure with slips can always be found
_ALONE = 2.5  # for a figure with no line that the reading leaves unexplained
_STRAY_LINE = -1.2
_MOST_STRAYS = 4
_MOST_STRAYS_WITH_SLIPS = 12  # among many lines, some figure with slips can always be found
_SHORTEST_STRAY = 9.0  # mm
_ONE_SCALE = 0.025  # of two position plans that share their points


class Candidate(NamedTuple):
    pattern: Pattern
    angle: float
    anchor: Anchor
    reading: Reading
    odds: float
    has_slips: bool
    is_stated: bool | None = None  # its coefficient is written on the page; None if none of its kind is

    @property
    def subject(self) -> tuple[float, str]:
        return self.angle, self.pattern.plan

    @property
    def size(self) -> float:
        return abs(self.anchor.scale) * self.pattern.size

    @property
    def is_right(self) -> bool:
        return not (self.has_slips or self.unread)

    @property
    def is_whole(self) -> bool:
        """Right, and with no point left over that a wrong step may have put elsewhere."""
        images = [seen for node, seen in zip(self.pattern.nodes, self.reading.seen, strict=True) if node.is_image]
        return self.is_right and (self.pattern.plan == "position" or all(images))

    @property
    def unread(self) -> list[str]:
        reading = self.reading
        nodes = zip(self.pattern.nodes, reading.places, reading.seen, strict=True)
        return [node.name for node, at, seen in nodes if node.is_hinge and not (seen or reading.hides(at))]

    @property
    def places(self) -> set[complex]:
        return self.reading.seen_places

    @property
    def is_a_line(self) -> bool:
        """Or little more, as a dead position's plan is. Any line of the page might be it."""
        if len(self.places) < 3:
            return True
        axis = unit(self.anchor.end - self.anchor.root)
        is_flat = all(abs(cross(axis, place - self.anchor.root)) < _BESIDE_A_LINE for place in self.places)
        return is_flat and self.pattern.plan == "velocity" and self.odds < BEYOND_DOUBT

    @property
    def points(self) -> dict[str, complex]:
        return {node.name: at for node, at in self._seen_nodes()}

    def _seen_nodes(self) -> list[tuple[Node, complex]]:
        nodes = zip(self.pattern.nodes, self.reading.places, self.reading.seen, strict=True)
        return [(node, at) for node, at, seen in nodes if seen]

    def found(self) -> FoundPlan:
        places = self.reading.places
        sides = []
        for node, at in self._seen_nodes()[1:]:
            start = 0 if node.is_image else node.parents[0]
            sides.append(Side(node.key, places[start], at))
        return FoundPlan(
            self.pattern.plan,
            self.angle,
            origin=places[0],
            scale=self._coefficient(),
            points=self.points,
            sides=sides,
            odds=self.odds,
            unread=self.unread,
            has_slips=self.has_slips,
            is_a_line=self.is_a_line,
        )

    def _coefficient(self) -> float:
        """By the driver's vector. Where the plan starts with a part instead, that may be short, and all parts tell."""
        nodes = self.pattern.nodes
        reading = self.reading
        laid = [n for n, node in enumerate(nodes) if node.rule is Rule.LAID and reading.seen[n]]
        laid = [n for n in laid if n not in reading.slips]
        drawn = sum(abs(reading.places[n] - reading.places[nodes[n].parents[0]]) for n in laid)
        if nodes[self.anchor.node].is_image or not drawn:
            return 1 / abs(self.anchor.scale)
        return sum(abs(nodes[n].at - nodes[nodes[n].parents[0]].at) for n in laid) / drawn


def right_candidates(ink: Ink, pattern: Pattern, angle: float) -> list[Candidate]:
    """Those that take every step rightly. One that is beyond doubt ends the search."""
    found = []
    beyond_doubt = max(BEYOND_DOUBT, _OF_A_SHARP_CORNER * pattern.corners)
    for anchor in anchors(ink, pattern):
        if anchor.scale > 0 and (readings := Follower(ink, pattern, anchor, slips=False).follow()):
            found.append(_candidate(ink, pattern, angle, anchor, readings, cost=0.0))
            if found[-1].odds > beyond_doubt and all(found[-1].reading.seen):
                break
    return found


def any_candidates(
    ink: Ink, pattern: Pattern, angle: float, taken: Collection[complex], shapes: Array | None = None
) -> Iterator[Candidate]:
    """From anchors that do not end at a `taken` corner. `shapes` are what known mistakes make of the pattern."""
    for anchor in anchors(ink, pattern, taken):
        if abs(anchor.scale) * pattern.size < _SMALLEST_WRONG_PLAN:
            continue
        cost = odds.KNOWN_SLIP * (anchor.scale < 0)
        if readings := Follower(ink, pattern, anchor).follow():
            yield _candidate(ink, pattern, angle, anchor, readings, cost)
        shape = None if shapes is None else _best_shape(ink, pattern, anchor, shapes)
        if shape and (readings := Follower(ink, pattern, anchor, shape).follow()):
            yield _candidate(ink, pattern, angle, anchor, readings, cost + odds.KNOWN_SLIP - 1)


def _best_shape(ink: Ink, pattern: Pattern, anchor: Anchor, shapes: Array) -> list[complex] | None:
    """The one whose placed points lie nearest to corners, if they do lie near."""
    placed = [n for n, node in enumerate(pattern.nodes) if node.rule is Rule.PLACED and n not in pattern.anchors]
    if not (placed and shapes.size):
        return None
    slack = 1.0 + 0.03 * abs(anchor.scale) * pattern.size
    misses = ink.distances(anchor.root + anchor.scale * shapes[placed], 2 * slack).mean(axis=0)
    if misses.min() > slack:
        return None
    return [*map(complex, shapes[:, misses.argmin()])]


def _candidate(
    ink: Ink, pattern: Pattern, angle: float, anchor: Anchor, readings: Sequence[Reading], cost: float
) -> Candidate:
    """A student has the benefit of any doubt, and a point that may as well be elsewhere is not read."""
    rivals = [each for each in readings if each.odds > readings[0].odds - RIVAL]
    best = next((each for each in rivals if not each.slips), readings[0])
    seen = list(best.seen)
    for n, place in enumerate(best.places):
        elsewhere = any(each.seen[n] and abs(each.places[n] - place) > ANOTHER_PLACE for each in rivals)
        leads_nowhere = n in best.slips and not pattern.nodes[n].is_image and not _bears_out(pattern, best, n)
        seen[n] = seen[n] and not (elsewhere and best.slips) and not leads_nowhere
    total = best.odds + cost + _of_surroundings(ink, pattern, best)
    return Candidate(pattern, angle, anchor, best._replace(seen=tuple(seen)), total, bool(best.slips or cost))


def _bears_out(pattern: Pattern, reading: Reading, tip: int) -> bool:
    return any(reading.seen[n] for n, node in enumerate(pattern.nodes) if tip in node.parents)


def _of_surroundings(ink: Ink, pattern: Pattern, reading: Reading) -> float:
    """A plan stands alone. Lines that run from its points to none of its own speak for another figure."""
    if pattern.plan == "position":
        return odds.of_direction(reading.places[1] - reading.places[0], unit(pattern.nodes[1].at)) * reading.seen[1]
    places = reading.seen_places
    strays = {line for place in places for line in ink.through(place) if line not in reading.lines}
    count = sum(_is_stray(ink, line, places, reading) for line in strays)
    if not count:
        return _ALONE
    return _STRAY_LINE * min(count - 1, _MOST_STRAYS_WITH_SLIPS if reading.slips else _MOST_STRAYS)


def _is_stray(ink: Ink, line: int, places: Collection[complex], reading: Reading) -> bool:
    if ink.length(line) < _SHORTEST_STRAY:
        return False
    if sum(line in ink.through(place) for place in places) > 1:
        return False
    # The vector of a point that the file does not name, such as a centre of mass, ends on a link's image.
    ends = (end for end in (ink.starts[line], ink.ends[line]) if all(abs(end - place) > 2 for place in places))
    return not any(reading.lines.intersection(ink.through(end)) for end in ends)


def is_within(inner: Candidate, outer: Candidate) -> bool:
    """Whether one reading is made mostly of the other's corners. Plans may share a pole, but no more."""
    own = inner.places
    if inner.pattern.plan != "position":
        own -= {inner.anchor.root}
        shared_lines = inner.reading.lines & outer.reading.lines
        if 2 * len(shared_lines) > len(inner.reading.lines):
            return True
    shared = own & outer.places
    if inner.pattern.plan == outer.pattern.plan == "position":
        is_same_scale = abs(inner.anchor.scale / outer.anchor.scale - 1) < _ONE_SCALE
        return shared == own or (bool(shared) and not is_same_scale)
    return 2 * len(shared) > len(own) or (inner.anchor.end in shared and inner.anchor.root in outer.places)
