"""Follow a pattern through the ink from a given root: each point from the student's own earlier ones.

At each point the right step is tried, and so are the ways in which it goes wrong. Only the likeliest readings go on.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from graphoan.marking.drawings import odds
from graphoan.marking.drawings.anchoring import Anchor
from graphoan.marking.drawings.ink import Ink
from graphoan.marking.drawings.patterns import Node, Pattern, Rule
from graphoan.plane import PARALLEL, cross, dot, unit

_WIDTH = 5  # readings that go on
_SHORT = 2.5  # mm: a shorter line shows no direction
_ENOUGH = 1.2  # odds, for a point to count as seen
_FACTORS = (0.0, -1.0, 0.5, 2.0)  # of a known part that is left out, reversed, halved or doubled
_QUARTER_TURN = 2.5  # odds that a known part loses besides, if it is laid square to its direction
_TURNS = ((1, 1), (1j, 1), (1, 1j), (1j, 1j))  # of the two lines: none, or parallel where square is right
_HOPELESS = -1.5
_ANCHORS_PLACE = odds.of_place(0.0)
_DRIFT = 0.008  # of a step's length: how unsure that makes the place where it ends
_UNDRAWN_PART = 2.5  # odds that a corner loses if no line leads to it along a known vector
_UNDRAWN_LINE = 2.0  # and for each of two crossing lines that is not its own
_BOTH_LINES = 1.0  # odds that it gains if both are drawn
_ON_THE_LINE = 1e-6  # of its base: a similar figure's point that is no further aside
_SPREAD = {"position": 0.004, "velocity": 0.012, "acceleration": 0.02}  # of a point that is only placed, in plan sizes


class Reading(NamedTuple):
    """So far. It has an item for each node."""

    odds: float
    places: tuple[complex, ...]
    seen: tuple[bool, ...]
    slips: frozenset[int] = frozenset()  # the nodes that are not where the right step would put them
    lines: frozenset[int] = frozenset()  # of the ink, that have counted

    @property
    def seen_places(self) -> set[complex]:
        return {place for place, seen in zip(self.places, self.seen, strict=True) if seen}

    def hides(self, place: complex) -> bool:
        """Whether a point there would be lost in one that is seen, as a dead position's images are in the pole."""
        return any(seen and abs(place - other) < _SHORT for other, seen in zip(self.places, self.seen, strict=True))


class _Move(NamedTuple):
    at: complex
    odds: float = 0.0
    lines: tuple[int, ...] = ()
    cost: float = 0.0  # of the slip, if it is one
    corner: int | None = None


