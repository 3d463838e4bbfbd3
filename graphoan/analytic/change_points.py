"""Follow a dyad from the sketch by its margin: at a touch of zero the side changes, and below it the range ends."""

from __future__ import annotations

import numpy as np
from msgspec import Struct

from graphoan.analytic.branches import Followed, Side
from graphoan.analytic.dyads import ClosedForm
from graphoan.analytic.linkage import Linkage
from graphoan.analytic.loops import Loops
from graphoan.analytic.zoom import Curve, last_positive, lowest
from graphoan.many import Array

_GRID = 0.25  # degrees
_TOUCH = 1e-10  # a margin that dips no further than this from zero is a change point


class _Scan(Struct, frozen=True):
    """Where the margin first turns negative on the way, if it does, and the change points before that."""

    stop: float | None
    flips: list[float]


def follow_dyad(linkage: Linkage, dyad: ClosedForm, side: int) -> Followed:
    """The branch on which the dyad has this side at the sketch."""
    reach = linkage.reach
    start = linkage.scheme.sketch.angle
    step = _GRID * reach.degree

    def margin(coordinates: Array) -> Array:
        bodies = linkage.sweep(coordinates)
        return dyad.place(bodies, side) + np.zeros_like(coordinates)

    if not reach.full:
        forth = _scan(margin, start, reach.high, step)
        back = _scan(margin, start, reach.low, step)
        return _limited(linkage, dyad, side, back, forth)
    forth = _scan(margin, start, start + reach.period, step)
    if forth.stop is None:
        return _periodic(linkage, dyad, side, forth.flips)
    back = _scan(margin, start, start - reach.period, step)
    if back.stop is None:
        # It fails to close by so little that the way back did not show it.
        back = _Scan(forth.stop - reach.period, back.flips)
    return _limited(linkage, dyad, side, back, forth)


def _periodic(linkage: Linkage, dyad: ClosedForm, side: int, flips: list[float]) -> Followed:
    period = linkage.reach.period
    if len(flips) % 2:
        # The dyad has come round bent the other way, and needs as long again to come back.
        flips = flips + [flip + period for flip in flips]
        period *= 2
    branch = _branch(linkage, dyad, period, side, flips)
    return Followed(branch, coincidences=_coincidences(linkage, branch))


def _limited(linkage: Linkage, dyad: ClosedForm, side: int, back: _Scan, forth: _Scan) -> Followed:
    first_side = side * (-1) ** len(back.flips)
    branch = _branch(linkage, dyad, None, first_side, sorted(back.flips + forth.flips))
    return Followed(branch, back.stop, forth.stop, _coincidences(linkage, branch))


def _branch(linkage: Linkage, dyad: ClosedForm, period: float | None, side: int, flips: list[float]) -> Side:
    scheme = linkage.scheme
    loops = Loops(scheme.links, dyad.group, scheme.size)
    return Side(scheme.sketch.angle, period, side, tuple(flips), loops=loops, dyad=dyad)


def _coincidences(linkage: Linkage, branch: Side) -> tuple[float, ...]:
    return tuple(flip for flip in branch.flips if branch.dyad.hinges_coincide(linkage.place(flip)))


def _scan(margin: Curve, start: float, end: float, step: float) -> _Scan:
    count = int(abs(end - start) / step) + 2
    # One step more at either end, so that a dip in the first or the last step shows as one.
    grid = start + (end - start) * np.arange(-1, count + 2) / count
    values = margin(grid)
    stop = _first_negative(values)
    flips: list[float] = []
    for n in _dips(values):
        if n >= stop:
            break
        bottom, depth = lowest(margin, grid[n - 1], grid[n + 1])
        if not min(start, end) < bottom < max(start, end):
            continue
        if depth < -_TOUCH:
            return _Scan(last_positive(margin, grid[max(n - 1, 1)], bottom), flips)
        if depth < _TOUCH:
            flips.append(bottom)
    if stop == len(grid):
        return _Scan(None, flips)
    return _Scan(last_positive(margin, grid[max(stop - 1, 1)], grid[stop]), flips)


def _first_negative(values: Array) -> int:
    """Its index, leaving out the two extra steps; past the end if there is none."""
    negative = values[1:-1] < -_TOUCH
    if negative.any():
        return int(negative.argmax()) + 1
    return len(values)


def _dips(values: Array) -> Array:
    """The indices of the minima that are sharp enough to reach zero between two steps."""
    before = values[:-2]
    middle = values[1:-1]
    after = values[2:]
    bend = before + after - 2 * middle
    return np.flatnonzero((middle < before) & (middle <= after) & (middle < bend + _TOUCH)) + 1
