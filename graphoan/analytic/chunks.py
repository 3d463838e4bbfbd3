"""Solve very many positions a chunk at a time, and gather the results in whole arrays."""

from __future__ import annotations

from collections.abc import Callable, Hashable

import numpy as np

from graphoan.analytic.state import State
from graphoan.many import Array, is_many
from graphoan.mechanism.scheme import Mechanism
from graphoan.plane import Point

# Working arrays of this length stay in the processor's cache, and take the same memory for any count.
_CHUNK = 6144

# Under each name some values, real or complex. Each is an array over the positions, or one number for them all.
Columns = dict[Hashable, tuple[Point, ...]]
Gathered = dict[Hashable, list[Array]]


def in_chunks(mechanism: Mechanism, coordinates: Array, columns: Callable[[State], Columns]) -> Gathered:
    """Each value in the shape of `coordinates`; a vector has a last axis more, for x and y."""
    flat = coordinates.ravel()
    wholes: Gathered = {}
    for start in range(0, max(flat.size, 1), _CHUNK):
        part = slice(start, start + _CHUNK)
        chunk = columns(State(mechanism, flat[part]))
        if start == 0:
            wholes = _allocated(chunk, flat.size)
        _store(chunk, wholes, part)
    return {name: _shaped(arrays, coordinates.shape) for name, arrays in wholes.items()}


def _allocated(chunk: Columns, count: int) -> Gathered:
    """All the results in one block of zeros, which the system hands out much faster than many small ones."""
    size = 0
    for values in chunk.values():
        size += count * sum(_kind(value).itemsize for value in values)
    free: Array = np.zeros(size, np.uint8)
    wholes: Gathered = {name: [] for name in chunk}
    for name, values in chunk.items():
        for kind in map(_kind, values):
            taken = count * kind.itemsize
            wholes[name].append(free[:taken].view(kind))
            free = free[taken:]
    return wholes


def _kind(value: Point) -> np.dtype[np.generic]:
    return np.result_type(value, float)


def _store(chunk: Columns, wholes: Gathered, part: slice) -> None:
    for name, values in chunk.items():
        for whole, value in zip(wholes[name], values, strict=True):
            # Memory that is left at zero costs nothing.
            if is_many(value) or value:
                whole[part] = value


def _shaped(arrays: list[Array], shape: tuple[int, ...]) -> list[Array]:
    shaped = []
    for array in arrays:
        if np.iscomplexobj(array):
            shaped.append(array.view(float).reshape(*shape, 2))
        else:
            shaped.append(array.reshape(shape))
    return shaped
