"""How much a line or a corner says for a reading: the log of the odds that it is meant, against its being chance."""

from __future__ import annotations

import math

SLANT = math.sin(math.radians(3.2))  # the most by which a line may be off its direction
# What each further sign adds.
CLOSING_LINE = 2.3  # between two points that are both fixed already
SHARED_LINE = 0.3  # one that has counted before
ARROW = 1.0
HINGE = 2.0
LETTER = 1.5
# What each departure from the right plan takes away.
KNOWN_SLIP = -3.0  # a part reversed, halved or left out; a line parallel; a mirrored figure
ANY_LENGTH = -3.0
UNSEEN = -2.0

_SQUARE = 0.7  # tables and frames are full of level and upright lines
_LINES_PER_DEGREE = 0.018  # through any one corner
_CORNERS_PER_MM = 0.033  # along any one line
# Shares of drawings, each with its standard deviation: CAD, a hand, and a poor hand.
_DEGREES = ((0.4, 0.12), (0.5, 0.7), (0.1, 2.0))
_MILLIMETRES = ((0.45, 0.15), (0.45, 0.6), (0.1, 1.5))


def _density(error: float, mixture: tuple[tuple[float, float], ...], further: float) -> float:
    total = 1e-9
    for share, own in mixture:
        deviation = math.hypot(own, further)
        total += share / (2.507 * deviation) * math.exp(-0.5 * min((error / deviation) ** 2, 99))
    return total


def is_square(direction: complex) -> bool:
    return min(abs(direction.real), abs(direction.imag)) < 0.012 * abs(direction)


def of_direction(span: complex, direction: complex) -> float:
    """For a line that is drawn along a span, where a direction was expected."""
    length = abs(span)
    error = math.degrees(abs((span / direction).imag) / length)
    odds = math.log(_density(error, _DEGREES, math.degrees(0.15 / length)) / _LINES_PER_DEGREE)
    return min(odds, _SQUARE) if is_square(direction) else odds


def of_place(error: float, spread: float = 0.0) -> float:
    """For a corner so many mm from where it was expected. `spread` is how unsure that place was itself."""
    return math.log(_density(error, _MILLIMETRES, spread) / _CORNERS_PER_MM)
