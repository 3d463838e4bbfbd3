"""Solve very many positions a chunk at a time, and gather the results in whole arrays."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable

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
    kinds = {name: _kinds(values) for name, values in chunk.items()}
    widths = [kind.itemsize for each in kinds.values() for kind in each]
    block = np.zeros(sum(widths) * count, np.uint8)
    pieces = iter(np.split(block, np.cumsum(widths) * count))
    wholes: Gathered = {}
    for name, each in kinds.items():
        wholes[name] = [next(pieces).view(kind) for kind in each]
    return wholes


def _kinds(values: Iterable[Point]) -> list[np.dtype[np.inexact]]:
    return [np.result_type(value, float) for value in values]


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
