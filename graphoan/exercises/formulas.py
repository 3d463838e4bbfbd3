"""How a student's values are carried on in an exercise: by its usual formulas, which give sizes."""

from __future__ import annotations

from itertools import takewhile

import numpy as np

from graphoan.exercises.exercise import Exercise, Values
from graphoan.marking.carrying import Carrier, Outcome
from graphoan.marking.work import Work


class ByFormulas(Carrier):
    """A value that they do not give may have been worked out from a wrong one, or found afresh. Both are tried."""

    def __init__(self, exercise: Exercise, exact: Values, work: Work) -> None:
        self._exercise = exercise
        self._work = work
        self._right = _sizes_and_components(exercise, exact)
        self._worked_out: dict[str, float] = {}
        self._afresh = dict(self._right)

    def rows_in_order(self) -> list[int]:
        """Of the answers that the formulas know: not those of directions."""
        turns = {name: turn for turn, name in enumerate(self._right)}
        rows = [row for row in range(len(self._work.questions)) if self._name(row) in turns]
        return sorted(rows, key=lambda row: turns[self._name(row)])

    def outcomes(self, row: int) -> list[Outcome]:
        name = self._name(row)
        self._work_out_before(name)
        return [Outcome(size, self._work.share * size, is_size=True) for size in self._derived(name)]

    def take(self, row: int, verdict: str) -> None:
        name = self._name(row)
        value = float(self._work.given[row, 0])
        if verdict == "ok":
            value = self._right[name]
        elif self._work.questions[row].asked.part == "size":
            value = abs(value)
        self._worked_out[name] = value
        self._afresh[name] = value

    def _name(self, row: int) -> str:
        return self._work.questions[row].asked.name

    def _work_out_before(self, name: str) -> None:
        """Each earlier value that they do not give, by the first formula that has a result."""
        for earlier in takewhile(lambda each: each != name, self._right):
            if earlier not in self._worked_out:
                self._worked_out[earlier] = next(iter(self._derived(earlier)), self._right[earlier])

    def _derived(self, name: str) -> list[float]:
        with np.errstate(all="ignore"):
            sizes = self._exercise.derived(name, self._worked_out) + self._exercise.derived(name, self._afresh)
        return [size for size in sizes if np.isfinite(size)]


def _sizes_and_components(exercise: Exercise, exact: Values) -> dict[str, float]:
    """In the order in which they are found."""
    values = {}
    for name in exercise.quantities:
        if np.iscomplexobj(exact[name]):
            values[f"{name}.x"] = float(exact[name].real)
            values[f"{name}.y"] = float(exact[name].imag)
        values[name] = float(abs(exact[name]))
    return values
