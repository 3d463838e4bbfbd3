"""Whole straight lines from a page's pieces: dashes are joined, and shafts are taken on to their tips and hinges."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
import shapely

from graphoan.many import Array
from graphoan.reading.drawings.page import Page
from graphoan.reading.drawings.shapes import Shapes, as_points, shapes_of

_GAP = 3.2  # mm between two pieces of one line
_IN_LINE = 0.12  # mm
_STRAIGHT = 0.22  # mm by which the pieces of a line may stray; more, and they are a curve
_PARALLEL = 0.004  # the sine of an angle
_SHORT_OF = 1.6  # mm by which a shaft may stop short of its arrowhead
_TO_A_TIP = 0.25  # mm by which a shaft may pass beside its arrow's tip
_ALONG_A_HEAD = 0.98  # the cosine of the angle between the two
_TO_A_CENTRE = 0.3  # mm by which a link's line may pass beside its hinge's centre
_TO_A_RIM = 0.4  # and stop short of its rim
_ON_A_RIM = 0.1
_LEAST_HINGE = 1.0  # mm in radius; a smaller circle only marks a point
_TO_A_BLOCKS_HINGE = 10.0  # mm from its edge, at the most
_SHORTEST_LINE = 1.2
_OWN_ENDS = 6.0  # mm: a longer piece was drawn for itself, so its ends are points of the drawing
_CELL = 0.5  # mm
_MOST_IN_A_CELL = 24  # ends; more are a blot


class Lines(NamedTuple):
    starts: Array
    ends: Array
    tips: Array  # of the arrowheads that have a shaft
    headings: Array  # the way that each of them points
    centres: Array  # of the small circles
    corners: Array  # the ends of lines, and of long pieces within them


def lines_of(page: Page) -> Lines:
    shapes = shapes_of(page)
    kept = _distinct(shapes.starts, shapes.ends)
    pieces = np.stack([shapes.starts[kept], shapes.ends[kept]])
    lines, crooked = _joined(pieces, slant=1.0)
    # Two lines that start together, at a narrow angle, have just been taken for one that is crooked.
    lines = np.concatenate([lines, *_joined(crooked, slant=_PARALLEL)], axis=1)
    lines, shafted = _to_tips(lines, shapes)
    lines = _to_centres(lines, shapes.centres, shapes.radii + _TO_A_RIM)
    lines = lines[:, _lengths(lines) > _SHORTEST_LINE]
    lines = _into_blocks(lines, shapes)
    long = pieces[:, _lengths(pieces) > _OWN_ENDS]
    corners = np.append(lines, long)
    _, on_rims = near_pairs(shapes.centres, corners, shapes.radii + _ON_A_RIM)
    axes = (shapes.tips - shapes.bases)[shafted]
    return Lines(
        lines[0], lines[1], shapes.tips[shafted], axes / abs(axes), shapes.centres, np.delete(corners, on_rims)
    )


def _distinct(starts: Array, ends: Array) -> Array:
    """Without repeats, and without the mass of a blot, which would only take time."""
    rounded = np.sort(np.stack([starts, ends], axis=1).round(2), axis=1)
    _, kept = np.unique(rounded.view(float), axis=0, return_index=True)
    _, cells, counts = np.unique((starts[kept] / _CELL).round(), return_inverse=True, return_counts=True)
    return np.asarray(kept[(counts[cells] <= _MOST_IN_A_CELL) | (abs(ends - starts)[kept] > _OWN_ENDS)])


def near_pairs(first: Array, second: Array, distance: float | Array) -> tuple[Array, Array]:
    """The indices of the places of two sets that lie within a distance of each other."""
    boxes = shapely.box(first.real - distance, first.imag - distance, first.real + distance, first.imag + distance)
    one, other = shapely.STRtree(as_points(second)).query(boxes)
    near = abs(first[one] - second[other]) <= np.broadcast_to(distance, first.shape)[one]
    return one[near], other[near]


def _lengths(pieces: Array) -> Array:
    return np.asarray(abs(pieces[1] - pieces[0]))


def _outward(lines: Array, ends: Array) -> Array:
    """The way in which a line would go on past each of these ends. All the starts are numbered first."""
    count = max(lines.shape[1], 1)
    return np.asarray(_units(lines)[ends % count] * np.where(ends < count, -1, 1))


def _units(pieces: Array) -> Array:
    spans = pieces[1] - pieces[0]
    return np.asarray(spans / np.maximum(abs(spans), 1e-9))


def _joined(pieces: Array, slant: float) -> tuple[Array, Array]:
    """The straight lines, and the pieces that are left. Each has a row of starts and a row of ends."""
    count = pieces.shape[1]
    one, other = (each % max(count, 1) for each in near_pairs(pieces.ravel(), pieces.ravel(), _GAP))
    lengths = _lengths(pieces)
    longer = (lengths[one] > lengths[other]) | ((lengths[one] == lengths[other]) & (one < other))
    one = one[longer]
    other = other[longer]
    axes = _units(pieces)[one].conj()
    astray = abs(((pieces[:, other] - pieces[0, one]) * axes).imag).max(axis=0, initial=0.0)
    linked = (astray < _IN_LINE) & (abs((_units(pieces)[other] * axes).imag) <= slant)
    groups = _groups(count, one[linked], other[linked])
    return _spanned(pieces, groups)


def _groups(count: int, one: Array, other: Array) -> Array:
    """For each item, the least number among those that are linked to it."""
    groups = np.arange(count)
    while (groups[one] != groups[other]).any():
        least = np.minimum(groups[one], groups[other])
        np.minimum.at(groups, groups[one], least)
        np.minimum.at(groups, groups[other], least)
        for _ in range(3):
            groups = groups[groups]
    while (groups != groups[groups]).any():
        groups = groups[groups]
    return groups


def _spanned(pieces: Array, groups: Array) -> tuple[Array, Array]:
    """One line from end to end of each group that is straight. The pieces of any other stay as they are."""
    ends = pieces.ravel()
    owners = np.tile(groups, 2)
    along = ((ends - pieces[0, owners]) * _units(pieces)[owners].conj()).real
    order = np.lexsort((along, owners))
    _, firsts, numbers = np.unique(owners[order], return_index=True, return_inverse=True)
    spans = np.stack([ends[order[firsts]], ends[order[np.roll(firsts, -1) - 1]]])
    astray = abs(((ends[order] - spans[0, numbers]) * _units(spans)[numbers].conj()).imag)
    straight = np.bincount(numbers, astray > _STRAIGHT, len(firsts)) == 0
    of_curves = np.isin(groups, owners[order[firsts]][~straight])
    return spans[:, straight], pieces[:, of_curves]


def _to_tips(lines: Array, shapes: Shapes) -> tuple[Array, Array]:
    """With whether each arrowhead has a shaft. One that has none is a letter, or a head on an arc."""
    axes = shapes.tips - shapes.bases
    heads, ends = near_pairs(shapes.tips - axes / 2, lines.ravel(), abs(axes) / 2 + _SHORT_OF)
    outward = _outward(lines, ends).conj()
    beyond = (shapes.tips[heads] - lines.ravel()[ends]) * outward
    leads = (abs(beyond.imag) < _TO_A_TIP) & ((axes[heads] * outward).real > _ALONG_A_HEAD * abs(axes[heads]))
    lengthened = lines.ravel().copy()
    longer = leads & (beyond.real > 0)
    lengthened[ends[longer]] = shapes.tips[heads[longer]]
    lines = lengthened.reshape(2, -1)
    return lines, np.isin(np.arange(len(axes)), heads[leads]) | _lie_along(lines, shapes.tips, axes)


def _lie_along(lines: Array, tips: Array, axes: Array) -> Array:
    """A head in the middle of a line belongs to a shorter vector that lies under a longer one."""
    heads, numbers = line_tree(lines[0], lines[1]).query(as_points(tips), "dwithin", _TO_A_TIP)
    along = abs((axes[heads] * _units(lines)[numbers].conj()).real) > _ALONG_A_HEAD * abs(axes[heads])
    long = _lengths(lines)[numbers] > 1.5 * abs(axes[heads])
    return np.isin(np.arange(len(tips)), heads[along & long])


def line_tree(starts: Array, ends: Array) -> shapely.STRtree:
    return shapely.STRtree(
        np.asarray(shapely.linestrings(np.stack([starts, ends], axis=1).view(float).reshape(-1, 2, 2)))
    )


def _into_blocks(lines: Array, shapes: Shapes) -> Array:
    """A rod may stop at the edge of its slider, whose hinge then stands alone."""
    met, _ = line_tree(*lines).query(as_points(shapes.centres), "dwithin", _TO_A_CENTRE)
    is_alone = shapes.radii > _LEAST_HINGE
    is_alone[met] = False
    is_rod = _lengths(lines) > 2 * _TO_A_BLOCKS_HINGE
    lines = lines.copy()
    lines[:, is_rod] = _to_centres(
        lines[:, is_rod], shapes.centres[is_alone], np.full(is_alone.sum(), _TO_A_BLOCKS_HINGE)
    )
    return lines


def _to_centres(lines: Array, centres: Array, reaches: Array) -> Array:
    """A link's line stops at the rim of its hinge."""
    circles, ends = near_pairs(centres, lines.ravel(), reaches)
    outward = _outward(lines, ends).conj()
    beyond = (centres[circles] - lines.ravel()[ends]) * outward
    aims = (abs(beyond.imag) < _TO_A_CENTRE) & (beyond.real > 0)
    lengthened = lines.ravel().copy()
    lengthened[ends[aims]] += beyond.real[aims] / outward[aims]
    return np.asarray(lengthened.reshape(2, -1))
