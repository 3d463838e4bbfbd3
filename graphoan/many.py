"""One number, or many at once.

The code is written, and type-checked, for one number. An array may stand in for any `Real` or `Point`, so the same
line serves one draughtsman or ten thousand, and one crank angle or a whole turn. Plain arithmetic needs no care for
that. What does need it is here, and code that looks inside such an array has an `Array`. One number stays one of
Python's own, which are several times quicker to work than numpy's.
"""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any, TypeAlias, TypeVar, cast

import numpy as np

if TYPE_CHECKING:
    from numpy.typing import NDArray

Array: TypeAlias = "NDArray[Any]"
Number = TypeVar("Number", float, complex)


def reals(values: Array) -> float:
    """An array, to be worked as one `Real`."""
    return cast(float, values)


def points(values: Array) -> complex:
    """An array, to be worked as one `Point`."""
    return cast(complex, values)


def point_at(x: float, y: float) -> complex:
    """x + iy. For many, filling in the two parts takes a third of the time of that arithmetic."""
    if not (is_many(x) or is_many(y)):
        return complex(x, y)
    both = np.empty(np.broadcast(x, y).shape, complex)
    both.real = x
    both.imag = y
    return points(both)


def is_many(value: complex) -> bool:
    return isinstance(value, np.ndarray) and value.ndim > 0


def for_any(condition: object) -> bool:
    """Whether it holds for at least one of many; a number counts if it is not zero."""
    return bool(condition.any() if isinstance(condition, np.ndarray) else condition)


def for_all(condition: object) -> bool:
    return bool(condition.all() if isinstance(condition, np.ndarray) else condition)


def where(condition: bool, if_so: Number, otherwise: Number) -> Number:
    """A choice that each of many makes for itself."""
    if isinstance(condition, bool | np.bool_) and not (is_many(if_so) or is_many(otherwise)):
        return if_so if condition else otherwise
    chosen: Any = np.where(condition, if_so, otherwise)
    return cast(Number, chosen[()])


def larger(first: float, second: float) -> float:
    if isinstance(first, float) and isinstance(second, float) and not math.isnan(second):
        return max(first, second)
    return cast(float, np.maximum(first, second))


def smaller(first: float, second: float) -> float:
    if isinstance(first, float) and isinstance(second, float) and not math.isnan(second):
        return min(first, second)
    return cast(float, np.minimum(first, second))


def clipped(value: float, low: float, high: float) -> float:
    return smaller(larger(value, low), high)


def mean(value: float) -> float:
    """One number for them all."""
    return float(np.mean(value) if is_many(value) else value)


def rounded(value: float) -> float:
    if isinstance(value, float) and math.isfinite(value):
        return math.copysign(round(value), value)
    return cast(float, np.rint(value))


def floored(value: float) -> float:
    return cast(float, np.floor(value))
