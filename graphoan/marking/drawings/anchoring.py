"""Where a pattern might begin: each stretch of ink that could be its first vector."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from itertools import product
from typing import NamedTuple

from graphoan.marking.drawings import odds
from graphoan.marking.drawings.ink import Ink, bearings, bearings_across
from graphoan.marking.drawings.patterns import Pattern, Rule
from graphoan.plane import cross, dot, unit

_SHORTEST_VECTOR = 4.0  # mm
_SMALLEST = {"position": 35.0, "velocity": 11.0, "acceleration": 14.0}
_LARGEST_PLAN = 1200.0
_CLOSE = 0.04  # of a plan's size: the lines from a tip so near to a point may as well start at the point
_APART = 0.003  # and those from a tip so far from it miss the point
_MAY_BE_LOST = 0.12  # of a plan's size: a shorter step may be all arrowhead
_PARALLEL = 0.04
_OVERSHOOT = 3.0  # mm
_MOST_STOPS = 30  # on one line
_MOST = 120
_SQUARE = bearings((1 + 0j, 1j), slack=1)


class Anchor(NamedTuple):
    root: complex
    end: complex
    node: int  # the one at its end
    scale: float  # mm for a true unit; negative if the vector points the other way


def anchors(ink: Ink, pattern: Pattern, taken: Collection[complex] = ()) -> list[Anchor]:
    """The likeliest first, of those that do not end at a `taken` corner."""
    found = [each for number in pattern.anchors for each in _along_vector(ink, pattern, number)]
    found = [(promise, anchor) for promise, anchor in found if anchor.end not in taken]
    return [anchor for _, anchor in sorted(found, key=lambda each: -each[0])[:_MOST]]


def _along_vector(ink: Ink, pattern: Pattern, number: int) -> Iterator[tuple[float, Anchor]]:
    vector = pattern.nodes[number].at
    at_root = _Meeting.at(pattern, 0, vector)
    at_end = _Meeting.at(pattern, number, vector)
    share = abs(vector) / pattern.size
    least = max(_SHORTEST_VECTOR, _SMALLEST[pattern.plan] * share)
    for line in ink.parallel_to(vector):
        if ink.length(line) < least:
            continue
        ends = [each for each in ink.stops[line] if at_end.may_be(ink, each)]
        roots = [each for each in ink.stops[line] if ends and at_root.may_be(ink, each)]
        for root, end in product(roots[:_MOST_STOPS], ends[:_MOST_STOPS]):
            span = ink.corners[end] - ink.corners[root]
            sense = 1 if dot(span, vector) > 0 else -1
            if _overshoots(ink, line, end, span):
                continue
            if least <= abs(span) <= _LARGEST_PLAN * share and (sense > 0 or pattern.plan == "velocity"):
                anchor = Anchor(ink.corners[root], ink.corners[end], number, sense * abs(span) / abs(vector))
                yield _promise(ink, root, end) + sense, anchor


def _overshoots(ink: Ink, line: int, end: int, span: complex) -> bool:
    """Whether it is only where a construction line stops, just past an arrow's tip."""
    if ink.is_marked(end) or ink.directions_at(end) > 1:
        return False
    tips = (each for each in ink.near(ink.corners[end], _OVERSHOOT) if line in ink.lines_of[each])
    return any(ink.points_at(tip, span) for tip in tips)


def _promise(ink: Ink, root: int, end: int) -> float:
    span = ink.corners[end] - ink.corners[root]
    lines = min(len(ink.lines_of[root]), 5) + min(len(ink.lines_of[end]), 3)
    return lines + 3 * ink.points_at(end, span) + (end in ink.dots) + (root in ink.dots) + min(abs(span) / 15, 3)


class _Meeting(NamedTuple):
    """What must meet the vector at one of its ends."""

    bearings: int  # of the lines there, as they should be and as they may be drawn wrongly
    may_be_bare: bool  # all that is sure to be drawn there lies along the vector itself
    is_square: bool

    @classmethod
    def at(cls, pattern: Pattern, number: int, vector: complex) -> _Meeting:
        sure, possible = _directions_at(pattern, number)
        is_square = odds.is_square(vector)
        across = [each for each in (*sure, *possible) if _is_across(each, vector)]
        bits = bearings_across(across, vector)
        if is_square and number:
            bits &= ~_SQUARE  # or every table would be searched
        is_met = bits and any(_is_across(each, vector) for each in sure)
        gaps = [abs(node.at - pattern.nodes[number].at) / pattern.size for node in pattern.nodes]
        is_beside = bool(number) and any(_APART < gap <= _CLOSE for gap in gaps)
        return cls(bits, is_beside or not is_met, is_square)

    def may_be(self, ink: Ink, corner: int) -> bool:
        if ink.bearings[corner] & self.bearings:
            return True
        if not self.may_be_bare:
            return False
        return not self.is_square or ink.is_marked(corner) or ink.directions_at(corner) == 1


def _is_across(direction: complex, vector: complex) -> bool:
    return abs(cross(unit(direction), unit(vector))) > _PARALLEL


def _directions_at(pattern: Pattern, number: int) -> tuple[list[complex], list[complex]]:
    """Of the lines that a construction must have at a node, and of those that it may have."""
    nodes = pattern.nodes
    here = {n for n, node in enumerate(nodes) if abs(node.at - nodes[number].at) <= _CLOSE * pattern.size}
    sure = []
    possible = []
    for n, node in enumerate(nodes):
        parents = node.parents if node.rule in (Rule.LAID, Rule.CROSSED) else ()
        steps = [node.at - nodes[other].at for other in parents if (other in here) != (n in here)]
        joins = [node.at - nodes[other].at for other in node.joined if (other in here) != (n in here)]
        lines = [way for other, way in zip(parents, node.directions, strict=False) if other in here or n in here]
        sure += [step for step in steps if abs(step) > _MAY_BE_LOST * pattern.size]
        if node.rule is Rule.PLACED and node.is_hinge:
            sure += joins
        possible += [*steps, *joins, *lines, *(1j * each for each in (*lines, *steps))]
    return sure, possible
