"""The integral of a function that may jump: it is fitted piece by piece, and the pieces shrink round each jump."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from graphoan.many import Array

_SHARES = np.linspace(0, 1, 5)
_TO_POWERS = np.linalg.inv(np.vander(_SHARES, increasing=True)).T  # a quartic through five values
_FOURTH_DIFFERENCE = np.array([1, -4, 6, -4, 1])
_PARTS = 8
_ROUNDS = 8
_MOST_PIECES = 4000  # that are divided in one round
_TOLERANCE = 1e-12  # of the largest value times the whole length
_JUMP = 1e-4  # of the largest value
_NARROW = 1e-6  # of the whole length


class _Pieces(NamedTuple):
    starts: Array
    widths: Array
    values: Array  # five to a piece

    def only(self, chosen: Array) -> _Pieces:
        return _Pieces(self.starts[chosen], self.widths[chosen], self.values[chosen])


class Integral:
    """From the first of the `edges`. The function is looked at four times between each two of them."""

    def __init__(self, function: Callable[[Array], Array], edges: Array) -> None:
        self.length = float(edges[-1] - edges[0])
        self._pieces = _refined(function, edges)
        starts, widths, values = self._pieces
        self._powers = values @ _TO_POWERS / np.arange(1, 6) * widths[:, None]
        self._before = np.concatenate([[0.0], np.cumsum(self._powers.sum(axis=1))])
        self.places: Array = np.append((starts[:, None] + widths[:, None] * _SHARES[:-1]).ravel(), edges[-1])
        self.largest = float(abs(values).max())  # of the function

    @property
    def whole(self) -> float:
        return float(self._before[-1])

    def to(self, place: Array) -> Array:
        starts, widths, _ = self._pieces
        piece = np.clip(np.searchsorted(starts, place, side="right") - 1, 0, len(starts) - 1)
        share = np.asarray((place - starts[piece]) / widths[piece])
        return np.asarray(self._before[piece] + (self._powers[piece] * share[..., None] ** np.arange(1, 6)).sum(-1))

    @property
    def jumps(self) -> list[float]:
        """Where the function jumps, but for the two ends."""
        starts, widths, values = self._pieces
        steep = (widths < _NARROW * self.length) & (np.ptp(values, axis=1) > _JUMP * self.largest)
        found = [float(self.places[0])]
        for place in starts[steep]:
            if min(place - found[-1], self.places[-1] - place) > 10 * _NARROW * self.length:
                found.append(float(place))
        return found[1:]


def _refined(function: Callable[[Array], Array], edges: Array) -> _Pieces:
    pieces = _sampled(function, edges[:-1], np.diff(edges))
    allowed = _TOLERANCE * abs(pieces.values).max() * (edges[-1] - edges[0])
    settled = []
    for _ in range(_ROUNDS):
        rough = abs(pieces.values @ _FOURTH_DIFFERENCE) * pieces.widths > allowed
        if not 0 < rough.sum() <= _MOST_PIECES:
            break
        settled.append(pieces.only(~rough))
        starts, widths, _ = pieces.only(rough)
        parts = starts[:, None] + widths[:, None] * np.arange(_PARTS) / _PARTS
        pieces = _sampled(function, parts.ravel(), np.repeat(widths / _PARTS, _PARTS))
    whole = _Pieces(*map(np.concatenate, zip(*settled, pieces, strict=True)))
    return whole.only(np.argsort(whole.starts))


def _sampled(function: Callable[[Array], Array], starts: Array, widths: Array) -> _Pieces:
    places = starts[:, None] + widths[:, None] * _SHARES
    return _Pieces(starts, widths, function(places.ravel()).reshape(places.shape))
