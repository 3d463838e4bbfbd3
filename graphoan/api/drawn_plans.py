"""The plans of one position, as a caller in Python sees them."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, partial
from pathlib import Path
from threading import RLock
from typing import Any
from weakref import WeakKeyDictionary

from graphoan.board.tools import Tools
from graphoan.language.messages import Language
from graphoan.language.text import plain
from graphoan.mechanism.scheme import Mechanism
from graphoan.solution.both_ways import Solution, solve_both_ways
from graphoan.solution.data import position_data

# What is remembered about a mechanism includes drafts on boards, so threads that share one take turns with it.
_turns: WeakKeyDictionary[Mechanism, RLock] = WeakKeyDictionary()


def _turn_with(mechanism: Mechanism) -> RLock:
    return _turns.setdefault(mechanism, RLock())


def draw_plans(mechanism: Mechanism, angle: float, tools: Tools, language: Language, *, centres: bool) -> Plans:
    with _turn_with(mechanism):
        solution = solve_both_ways(mechanism, [angle], tools.chosen(), centres=centres)
    return Plans(solution, language, again=partial(draw_plans, mechanism, angle, tools, language, centres=centres))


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

    def __init__(self, solution: Solution, language: Language, again: Callable[[], Plans]) -> None:
        self._solution = solution
        self._language = language
        self._again = again

    def __reduce__(self) -> tuple[Callable[[], Plans], tuple[()]]:
        """Sent to another process, the plans are drawn again there, and come out the same."""
        return self._again, ()

    @cached_property
    def steps(self) -> tuple[Step, ...]:
        steps = []
        for step in self._solution.main.construction.record:
            calculations = [each.text(self._language) for each in step.calculations]
            formulas = tuple(map(plain, [*step.equations, *calculations]))
            length = None if step.length is None else float(step.length)
            steps.append(Step(step.plan, step.link, self._language.say(step.reason), formulas, length))
        return tuple(steps)

    @cached_property
    def results(self) -> dict[str, Any]:
        """The same as one entry of `positions` in `solve --json`."""
        with _turn_with(self._solution.mechanism):
            return position_data(self._solution.main, self._language)

    @cached_property
    def drawings(self) -> dict[str, str]:
        """True-size SVG text under the names `position`, `velocity`, `acceleration` and, with loads, `forces`."""
        from graphoan.api.outputs.batch import Batch
        from graphoan.drawing.svg import to_svg
        from graphoan.figures.pages import plan_pages

        with _turn_with(self._solution.mechanism):
            pages = plan_pages(self._solution, self._language)
        files = Batch.of({Path(f"{name}.svg"): to_svg(page) for name, page in pages.items()}, inputs=())
        return {path.stem: content.decode("utf-8") for path, content in files.contents().items()}
