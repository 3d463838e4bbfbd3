"""Label placement: each label takes the cheapest free place beside its anchor, or further off on a leader line."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

import numpy as np
import shapely
from msgspec import Struct

from graphoan.drawing.lettering import letter
from graphoan.drawing.primitives import Tag
from graphoan.drawing.symbols import xy
from graphoan.language.text import Text
from graphoan.many import Array, points
from graphoan.plane import Box, cross

CLEARANCE = 0.65  # mm kept free round the ink of a label
USUAL_GAP = 1.2  # mm between a label and its anchor
_COMPASS = np.exp(2j * np.pi * np.arange(16) / 16)
# A box touches a circle round its anchor with a side, or with a corner on a slant.
_LEAN = np.clip(_COMPASS.real * 2.3, -1, 1) + 1j * np.clip(_COMPASS.imag * 2.3, -1, 1)
Rings = tuple[float, ...]  # distances from an anchor, in mm
_BESIDE = (0.0, 1.3)
_LEADERS = ((5, 8, 12), (17, 24, 33), (45, 60, 80, 110, 150, 220))
_OUTSIDE = (400, 9000)  # only for a label that has no other place
_WORD_GAP = 1.2  # labels side by side must not read as one
_BESIDE_A_POINT = 3.0  # mm
_THIN_LINE_COST = 3.0
_LEADER_COST = 2.6
_COST_OF_DISTANCE = 0.09  # for each mm of a leader
_COST_OF_CROSSING = 1.5  # another leader
_THROUGH_A_LABEL = 1000  # the cost of a leader that runs through one
_MANY_LABELS = 40
_USUAL_SIDE = 0.2 + 0.2j


class Wish(Struct, frozen=True, eq=False):
    """A label to be placed near one of its anchors, the first being best."""

    text: Text
    anchors: tuple[complex, ...]
    height: float
    gap: float = USUAL_GAP
    toward: complex = 0j  # the side that it would rather be on
    rank: int = 0  # the lower ranks choose first
    optional: bool = False  # left out if there is no clear place beside it
    leader: bool = False  # always on a leader line
    tag: Tag = Tag()


class Placed(NamedTuple):
    wish: Wish
    at: complex  # the left end of the baseline
    box: Box
    leader: tuple[complex, complex] | None


class _Choice(NamedTuple):
    cost: float
    box: Box
    leader: tuple[complex, complex] | None = None


class _Candidates(NamedTuple):
    """Places where labels could go, each a box with its clearance. The arrays have an item for each."""

    low: Array
    high: Array
    anchors: Array
    directions: Array
    costs: Array
    wishes: Array  # the number of the wish that it is for

    def where(self, which: Array | slice) -> _Candidates:
        return _Candidates(*(each[which] for each in self))

    def nearest(self, places: Array) -> Array:
        """The point of each box that is nearest to its place, or to each in its column of places."""
        x = np.minimum(np.maximum(places.real, self.low.real), self.high.real)
        y = np.minimum(np.maximum(places.imag, self.low.imag), self.high.imag)
        return np.asarray(x + 1j * y)

    def box(self, n: int) -> Box:
        low = complex(self.low[n])
        high = complex(self.high[n])
        return Box(low.real, low.imag, high.real, high.imag)


def _candidates(wishes: Sequence[Wish], rings: Rings) -> _Candidates:
    """Rings of places round each anchor of each wish: a row for each anchor, until they are flattened."""
    rows = []
    for number, wish in enumerate(wishes):
        half_size = _half_size(wish)
        for choice, anchor in enumerate(wish.anchors):
            rows.append((number, choice, anchor, half_size, wish.gap, wish.toward or _USUAL_SIDE))
    numbers, order, anchors, half, gap, liked = (np.array(column)[:, None] for column in zip(*rows, strict=True))
    ring, direction, lean = _round_an_anchor(rings)
    centres = anchors + direction * (gap + ring) + lean.real * half.real + 1j * lean.imag * half.imag
    remoteness = np.where(ring < 2, 0.6 * ring, _COST_OF_DISTANCE * ring)
    costs = 0.25 * order + remoteness - 0.6 * (direction * liked.conjugate()).real
    return _Candidates(
        low=(centres - half).ravel(),
        high=(centres + half).ravel(),
        anchors=anchors.repeat(len(ring)),
        directions=np.tile(direction, len(rows)),
        costs=costs.ravel(),
        wishes=numbers.repeat(len(ring)),
    )


@cache
def _round_an_anchor(rings: Rings) -> tuple[Array, Array, Array]:
    """The distance, the direction and the lean of each place."""
    return np.tile(rings, len(_COMPASS)), _COMPASS.repeat(len(rings)), _LEAN.repeat(len(rings))


def _half_size(wish: Wish) -> complex:
    ink = Box(*letter(wish.text, wish.height).box)
    return complex(ink.width, ink.height) / 2 + CLEARANCE * (1 + 1j)


def _hits(tree: shapely.STRtree, shapes: Array) -> Array:
    return np.bincount(tree.query(shapes, "intersects")[0], minlength=len(shapes))


def _cheapest(costs: Array) -> int:
    """Rounded, so that the last bits do not choose between equals."""
    return int(costs.round(6).argmin())


class _Placer:
    def __init__(self, hard: Sequence[shapely.Geometry], soft: Sequence[shapely.Geometry], marked: Array) -> None:
        self.hard = shapely.STRtree(hard)
        self.soft = shapely.STRtree(soft)
        self.marked = marked  # the points of the drawing
        self._points: list[complex] = marked.tolist()
        self.taken = np.empty((0, 4))
        self.leaders = np.empty((0, 2), complex)

    def rated(self, places: _Candidates) -> _Candidates:
        """Those that cover no main line or point, with thin lines added to their cost."""
        shapes = np.asarray(shapely.box(places.low.real, places.low.imag, places.high.real, places.high.imag))
        free = _hits(self.hard, shapes) == 0
        places = places.where(free)
        crossed = _hits(self.soft, shapes[free])
        return places._replace(costs=places.costs + _THIN_LINE_COST * np.minimum(np.sqrt(crossed), 1.4))

    def place(self, wish: Wish, near: _Candidates) -> Placed | None:
        best = None
        if not wish.leader:
            best = self._beside(near)
        if wish.optional and (best is None or best.cost > 2):
            return None
        _, box, leader = self._or_on_leader(wish, best)
        self.taken = np.concatenate([self.taken, [box]])
        if leader:
            self.leaders = np.concatenate([self.leaders, [leader]])
        left, bottom, _, _ = letter(wish.text, wish.height).box
        return Placed(wish, complex(box.left - left, box.bottom - bottom) + CLEARANCE * (1 + 1j), box, leader)

    def _are_vacant(self, places: _Candidates) -> Array:
        """Whether each covers no label or leader placed so far."""
        taken, leaders = self._near(places.low, places.high)
        left, bottom, right, top = taken.T[:, :, None]
        across = (places.low.real < right + _WORD_GAP) & (places.high.real + _WORD_GAP > left)
        vacant: Array = ~(across & (places.low.imag < top) & (places.high.imag > bottom)).any(axis=0)
        if len(leaders):
            pierced = _pierced(places.low[vacant], places.high[vacant], *leaders.T[:, :, None])
            vacant[vacant] = ~pierced.any(axis=0)
        return vacant

    def _near(self, *places: Array) -> tuple[Array, Array]:
        """The labels and leaders that reach the box round these places. While there are few, all are tried."""
        if len(self.taken) < _MANY_LABELS or not len(places[0]):
            return self.taken, self.leaders
        cloud = np.concatenate(places)
        box = Box(cloud.real.min(), cloud.imag.min(), cloud.real.max(), cloud.imag.max()).grown(2 * _WORD_GAP)
        low, high = map(np.asarray, box.corners)
        left, bottom, right, top = self.taken.T
        are_near = (left < box.right) & (right > box.left) & (bottom < box.top) & (top > box.bottom)
        return self.taken[are_near], self.leaders[_pierced(low, high, *self.leaders.T)]

    def _beside(self, places: _Candidates) -> _Choice | None:
        vacant = np.flatnonzero(self._are_vacant(places))
        best = None
        for n in vacant[places.costs[vacant].round(6).argsort(kind="stable")].tolist():
            cost = float(places.costs[n])
            if best and cost > best.cost - 1e-6:
                break
            box = places.box(n)
            cost += 3.5 * self._is_misleading(box, complex(places.anchors[n]))
            if best is None or cost < best.cost - 1e-6:
                best = _Choice(cost, box)
        return best

    def _is_misleading(self, box: Box, anchor: complex) -> bool:
        """A name that is nearer to another point would be read as that point's."""
        own = _distance(box, anchor) - 0.05
        around = box.grown(own)
        near = (each for each in self._points if around.left < each.real < around.right)
        return any(_distance(box, each) < own for each in near)

    def _or_on_leader(self, wish: Wish, best: _Choice | None) -> _Choice:
        """Try ever longer leaders, for as long as one could be cheaper than the best so far."""
        for rings in _LEADERS:
            if best and _is_good_enough(best.cost, rings[0]):
                break
            choice = self._on_leader(wish, rings)
            if choice and (best is None or choice.cost < best.cost):
                best = choice
        best = best or self._on_leader(wish, _OUTSIDE)
        assert best, "the last ring lies outside any drawing"
        return best

    def _on_leader(self, wish: Wish, rings: Rings) -> _Choice | None:
        places = _candidates([wish], rings)
        places = self.rated(places.where(self._are_vacant(places)))
        if not len(places.costs):
            return None
        starts = places.anchors + places.directions * _leader_gap(wish)
        ends = places.nearest(places.anchors)
        # A name that stands right beside another point is read as that point's, whatever its leader says.
        others = self.marked[abs(self.marked - places.anchors[0]) < rings[-1] + 20][:, None]
        misleading = (abs(others - places.nearest(others)) < _BESIDE_A_POINT).any(axis=0)
        costs = self._with_leaders(places.costs + 2.0 * misleading, starts, ends)
        best = _cheapest(costs)
        last_resort = rings[0] > 20
        if costs[best] >= _THROUGH_A_LABEL and not last_resort:
            return None
        return _Choice(float(costs[best]), places.box(best), (complex(starts[best]), complex(ends[best])))

    def _with_leaders(self, costs: Array, starts: Array, ends: Array) -> Array:
        """The costs of places, with those of the leaders that run to them."""
        spans = ends - starts
        clear = starts + spans * 0.25  # the first stretch may well lie on what the leader points at
        lines = np.asarray(shapely.linestrings(xy(np.stack([clear, ends], axis=1))))
        # A level or upright leader looks like a line of the drawing.
        square = np.minimum(abs(spans.real), abs(spans.imag)) < 1.2
        costs = costs + _LEADER_COST + 0.9 * _hits(self.hard, lines) + 0.8 * square
        taken, leaders = self._near(starts, ends)
        left, bottom, right, top = taken.T[:, :, None]
        inset = 0.3 + 0.3j
        pierced = _pierced(left + 1j * bottom + inset, right + 1j * top - inset, starts, ends)
        costs += _THROUGH_A_LABEL * pierced.any(axis=0)
        close = costs <= costs.min() + _COST_OF_CROSSING + 0.01  # the others could not become the cheapest
        first, second = leaders.T[:, :, None]
        ours = clear[close], ends[close]
        crossed = _astride(first, second, *ours) & _astride(*ours, first, second)
        costs[close] += _COST_OF_CROSSING * crossed.any(axis=0)
        return np.asarray(costs)


