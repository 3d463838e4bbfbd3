"""The one rule for ties: of candidates that are equal but for rounding, the first is taken.

Symmetrical mechanisms are full of exact ties. Left to `max`, the last bit of the arithmetic would settle them,
and that differs between processors. So candidates are given in an order that the file fixes.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import TypeVar

Candidate = TypeVar("Candidate")
_ROUNDING = 1e-9  # of the best measure


def equal_best(
    candidates: Iterable[Candidate], measure: Callable[[Candidate], float], within: float | None = None
) -> list[Candidate]:
    """Those whose measure is the greatest, to `within`, in the order given."""
    measured = [(measure(candidate), candidate) for candidate in candidates]
    best = max(value for value, _ in measured)
    if within is None:
        within = _ROUNDING * abs(best)
    return [candidate for value, candidate in measured if not value < best - within]


def greatest(candidates: Iterable[Candidate], measure: Callable[[Candidate], float]) -> Candidate:
    return equal_best(candidates, measure)[0]


def least(candidates: Iterable[Candidate], measure: Callable[[Candidate], float]) -> Candidate:
    return greatest(candidates, lambda candidate: -measure(candidate))
