"""Positions that the file does not list: a crank pin's vector tells the angle, and other images bear it out."""

from __future__ import annotations

from functools import lru_cache
from itertools import product

import numpy as np

from graphoan.analytic.state import State
from graphoan.many import Array, reals
from graphoan.marking.drawings.ink import Ink
from graphoan.mechanism.driver import Crank
from graphoan.mechanism.scheme import Mechanism
from graphoan.plane import unwrapped

_STEPS = 1440
_SHORTEST = 12.0  # mm
_SAME = 1.2  # degrees
_MOST = 16
_MOST_IMAGES = 5
_MOST_ENDS = 6  # on one line
_TELLING = 0.1  # of the pin's vector: an image nearer to the pole or to the pin's would fit anywhere
_WHOLE_DEGREE = 0.15  # an angle so near to one is meant for it


@lru_cache(maxsize=8)
def _shapes(mechanism: Mechanism) -> Array:
    """The first hinges' velocities over the pin's: a row for each, and a column for each step of a turn."""
    drive = mechanism.drive
    angles = np.arange(_STEPS) * 360 / _STEPS
    state = State(mechanism, angles, rates=(1.0, 0.0))
    images = [(point, "") for _, point in mechanism.pins]
    images += [(slide.point, slide.guide) for slide in mechanism.slides]
    with np.errstate(all="ignore"):
        shapes = np.array([state.velocity(*image) / state.velocity(drive.pin) for image in dict.fromkeys(images)])
        shapes[:, ~np.broadcast_to(mechanism.assembly.reach.holds(reals(angles)), angles.shape)] = np.nan
    telling = np.nanmax(_from_ends(shapes), axis=1, initial=0) > 1e-6
    _, distinct = np.unique(np.nan_to_num(shapes[telling]).round(6).sum(axis=1), return_index=True)
    return np.asarray(shapes[telling][np.sort(distinct)[:_MOST_IMAGES]])


def _from_ends(shapes: Array) -> Array:
    """How far each image is from the pole, or from the pin's image if that is nearer."""
    return np.asarray(np.minimum(abs(shapes), abs(shapes - 1)))


def other_angles(ink: Ink, mechanism: Mechanism, known: list[float], taken: set[complex]) -> list[float]:
    """The likeliest first. The vectors that end at `taken` corners have been read already."""
    drive = mechanism.drive
    if not isinstance(drive, Crank) or mechanism.static or mechanism.assembly.reach.turns > 1:
        return []
    promise = _promising_angles(ink, mechanism, drive, taken)
    found: list[float] = []
    for angle in sorted(promise, key=lambda each: -promise[each]):
        if all(abs(unwrapped(angle - other, 0.0)) > _SAME for other in (*known, *found)):
            found.append(angle)
    return found[:_MOST]


def _promising_angles(ink: Ink, mechanism: Mechanism, drive: Crank, taken: set[complex]) -> dict[float, float]:
    """Each vector is taken for the pin's. Its angle's promise is how near to corners the other images then fall."""
    poles, ends = _vectors(ink, taken)
    pin = mechanism.links[drive.link].points
    lead = (pin[drive.pin] - pin[drive.pivot]) / (pin[drive.pointer] - pin[drive.pivot])
    angles = np.degrees(np.angle((ends - poles) / (1j * drive.sense * lead))) % 360
    shapes = _shapes(mechanism)[:, np.round(angles * _STEPS / 360).astype(int) % _STEPS]
    slack = 0.5 + 0.015 * abs(ends - poles)
    misses = ink.distances(poles + (ends - poles) * np.nan_to_num(shapes, nan=1e3), 6.0) / slack
    first_fits = misses[:1].max(axis=0, initial=0) < 1
    promise: dict[float, float] = {}
    is_telling = (_from_ends(shapes[:1]) > _TELLING).all(axis=0)
    for n in np.flatnonzero(first_fits & is_telling):
        image = complex(poles[n] + (ends[n] - poles[n]) * shapes[0, n])
        if ink.joining(complex(ends[n]), image) is not None or misses[:, n].max() < 0.5:
            promise[_as_meant(float(angles[n]))] = float(np.maximum(1 - misses[:, n], 0).sum())
    return promise


def _as_meant(angle: float) -> float:
    return float(round(angle) if abs(angle - round(angle)) < _WHOLE_DEGREE else round(angle, 1))


def _vectors(ink: Ink, taken: set[complex]) -> tuple[Array, Array]:
    """Along each line, between two corners that are its own ends or tips, and at which other lines meet it."""
    pairs = []
    for line, stops in enumerate(ink.stops):
        met = [each for each in stops if ink.directions_at(each) > 1]
        outer = [ink.corners[each] for each in met if ink.ends_at(line, each) or each in ink.dots][:_MOST_ENDS]
        tips = [ink.corners[each] for each in met if each in ink.headings][:_MOST_ENDS]
        for pole, end in product(outer, {*outer, *tips}):
            if abs(end - pole) > _SHORTEST and end not in taken:
                pairs.append((pole, end))
    poles, ends = np.array(pairs, complex).reshape(-1, 2).T
    return poles, ends