def _distance(box: Box, point: complex) -> float:
    across = max(box.left - point.real, point.real - box.right, 0)
    up = max(box.bottom - point.imag, point.imag - box.top, 0)
    return math.hypot(across, up)


def _is_good_enough(cost: float, distance: float) -> bool:
    """Whether a place of this cost is kept rather than one sought on a leader at least so long."""
    return cost < _LEADER_COST + _COST_OF_DISTANCE * distance + 0.3 or (distance > 15 and cost < 6)


def _leader_gap(wish: Wish) -> float:
    """A leader that was asked for touches its anchor; any other stops short, as the label would have."""
    if wish.leader:
        return 0
    return max(wish.gap - 0.6, 0)


def _cross(first: Array, second: Array) -> Array:
    return np.asarray(cross(points(first), points(second)))


def _astride(start: Array, end: Array, first: Array, second: Array) -> Array:
    """Whether two points lie on opposite sides of a line."""
    return _cross(end - start, first - start) * _cross(end - start, second - start) < 0


def _pierced(low: Array, high: Array, start: Array, end: Array) -> Array:
    """Whether a segment meets a box: they overlap along x, along y, and across the segment."""
    half = (high - low) / 2
    along = (end - start) / 2
    middle = start + along
    centre = low + half
    # Only these two are as many as boxes times segments, and as real numbers they are worked much sooner.
    right = middle.real - centre.real
    up = middle.imag - centre.imag
    x = abs(along.real)
    y = abs(along.imag)
    overlap = (abs(right) <= half.real + x) & (abs(up) <= half.imag + y)
    across = abs(along.real * up - along.imag * right) <= half.real * y + half.imag * x
    return np.asarray(overlap & across)


def place_labels(
    wishes: Sequence[Wish], hard: Sequence[shapely.Geometry], soft: Sequence[shapely.Geometry], marked: Array
) -> list[Placed]:
    """Labels never cover `hard` shapes or each other. They cross `soft` ones only where that is cheapest."""
    if not wishes:
        return []
    wishes = sorted(wishes, key=lambda wish: wish.rank)
    placer = _Placer(hard, soft, marked)
    places = placer.rated(_candidates(wishes, _BESIDE))
    edges = np.searchsorted(places.wishes, np.arange(len(wishes) + 1))
    labels = []
    for n, wish in enumerate(wishes):
        own = places.where(slice(edges[n], edges[n + 1]))
        if label := placer.place(wish, own):
            labels.append(label)
    return labels
