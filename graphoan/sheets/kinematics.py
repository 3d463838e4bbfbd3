"""The first sheet: the search for the most legible coefficients at which its figures take the fewest sheets."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple, NoReturn

from graphoan.drawing.primitives import Figure
from graphoan.plans.cycle.diagrams import Diagrams
from graphoan.sheets.arrangement import Figures, Fit, best_fit, set_out
from graphoan.sheets.assignment import Assignment
from graphoan.sheets.coefficients import Coefficients, Option
from graphoan.sheets.estimates import Estimates
from graphoan.sheets.flow import Section, Size
from graphoan.sheets.layout import Layout
from graphoan.sheets.lettering import Lettering
from graphoan.sheets.solving import diagrams_of, solution_at
from graphoan.solution.both_ways import Solution

_ALLOWANCES = (-4, 0, 4, 8, 14, 24, 40)  # mm added to each estimate
_MOST_COARSENINGS = 8


class KinematicSheets(NamedTuple):
    solution: Solution
    diagrams: Diagrams | None
    sheets: list[Figure]


class _Trial(NamedTuple):
    """An option, drawn and lettered."""

    option: Option
    solution: Solution
    diagrams: Diagrams | None
    figures: Figures
    fit: Fit


def kinematic_sheets(assignment: Assignment) -> KinematicSheets:
    trial = _Search(assignment).run()
    sheets = set_out(assignment.form, trial.figures, trial.fit.arrangement)
    return KinematicSheets(trial.solution, trial.diagrams, sheets)


class _Search:
    def __init__(self, assignment: Assignment) -> None:
        self.assignment = assignment
        self.form = assignment.form
        self.coefficients = Coefficients(assignment)
        self.lettering = Lettering(assignment, self.coefficients)
        self.estimates = Estimates(assignment, self.coefficients, self.lettering)

    def run(self) -> _Trial:
        trial = self._best_trial()
        for _ in range(_MOST_COARSENINGS):
            if trial.fit.sheets < math.inf or not self._coarsen(trial):
                break
            trial = self._best_trial()
        if trial.fit.sheets == math.inf:
            self._refuse(trial)
        return trial

    def _best_trial(self) -> _Trial:
        """Letter the best option. If it takes more sheets than estimated, allow more for lettering and try again."""
        options = self.estimates.options()
        fewest = math.inf
        tried: dict[Option, _Trial] = {}
        for allowance in _ALLOWANCES:
            option, expected = self._most_promising(options, allowance)
            fewest = min(fewest, expected)
            if option not in tried:
                tried[option] = self._try(option)
            if tried[option].fit.sheets <= fewest:
                break
        return min(tried.values(), key=lambda trial: trial.fit.sheets)

    def _most_promising(self, options: Sequence[Option], allowance: float) -> tuple[Option, float]:
        """The first of the options that should take the fewest sheets; and that number of sheets."""
        best = options[0]
        fewest = math.inf
        for option in options:
            sizes = self.estimates.sizes(option, allowance)
            if sizes.fewest_sheets(self.form) >= fewest:
                continue
            sheets = best_fit(self.form, sizes).sheets
            if sheets < fewest:
                best = option
                fewest = sheets
        return best, fewest

    def _try(self, option: Option) -> _Trial:
        solution = solution_at(self.assignment, self.coefficients, option)
        diagrams = diagrams_of(self.assignment, solution, option.diagram)
        figures = self.lettering.figures(solution, diagrams, option)
        return _Trial(option, solution, diagrams, figures, best_fit(self.form, figures.sizes))

    def _too_large(self, trial: _Trial) -> Iterator[tuple[str, Size]]:
        """The plans that fit no sheet even alone, each with the kind of its coefficient."""
        sizes = trial.figures.sizes
        sections = {
            "length": Section(None, [sizes.positions]),
            "velocity": sizes.velocities,
            "acceleration": sizes.accelerations,
        }
        empty = Layout(self.form)
        for kind, (heading, items) in sections.items():
            for item in items:
                if empty.count([Section(heading, [item])]) == math.inf:
                    yield kind, item

    def _coarsen(self, trial: _Trial) -> bool:
        """A long guide, or a flat crossing, can take a figure far past its estimate. False if nothing may change."""
        kinds = {kind for kind, _ in self._too_large(trial) if not self.coefficients.is_fixed(kind)}
        for kind in kinds:
            self.coefficients.rule_out(kind, trial.option.coefficient(kind))
        return bool(kinds)

    def _refuse(self, trial: _Trial) -> NoReturn:
        mechanism = self.assignment.mechanism
        culprit = next(self._too_large(trial), None)
        if culprit is None:
            raise mechanism.refusal("sheet.too-small", paper=self.form.paper)
        kind, size = culprit
        reason = "sheet.too-small"
        if self.coefficients.is_fixed(kind):
            reason = "sheet.too-large"
        width, height = map(round, size)
        raise mechanism.refusal(reason, key=kind, width=width, height=height, paper=self.form.paper)
