"""Somebody's own values beside the band of the simulated hands, at their own angle and scales."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from graphoan.accuracy.hands import CHUNK, Band, band
from graphoan.board.hand import Care
from graphoan.errors import GraphoanError
from graphoan.many import Array, reals
from graphoan.marking.marker import Marker
from graphoan.marking.marks import Mark
from graphoan.marking.submission import Submission
from graphoan.mechanism.driver import Driver
from graphoan.mechanism.scheme import Mechanism
from graphoan.plane import unwrapped


class Beside(NamedTuple):
    mark: Mark
    band: Band

    @property
    def inside(self) -> bool:
        assert self.mark.given is not None
        return self.band.low <= self.mark.given <= self.band.high


class Against(NamedTuple):
    who: str
    angle: float
    scales: dict[str, float]
    values: list[Beside]
    drive: Driver


def set_against(
    mechanism: Mechanism, submissions: Sequence[Submission], care: Care, seed: int, count: int, positions: int | None
) -> list[Against]:
    marker = Marker(lambda _: mechanism, variants=[], share=0.05, care=care, seed=seed, positions=positions)
    found = []
    for submission in submissions:
        marked = marker.mark(submission, None)
        if marked.problems:
            raise GraphoanError(marked.problems[0])
        marks = [mark for mark in marked.marks if mark.given is not None]
        if marks and marked.angle is not None:
            task = marker.task(mechanism, marked.angle)
            drawn = task.hands(tuple(mark.question for mark in marks), marked.scales, min(count, CHUNK))
            values = [_beside(mark, row) for mark, row in zip(marks, drawn, strict=True)]
            found.append(Against(submission.student, marked.angle, marked.scales, values, mechanism.drive))
    return found


def _beside(mark: Mark, drawn: Array) -> Beside:
    assert mark.given is not None and mark.expected is not None
    if mark.question.angular:
        drawn = np.asarray(unwrapped(reals(drawn), mark.given))
    return Beside(mark, band(drawn, mark.expected, relative=False))
