"""Bring some misfits to zero by Newton's method, in steps no longer than have proved safe."""

from __future__ import annotations

from collections.abc import Callable
from typing import TypeAlias

import numpy as np
from msgspec import Struct

from graphoan.many import Array

Misfits: TypeAlias = "Callable[[Array], Array | None]"  # None where they do not exist

MET = 1e-6
_SHARP = 1e-12
_NUDGE = 1e-6
_FIRST_STRIDE = 0.2
_SHORTEST_STRIDE = 1e-7
_MOST_STEPS = 40
_STALLED = 0.98  # a step that leaves this share of the misfit has gained nothing
_MOST_STALLS = 3


class Stop(Struct, frozen=True):
    place: Array
    misfits: Array

    @property
    def size(self) -> float:
        return float(np.linalg.norm(self.misfits))

    @property
    def met(self) -> bool:
        return self.size < MET


def slopes(misfits: Misfits, at: Stop, nudge: float = _NUDGE) -> Array | None:
    """A row for each misfit, and a column for each coordinate."""
    columns = []
    for step in np.diag(nudge * np.maximum(abs(at.place), 1)):
        if (ahead := misfits(at.place + step)) is not None:
            columns.append((ahead - at.misfits) / step.sum())
        elif (behind := misfits(at.place - step)) is not None:
            columns.append((at.misfits - behind) / step.sum())
        else:
            return None
    return np.array(columns).T


def descend(misfits: Misfits, start: Stop) -> Stop:
    """To the nearest place downhill where they vanish, or else to where they are least."""
    stop = start
    stride = _FIRST_STRIDE
    stalls = 0
    for _ in range(_MOST_STEPS):
        if stop.size < _SHARP or stalls >= _MOST_STALLS or (matrix := slopes(misfits, stop)) is None:
            break
        further, stride = _step(misfits, stop, matrix, stride)
        if further is stop:
            break
        if further.size > _STALLED * stop.size and stride <= _FIRST_STRIDE:
            stalls += 1
        stop = further
    return stop


def _step(misfits: Misfits, stop: Stop, matrix: Array, stride: float) -> tuple[Stop, float]:
    """A better place, if there is one, and the stride to try next."""
    while stride > _SHORTEST_STRIDE:
        move = _damped(matrix, stop.misfits, stride)
        length = float(np.linalg.norm(move))
        there = misfits(stop.place + move)
        if there is not None and np.linalg.norm(there) < stop.size:
            surprise = np.linalg.norm(there - stop.misfits - matrix @ move)
            if surprise < 0.2 * np.linalg.norm(matrix @ move):
                stride = max(stride, 3 * length)
            return Stop(stop.place + move, there), stride
        if stop.met:
            break  # what is left is the arithmetic's noise
        stride = length / 4
    return stop, stride


def _damped(matrix: Array, misfits: Array, stride: float) -> Array:
    """Levenberg's step: Newton's, turned toward the steepest descent until it is short enough."""
    left, sizes, right = np.linalg.svd(matrix, full_matrices=False)
    along = left.T @ misfits
    damping = 1e-18 * sizes[0] ** 2 + 1e-300
    while True:
        move: Array = -right.T @ (sizes * along / (sizes**2 + damping))
        if np.linalg.norm(move) <= stride:
            return move
        damping *= 2
