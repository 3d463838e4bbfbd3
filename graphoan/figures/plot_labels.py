"""Positions' names beside their markers on a hodograph. Distances are in points."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np
from msgspec import Struct

from graphoan.many import Array

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_WAYS = np.exp(2j * np.pi * np.arange(16) / 16)
_TOUCHING = 6
_HALF_LETTER = 2.3


class _Cluster(Struct, frozen=True):
    """Markers that touch, and so share a label."""

    value: complex
    names: list[str]


def label_markers(axes: Axes, curve: Array, markers: Array, names: Sequence[str], size: float) -> None:
    """Each label takes the freest place round its marker."""
    clusters = _clusters(axes, markers, names)
    line = _on_page(axes, curve[np.isfinite(curve)])
    taken = list(clusters)
    for at, cluster in clusters.items():
        label = ", ".join(cluster.names)
        half = _HALF_LETTER * len(label)
        shifts = _WAYS.real * (6 + half) + 9j * _WAYS.imag
        letters = at + shifts[:, None] + np.linspace(2 - half, half - 2, len(label))
        from_marks = _clearance(letters, taken)
        from_line = _clearance(letters, [at, *line])
        best = int((2 * np.minimum(from_marks, 9) + np.minimum(from_line, 8)).argmax())
        taken += list(letters[best])
        words = axes.annotate(label, _xy(cluster.value), _xy(shifts[best]), textcoords="offset points", size=size)
        words.set(ha="center", va="center", in_layout=False)


def _clusters(axes: Axes, markers: Array, names: Sequence[str]) -> dict[complex, _Cluster]:
    """By their places on the page."""
    clusters: dict[complex, _Cluster] = {}
    for value, at, name in zip(markers, _on_page(axes, markers), names, strict=True):
        if np.isfinite(at):
            near = next((each for each in clusters if abs(each - at) < _TOUCHING), at)
            clusters.setdefault(near, _Cluster(value, [])).names.append(name)
    return clusters


def _on_page(axes: Axes, values: Array) -> Array:
    pixels = axes.transData.transform(np.column_stack([values.real, values.imag]))
    places: Array = (pixels @ np.array([1, 1j])) * 72 / axes.figure.dpi
    return places


def _clearance(letters: Array, obstacles: Sequence[complex]) -> Array:
    """For each place that a label may take: from its nearest letter to the nearest obstacle."""
    nearest: Array = abs(letters[..., None] - np.array(obstacles)).min((1, 2))
    return nearest


def _xy(point: complex) -> tuple[float, float]:
    return point.real, point.imag
