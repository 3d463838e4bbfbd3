"""The public functions and classes."""

from __future__ import annotations

import os
import warnings
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from graphoan.analytic.assembly import assemble
from graphoan.analytic.motion import Motion, motion
from graphoan.board.tools import Tools
from graphoan.errors import GraphoanWarning, refusal
from graphoan.language.messages import LANGUAGES, Language
from graphoan.language.text import plain
from graphoan.mechanism.scheme import Mechanism
from graphoan.reading.scheme import read_scheme
from graphoan.reading.toml_table import open_table
from graphoan.solution.both_ways import Solution, solve_both_ways
from graphoan.solution.data import position_data

if TYPE_CHECKING:
    from numpy.typing import ArrayLike


def load(path: str | os.PathLike[str], *, parameters: Mapping[str, float | str] | None = None) -> Mechanism:
    """Read a mechanism file. `parameters` override those of its [parameters] table."""
    mechanism = assemble(read_scheme(open_table(Path(path), parameters)))
    for notice in mechanism.notices:
        warnings.warn(str(notice), GraphoanWarning, stacklevel=2)
    return mechanism


def solve(mechanism: Mechanism, angles: ArrayLike) -> Motion:
    """The analytical motion at crank angles in degrees."""
    return motion(mechanism, angles)


def construct(
    mechanism: Mechanism,
    angle: float | None = None,
    instruments: str = "ruler",
    *,
    step: float | None = None,
    hand: str = "typical",
    seed: int = 0,
    centres: bool = False,
    lang: str = "en",
) -> Plans:
    """Draw the plans at one crank angle in degrees; by default at the drive's."""
    if lang not in LANGUAGES:
        raise refusal("command.not-a-choice", option="lang", word=lang, options=list(LANGUAGES))
    angles = [mechanism.drive.coordinate if angle is None else float(angle)]
    return Plans(
        solve_both_ways(mechanism, angles, Tools(instruments, step, hand, seed).chosen(), centres=centres),
        Language(lang),
    )


@dataclass(frozen=True)
class Step:
    """One move on the board, in words. `length` is what was laid off or read, in mm."""

    plan: str
    link: str | None
    reason: str
    formulas: tuple[str, ...]
    length: float | None


class Plans:
    """The plans of one position: its steps, results and drawings. Made by `graphoan.construct`."""

    def __init__(self, solution: Solution, language: Language) -> None:
        self._solution, self._language = solution, language

    @cached_property
    def steps(self) -> tuple[Step, ...]:
        language = self._language
        return tuple(
            Step(
                step.plan,
                step.link,
                language.say(step.reason),
                tuple(map(plain, (*step.equations, *(each.text(language) for each in step.calculations)))),
                None if step.length is None else float(step.length),
            )
            for step in self._solution.main.construction.record
        )

    @cached_property
    def results(self) -> dict[str, Any]:
        """The same as one entry of `positions` in `solve --json`."""
        return position_data(self._solution.main, self._language)

    @cached_property
    def drawings(self) -> dict[str, str]:
        """True-size SVG text under the names `position`, `velocity`, `acceleration` and, with loads, `forces`."""
        from graphoan.drawing.svg import to_svg
        from graphoan.figures.pages import plan_pages

        return {name: to_svg(page) for name, page in plan_pages(self._solution, self._language).items()}
