"""A student's answers beside the right ones, and how far an honest drawing may take each."""

from __future__ import annotations

from functools import cached_property

import numpy as np
from msgspec import Struct

from graphoan.many import Array
from graphoan.marking.values import Question, apart, are_angular

INACCURATE = 3.0  # tolerances; an answer further off is wrong
_READ_ON_THE_PLAN_OF = {"rad/s": "m/s", "rad/s2": "m/s2"}
_MOST_ROUNDING = 0.1  # of the value; else a bare 0 or 1 would pass for most answers
_SOUND = 3  # a value of so many times a hand's error shows the size of its plan
_SHRUNK = 0.3  # of a plan's true size: a hand's errors are less only on one that is smaller still
_ABOUT_RIGHT = 0.6  # of the right size, at the least


class Work(Struct, frozen=True, eq=False, dict=True):
    """A student's readable answers. Each array is a column, with a row for each question."""

    questions: tuple[Question, ...]
    given: Array
    expected: Array
    share: float  # the lecturer's tolerance
    hand: Array  # what a simulated hand achieves
    grain: Array  # what rounding in the last written digit may add
    units: list[str]

    def tolerance(self, values: Array) -> Array:
        """For these as the right answers."""
        relative = np.where(are_angular(self.questions), np.degrees(self.share), self.share * abs(values))
        rounding = np.minimum(self.grain, _MOST_ROUNDING * abs(values))
        return np.asarray(np.maximum(np.maximum(relative, self._hand_at(values)), rounding + 1e-12))

    def _hand_at(self, values: Array) -> Array:
        """A hand's error grows with the size of the plan that it draws."""
        growth = np.ones_like(values)
        hand = self.hand + np.zeros_like(values)
        for unit in set(self.units) - {"deg"}:
            rows = self._rows_in(unit)
            floor = self.hand[rows].max() + 1e-30
            ratio = (abs(values[rows]).max(axis=0) + floor) / (abs(self.expected[rows]).max() + floor)
            moved = abs(values[rows] - self.expected[rows]) > self.hand[rows]
            # Errors shrink only with the whole plan, not while some sound value of it stays as it was.
            stays = (~moved & (abs(self.expected[rows]) > _SOUND * self.hand[rows])).any(axis=0)
            growth[rows] = np.where(((ratio > _SHRUNK) | stays) & (ratio < 1), 1, ratio)
            # A value that a mistake has moved is no longer as sure as a zero or a given one was.
            hand[rows] = np.maximum(self.hand[rows], moved * np.median(self.hand[rows]))
        for rate, vector in _READ_ON_THE_PLAN_OF.items():
            if rate in self.units and vector in self.units:
                rows = self._rows_in(rate)
                growth[rows] = np.maximum(growth[rows], growth[self.units.index(vector)])
        return np.asarray(hand * growth)

    def _rows_in(self, unit: str) -> list[int]:
        return [n for n, each in enumerate(self.units) if each == unit]

    def misfit(self, values: Array) -> Array:
        return np.nan_to_num(apart(self.questions, self.given, values) / self.tolerance(values), nan=np.inf)

    @cached_property
    def allowed(self) -> Array:
        """The tolerances of the right answers."""
        return self.tolerance(self.expected)[:, 0]

    @cached_property
    def off(self) -> Array:
        """How many tolerances each answer is from the right one."""
        return self.moves(self.given)

    @property
    def odd(self) -> Array:
        """For each answer, whether it is out of tolerance."""
        return self.off > 1

    def moves(self, values: Array) -> Array:
        """The same for any column of values."""
        return np.nan_to_num(apart(self.questions, values, self.expected)[:, 0] / self.allowed, nan=np.inf)

    def reversed(self) -> Array:
        """For each answer, whether it has about the right size and plainly the wrong sense."""
        signed = np.array([question.signed and not question.angular for question in self.questions])
        given = self.given[:, 0]
        expected = self.expected[:, 0]
        plain = abs(expected) > self.allowed
        return np.asarray(signed & plain & (given * expected < 0) & (abs(given) > _ABOUT_RIGHT * abs(expected)))
