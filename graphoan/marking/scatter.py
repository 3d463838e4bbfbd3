"""How honest drawing scatters a student's answers, and so how likely they are under each account of the work.

The errors go together: a velocity that is read 2 % long makes its ω 2 % large, and the normal part 4 %. Holding the
answers against that is what checks each step from the student's own earlier values.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from graphoan.many import Array
from graphoan.marking.strays import Cells
from graphoan.marking.values import apart, differences
from graphoan.marking.work import Work

_CARE_UNKNOWN = 4.0  # degrees of freedom: students' hands differ, so the errors follow Student's t
_OWN_WAY = 0.2  # the share of each answer's variance that is its own: students do not all take the same steps
_ARITHMETIC = 0.008  # of a value: what rounding on the way adds
_DEVIATIONS_IN_A_TOLERANCE = 2.5
_OF_THE_LARGEST = 0.01  # in the same unit: the least that another plan than the right one errs by
_REPRODUCED = 1.75  # tolerances
_WILDEST = 3.0  # tolerances; a simulated hand that errs by more counts as this
_CELL = 0.5  # the deviation of a stray step's result about a node of its grid, in steps of that grid


class Fit(NamedTuple):
    log_likelihoods: Array  # for each column
    values: Array  # the answers, at the result within each cell that fits best


class Scatter:
    def __init__(self, work: Work, covariance: Array) -> None:
        self._work = work
        self._covariance = covariance
        triangle = np.linalg.cholesky(covariance)
        self._whitening = np.linalg.inv(triangle)
        self._log_volume = float(np.log(np.diag(triangle)).sum())

    @classmethod
    def by_tolerances(cls, work: Work, values: Array) -> Scatter:
        """Where no hands can be run: each answer errs by itself."""
        deviations = work.tolerance(values)[:, 0] / _DEVIATIONS_IN_A_TOLERANCE
        units = np.array(work.units)
        largest = np.array([abs(values[units == unit]).max() for unit in units])
        return cls(work, np.diag(deviations**2 + (_OF_THE_LARGEST * largest) ** 2))

    @classmethod
    def by_hands(cls, work: Work, values: Array, hands: Array) -> Scatter:
        """From simulated hands who should all have come to these values."""
        tolerances = work.tolerance(values)
        errors = differences(work.questions, hands, values)
        errors = np.clip(np.nan_to_num(errors / tolerances), -_WILDEST, _WILDEST) * tolerances
        together = errors @ errors.T / errors.shape[1]
        rounding = (_ARITHMETIC * values) ** 2 + np.minimum(work.grain, tolerances) ** 2 / 3 + (0.02 * tolerances) ** 2
        return cls(work, (1 - _OWN_WAY) * together + np.diag(_OWN_WAY * np.diag(together) + rounding[:, 0]))

    def freeing(self, rows: Array) -> Scatter:
        """With these answers arbitrary: anything of about their size."""
        sizes = np.maximum(abs(self._work.given), abs(self._work.expected))[:, 0]
        return Scatter(self._work, self._covariance + np.diag((rows * sizes) ** 2))

    def reproduces(self, values: Array) -> Array:
        """For each column of values, whether every answer is as near to it as poor drawing might leave it."""
        work = self._work
        scattered = _DEVIATIONS_IN_A_TOLERANCE * np.sqrt(np.diag(self._covariance))[:, None]
        allowed = _REPRODUCED * np.maximum(work.tolerance(values), scattered)
        return np.asarray((apart(work.questions, work.given, values) <= allowed).all(axis=0))

    def log_likelihoods(self, values: Array) -> Array:
        """For each column of values. Terms that all accounts share are left out."""
        return self._log_density((self._residuals(values) ** 2).sum(axis=0))

    def fit(self, cells: Cells) -> Fit:
        """The same for a stray step, whose result may lie anywhere in a cell of its grid."""
        residuals = self._residuals(cells.values)
        slopes = np.nan_to_num(cells.slopes) * _CELL
        moves = np.tensordot(self._whitening, slopes, 1)
        stiffness = np.eye(2) + np.einsum("qci,qcj->cij", moves, moves)
        pull = np.einsum("qci,qc->ci", moves, residuals)
        shift = np.linalg.solve(stiffness, pull[:, :, None])[:, :, 0]
        squares = np.maximum((residuals**2).sum(axis=0) - (pull * shift).sum(axis=1), 0)
        log_likelihoods = self._log_density(squares) - np.linalg.slogdet(stiffness)[1] / 2
        return Fit(log_likelihoods, cells.values + np.einsum("qci,ci->qc", slopes, shift))

    def _residuals(self, values: Array) -> Array:
        gaps = differences(self._work.questions, self._work.given, values)
        return np.asarray(self._whitening @ np.nan_to_num(gaps, nan=1e12, posinf=1e12, neginf=-1e12))

    def _log_density(self, squares: Array) -> Array:
        power = (_CARE_UNKNOWN + len(self._covariance)) / 2
        return np.asarray(-power * np.log1p(squares / _CARE_UNKNOWN) - self._log_volume)