class Follower:
    def __init__(
        self, ink: Ink, pattern: Pattern, anchor: Anchor, expected: Sequence[complex] = (), *, slips: bool = True
    ) -> None:
        self.ink = ink
        self.pattern = pattern
        self.anchor = anchor
        self.scale = anchor.scale
        self.slips = slips  # whether wrong steps are tried too
        self.expected = expected or [node.at for node in pattern.nodes]  # of the nodes that are only placed
        self.size = abs(anchor.scale) * pattern.size

    def follow(self) -> list[Reading]:
        """The likeliest readings, and among them the likeliest that has no slip. None if it leads nowhere."""
        readings = [Reading(-_ANCHORS_PLACE, (self.anchor.root,), (True,))]
        for number, node in enumerate(self.pattern.nodes[1:], 1):
            further = [self._taken(each, node, move) for each in readings for move in self._moves(each, node, number)]
            further.sort(key=lambda each: -each.odds)
            readings = _distinct(further)[:_WIDTH]
            if all(each.slips for each in readings):
                readings += [each for each in further if not each.slips][:1]
            if number > max(self.pattern.anchors) and readings[0].odds < _HOPELESS:
                return []
        return readings

    def _taken(self, reading: Reading, node: Node, move: _Move) -> Reading:
        gain = move.odds
        lines = reading.lines.union(move.lines)
        is_drawn = bool(move.lines) or move.corner in self.ink.dots
        if move.corner is not None:
            closing, lines = self._closing(reading, node, move.at, lines)
            signs = self._signs(reading, node, move.corner)
            gain += closing + signs
            is_drawn |= lines > reading.lines or bool(closing and signs and not move.cost)
        seen = gain >= _ENOUGH and is_drawn
        if same := [n for n in node.parents if reading.places[n] == move.at]:
            seen = seen or (node.is_image and reading.seen[same[0]] and (node.rule is not Rule.CROSSED))
        elif not seen:
            gain = min(gain, 0.0) + odds.UNSEEN * (node.is_hinge and not reading.hides(move.at))
        slips = reading.slips
        if move.cost:
            slips |= {len(reading.places)}
        return Reading(reading.odds + gain + move.cost, (*reading.places, move.at), (*reading.seen, seen), slips, lines)

    def _closing(
        self, reading: Reading, node: Node, at: complex, lines: frozenset[int]
    ) -> tuple[float, frozenset[int]]:
        """What the further lines to a point add."""
        gain = 0.0
        for other in node.joined:
            start = reading.places[other]
            if abs(at - start) > _SHORT and (line := self.ink.joining(start, at)) is not None:
                is_telling = line not in lines and not odds.is_square(at - start)
                gain += odds.CLOSING_LINE if is_telling else odds.SHARED_LINE
                lines |= {line}
        return gain, lines

    def _signs(self, reading: Reading, node: Node, corner: int) -> float:
        """An arrow that ends there or a hinge's circle, and the point's letter."""
        at = self.ink.corners[corner]
        if at in reading.places:
            return 0.0
        starts = [reading.places[other] for other in (*node.parents, *node.joined)]
        if self.pattern.plan == "position":
            sign = odds.HINGE * (corner in self.ink.dots)
        else:
            sign = odds.ARROW * any(self.ink.points_at(corner, at - start) for start in starts)
        return sign + odds.LETTER * self.ink.is_lettered(at, node.letter)

    def _moves(self, reading: Reading, node: Node, number: int) -> Iterator[_Move]:
        if node.rule is Rule.LAID:
            if number == self.anchor.node:
                return (move for move in self._laid(reading, node, may_slip=False) if self._suits_anchor(move))
            matters = node.is_image or self.pattern.is_built_on(number)
            return self._laid(reading, node, may_slip=self.slips and matters)
        if node.rule is Rule.CROSSED:
            return self._crossed(reading, node)
        if node.rule is Rule.SIMILAR:
            return self._similar(reading, node)
        place = reading.places[0] + self.scale * self.expected[number]
        return self._about(place, _SPREAD[self.pattern.plan] * self.size, cost=0.0)

    def _suits_anchor(self, move: _Move) -> bool:
        """The scale has been taken from the anchor's end, so no other corner may stand for that."""
        return move.corner is None or move.at == self.anchor.end

    def _along(
        self, reading: Reading, start: complex, end: complex, direction: complex
    ) -> tuple[float, tuple[int, ...]]:
        """The odds of the line from one place to another, with its number; nothing if none is drawn."""
        line = self.ink.joining(start, end) if abs(end - start) > _SHORT else None
        if line is None:
            return 0.0, ()
        if line in reading.lines:
            return odds.SHARED_LINE, (line,)
        return odds.of_direction(end - start, direction), (line,)

    # A known vector.

    def _laid(self, reading: Reading, node: Node, *, may_slip: bool) -> Iterator[_Move]:
        start = reading.places[node.parents[0]]
        vector = self.scale * (node.at - self.pattern.nodes[node.parents[0]].at)
        yield from self._laid_off(reading, start, vector, cost=0.0)
        if may_slip and abs(vector) >= _SHORT:
            yield from self._laid_wrongly(reading, start, vector)

    def _laid_wrongly(self, reading: Reading, start: complex, vector: complex) -> Iterator[_Move]:
        """By a known factor, or to any length along its line."""
        for factor in (*_FACTORS, 1j, -1j):
            yield from self._laid_off(
                reading, start, factor * vector, odds.KNOWN_SLIP - _QUARTER_TURN * abs(factor.imag)
            )
        for line in self.ink.along(start, unit(vector)):
            for corner in self.ink.stops[line]:
                end = self.ink.corners[corner]
                if abs(end - start) > _SHORT and abs(end - start - vector) > 1 + 0.04 * abs(vector):
                    gain, lines = self._along(reading, start, end, unit(vector))
                    yield _Move(end, gain, lines, odds.ANY_LENGTH - (dot(vector, end - start) < 0), corner)

    def _laid_off(self, reading: Reading, start: complex, vector: complex, cost: float) -> Iterator[_Move]:
        yield _Move(start + vector, cost=cost)
        if not vector:
            return
        for corner in self.ink.near(start + vector, 1.0 + 0.05 * abs(vector)):
            end = self.ink.corners[corner]
            gain, lines = self._along(reading, start, end, unit(vector))
            if lines:
                gain += odds.of_place(abs(end - start) - abs(vector), _DRIFT * abs(vector))
            else:
                gain += odds.of_place(abs(end - start - vector), _DRIFT * abs(vector)) - _UNDRAWN_PART
            if end != start:
                yield _Move(end, gain, lines, cost, corner)

    # Two lines.

    def _crossed(self, reading: Reading, node: Node) -> Iterator[_Move]:
        starts = [reading.places[parent] for parent in node.parents]
        first, second = node.directions
        yield _Move(_crossing(starts[0], first, starts[1], second) or starts[0])
        for turns in _TURNS if self.slips else _TURNS[:1]:
            directions = (first * turns[0], second * turns[1])
            cost = odds.KNOWN_SLIP * (turns != (1, 1)) - (turns == (1j, 1j))
            for at, corner in self._crossings(starts, directions):
                if move := self._on_both(reading, at, starts, directions):
                    yield move._replace(cost=cost, corner=corner)

    def _crossings(self, starts: Sequence[complex], directions: Sequence[complex]) -> set[tuple[complex, int | None]]:
        """The corners that may be the crossing; or where the two lines do cross, if no corner is there."""
        ink = self.ink
        first, second = (ink.along(start, way) for start, way in zip(starts, directions, strict=True))
        corners = {corner for line in (*first, *second) for corner in ink.stops[line]}
        if expected := _crossing(starts[0], directions[0], starts[1], directions[1]):
            corners.update(ink.near(expected, 1.2))
        found: set[tuple[complex, int | None]] = {(ink.corners[corner], corner) for corner in corners}
        for one in first:
            for other in second:
                at = _crossing(ink.starts[one], ink.units[one], ink.starts[other], ink.units[other])
                if at and abs(at - starts[0]) < 3 * self.size and next(ink.near(at, 1.0), None) is None:
                    found.add((at, None))
        return found

    def _on_both(
        self, reading: Reading, at: complex, starts: Sequence[complex], directions: Sequence[complex]
    ) -> _Move | None:
        """None unless the place is on both lines, be they drawn or not."""
        asides = [abs(cross(way, at - start)) for start, way in zip(starts, directions, strict=True)]
        if any(aside > 0.7 + odds.SLANT * abs(at - start) for aside, start in zip(asides, starts, strict=True)):
            return None
        gain = 0.0
        lines: tuple[int, ...] = ()
        for start, direction, aside in zip(starts, directions, asides, strict=True):
            along, drawn = self._along(reading, start, at, direction)
            if not drawn or drawn[0] in reading.lines:
                along += odds.of_place(aside, _DRIFT * abs(at - start)) - _UNDRAWN_LINE
            gain += along
            lines += drawn
        return _Move(at, gain + _BOTH_LINES * (len(lines) == 2), lines)

    # A similar figure.

    def _similar(self, reading: Reading, node: Node) -> Iterator[_Move]:
        first, second = (reading.places[parent] for parent in node.parents)
        if node.parents[0] == node.parents[1]:
            yield _Move(first)
            return
        true_first, true_second = (self.pattern.nodes[parent].at for parent in node.parents)
        ratio = (node.at - true_first) / (true_second - true_first)
        spread = _DRIFT * abs(second - first) * max(abs(ratio), 1) + 0.1 * abs(ratio)
        right = first + (second - first) * ratio
        yield from self._about(right, spread, cost=0.0)
        if not self.slips:
            return
        is_in_line = abs(ratio.imag) < _ON_THE_LINE
        mirrored = 1 - ratio if is_in_line else ratio.conjugate()
        wrong = first + (second - first) * mirrored
        if abs(wrong - right) > _SHORT:
            yield from self._about(wrong, spread, odds.KNOWN_SLIP)
        if node.is_hinge and is_in_line and abs(second - first) > _SHORT:
            yield from self._anywhere_along(first, unit(second - first))

    def _anywhere_along(self, start: complex, direction: complex) -> Iterator[_Move]:
        for line in self.ink.along(start, direction, odds.SLANT / 3):
            for corner in self.ink.stops[line]:
                yield _Move(self.ink.corners[corner], lines=(line,), cost=odds.ANY_LENGTH, corner=corner)

    def _about(self, place: complex, spread: float, cost: float) -> Iterator[_Move]:
        if not cost:
            yield _Move(place)
        for corner in self.ink.near(place, min(1.3 + 2.5 * spread, 14.0)):
            at = self.ink.corners[corner]
            yield _Move(at, odds.of_place(abs(at - place), spread) - 0.7, (), cost, corner)


def _crossing(first: complex, first_way: complex, second: complex, second_way: complex) -> complex | None:
    slant = cross(first_way, second_way)
    if abs(slant) < PARALLEL:
        return None
    return first + first_way * cross(second - first, second_way) / slant


def _distinct(readings: Sequence[Reading]) -> list[Reading]:
    """Of those that put every point in one place, the first."""
    kept: dict[tuple[complex, ...], Reading] = {}
    for reading in readings:
        kept.setdefault(reading.places, reading)
    return list(kept.values())
