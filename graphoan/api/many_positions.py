"""`solve` for many positions. They are worked a few at a time, and only their numbers are kept."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from msgspec import Struct
from msgspec.structs import replace

from graphoan.api.job import Progress, Result
from graphoan.api.pool import shared_with_helpers
from graphoan.api.request import Request
from graphoan.documents.comparison_text import add_position, opening_printout
from graphoan.documents.printout import Printout
from graphoan.language.messages import Language
from graphoan.mechanism.scheme import Mechanism
from graphoan.solution.both_ways import Solution, solve_both_ways
from graphoan.solution.data import position_data, solution_data

_BATCH = 15
_WORTH_A_PROCESS = 50  # positions


def solve_many(request: Request, progress: Progress, *, centres: bool, as_json: bool) -> Result:
    """All the numbered positions of the cycle."""
    mechanism = request.mechanism()
    angles = request.chosen_angles(mechanism)
    solver = _Solver(request.silent(), angles, centres, as_json, mechanism)
    batches = [range(start, min(start + _BATCH, len(angles))) for start in range(0, len(angles), _BATCH)]
    processes = len(angles) // _WORTH_A_PROCESS if request.parallel else 1
    finished = {}
    done = 0
    progress(done, len(angles))
    with shared_with_helpers(solver, batches, processes) as results:
        whole = solver.solution([0, _nearest_to_the_drive(mechanism, angles)])
        result = _opening(whole, request.language, as_json=as_json)
        for batch, parts in results:
            finished[batch] = parts
            done += len(batch)
            progress(done, len(angles))
    of_positions = [part for batch in batches for part in finished[batch]]
    if result.data is None:
        result.printout.parts += of_positions
    else:
        result.data["positions"] = of_positions
    return result


def _opening(whole: Solution, language: Language, *, as_json: bool) -> Result:
    """All but the positions."""
    if as_json:
        return Result(Printout(language), data=solution_data(whole, language))
    return Result(opening_printout(whole, language))


def _nearest_to_the_drive(mechanism: Mechanism, angles: Sequence[float]) -> int:
    """What is said of the whole cycle needs the main position, and the first."""
    reach = mechanism.assembly.reach
    given = reach.named(mechanism.drive.coordinate)
    return min(range(len(angles)), key=lambda n: abs(reach.named(angles[n]) - given))


class _Solver(Struct):
    """Another process is sent it without the mechanism, and reads that for itself."""

    request: Request
    angles: Sequence[float]
    centres: bool
    as_json: bool
    mechanism: Mechanism | None

    def __reduce__(self) -> tuple[Any, ...]:
        return _Solver, (self.request, self.angles, self.centres, self.as_json, None)

    def solution(self, indices: Sequence[int]) -> Solution:
        self.mechanism = self.mechanism or self.request.mechanism()
        angles = [self.angles[n] for n in indices]
        numbers = [self.mechanism.cycle.first + n for n in indices]
        instruments = self.request.instruments
        solution = solve_both_ways(self.mechanism, angles, instruments, numbers=numbers, centres=self.centres)
        return replace(solution, count=self.request.count)

    def __call__(self, batch: range) -> Sequence[Any]:
        """The data of each position, or the parts of their printout."""
        language = self.request.language
        positions = self.solution(batch).positions
        if self.as_json:
            return [position_data(position, language) for position in positions]
        printout = Printout(language)
        for position in positions:
            add_position(printout, position, numbered=True)
        return printout.parts
