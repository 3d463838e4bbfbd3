"""Somebody's own values beside the band of the simulated hands, at their own angle and scales."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from graphoan.accuracy.hands import CHUNK, Band, band
from graphoan.board.hand import Care
from graphoan.errors import GraphoanError
from graphoan.marking.answers import Submission
from graphoan.marking.marker import Mark, Marker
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


def set_against(
    mechanism: Mechanism, submissions: Sequence[Submission], care: Care, seed: int, count: int, positions: int | None
) -> list[Against]:
    marker, found = Marker(lambda _: mechanism, [], 0.05, care, seed, positions), []
    for submission in submissions:
        marked = marker.mark(submission, None)
        if marked.problems:
            raise GraphoanError(marked.problems[0])
        marks = [mark for mark in marked.marks if mark.given is not None]
        if marks and marked.angle is not None:
            task = marker.task(mechanism, marked.angle)
            drawn = task.hands(tuple(mark.question for mark in marks), marked.scales, min(count, CHUNK))
            values = []
            for mark, row in zip(marks, drawn, strict=True):
                assert mark.given is not None and mark.expected is not None
                row = unwrapped(row, mark.given) if mark.question.angular else np.asarray(row)
                values.append(Beside(mark, band(row, mark.expected, relative=False)))
            found.append(Against(submission.student, marked.angle, marked.scales, values))
    return found
