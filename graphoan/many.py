"""One number, or many at once.

The code is written, and type-checked, for one number. An array may stand in for any `Real` or `Point`, so the same
line serves one draughtsman or ten thousand, and one crank angle or a whole turn. Plain arithmetic needs no care for
that. What does need it is here, and code that looks inside such an array has an `Array`.
"""

from __future__ import annotations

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


def is_many(value: complex) -> bool:
    return np.ndim(value) > 0


def for_any(condition: object) -> bool:
    """Whether it holds for at least one of many; a number counts if it is not zero."""
    return bool(condition.any() if isinstance(condition, np.ndarray) else condition)


def for_all(condition: object) -> bool:
    return bool(condition.all() if isinstance(condition, np.ndarray) else condition)


def where(condition: bool, if_so: Number, otherwise: Number) -> Number:
    """A choice that each of many makes for itself."""
    chosen: Any = np.where(condition, if_so, otherwise)
    return cast(Number, chosen[()])


def larger(first: float, second: float) -> float:
    return cast(float, np.maximum(first, second))


def smaller(first: float, second: float) -> float:
    return cast(float, np.minimum(first, second))


def clipped(value: float, low: float, high: float) -> float:
    return smaller(larger(value, low), high)


def rounded(value: float) -> float:
    return cast(float, np.rint(value))


def floored(value: float) -> float:
    return cast(float, np.floor(value))
