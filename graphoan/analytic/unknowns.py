"""Find the unknown parameters of [find]: read the file again with other values until it meets its conditions."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence

import numpy as np

from graphoan.analytic.assembly import assemble
from graphoan.analytic.conditions import value_of
from graphoan.analytic.descent import MET, Stop, descend, slopes
from graphoan.errors import GraphoanError
from graphoan.language.messages import Amount, Message
from graphoan.many import Array
from graphoan.mechanism.scheme import Mechanism, Scheme
from graphoan.mechanism.unknowns import Condition, Problem, Unknown
from graphoan.plane import unwrapped

Read = Callable[[Mapping[str, float]], Scheme]  # the file, with some parameters set

_RADIAN = 57.3
_QUARTER_TURN = 90.0
_FURTHER_STARTS = 24
_MOST_WORK = 1500  # in dyads assembled
_HIGHER_GROUP = 10  # takes as long as so many dyads
_NO_SLOPE = 1e-4
_ASIDE = 0.03  # of an unknown: how far it is moved to see whether the conditions still hold
_NUDGE = 1e-4


def solved(read: Read) -> Mechanism:
    """The file's mechanism; with its unknowns found, if it has any."""
    scheme = read({})
    if scheme.problem is None:
        return assemble(scheme)
    return _Search(read, scheme, scheme.problem).run()


class _Search:
    """It works in `places`: the unknowns, each divided by a size that is usual for it."""

    def __init__(self, read: Read, scheme: Scheme, problem: Problem) -> None:
        self.read = read
        self.scheme = scheme
        self.problem = problem
        self.sizes = np.array([_usual_size(unknown, scheme) for unknown in problem.unknowns])
        self.guess = np.array(list(problem.values.values())) / self.sizes
        self.measures: list[float] = []  # of the conditions, fixed where they first have values
        self.work = 0
        self.first_fault: GraphoanError | None = None

    def run(self) -> Mechanism:
        stops = list(self._stops())
        if not stops:
            raise self._cannot_start()
        met = [stop for stop in stops if stop.met]
        if not met:
            raise self._no_solution(stops)
        best = min(met, key=lambda stop: np.linalg.norm(stop.place - self.guess))
        self._require_fixed(best)
        mechanism = assemble(self._scheme_at(best.place))
        notices = mechanism.notices
        if best is not stops[0] or self.first_fault:
            assert mechanism.problem
            found = [unknown.shown() for unknown in mechanism.problem.unknowns]
            notices += (self.problem.located(Message("find.far-from-guess", found=found)),)
        elif other := self._other_pose(best):
            notices += (self.problem.located(Message("find.other-pose", found=other)),)
        return mechanism.changed(notices=notices, nudged=tuple(self._nudged(best.place)))

    def _other_pose(self, best: Stop) -> object:
        """One unknown angle usually has a second value that meets the condition, as a rocker's angle has two cranks."""
        (unknown, *others) = self.problem.unknowns
        if others or unknown.unit != "deg":
            return None
        for quarters in (1, -1, 2):
            if (misfits := self._misfits(best.place + quarters)) is not None:
                stop = descend(self._misfits, Stop(best.place + quarters, misfits))
                angle = float(stop.place[0] * _QUARTER_TURN) % 360
                if stop.met and abs(unwrapped(angle - best.place[0] * _QUARTER_TURN, 0.0)) > 0.5:
                    return unknown._replace(value=angle).shown()
        return None

    def _stops(self) -> Iterator[Stop]:
        """Where the first guesses lead; and if that is to no solution, where other guesses do."""
        for number, start in enumerate(self._starts()):
            if self.work > _MOST_WORK:
                return
            misfits = self._misfits(start, is_guess=number == 0)
            if misfits is not None:
                stop = descend(self._misfits, Stop(start, misfits))
                yield stop
                if stop.met and (number == 0 or self.work > _MOST_WORK / 4):
                    return

    def _starts(self) -> Iterator[Array]:
        """Ever further from the first guesses."""
        yield self.guess
        random = np.random.default_rng(0)
        keeps_sign = np.array([unknown.unit != "deg" and unknown.value != 0 for unknown in self.problem.unknowns])
        for number in range(1, _FURTHER_STARTS + 1):
            shift = random.uniform(-1, 1, len(self.guess)) * (0.3 + 1.7 * number / _FURTHER_STARTS)
            yield np.where(keeps_sign, self.guess * np.exp(shift), self.guess + shift)

    def _scheme_at(self, place: Array) -> Scheme:
        return self.read(dict(zip(self.problem.values, map(float, place * self.sizes), strict=True)))

    def _nudged(self, place: Array) -> Iterator[Scheme]:
        for step in np.diag(_NUDGE * np.maximum(abs(place), 1)):
            try:
                yield self._scheme_at(place + step)
            except GraphoanError:
                yield self._scheme_at(place - step)

    def _misfits(self, place: Array, *, is_guess: bool = False) -> Array | None:
        self.work += sum(_HIGHER_GROUP if group.needs_guess else 1 for group in self.scheme.stages[1:]) or 1
        try:
            values, conditions = self._values(place)
        except GraphoanError as error:
            if is_guess:
                self.first_fault = error
            return None
        pairs = list(zip(conditions, values, strict=True))
        self.measures = self.measures or [_measure(condition, value, self.scheme) for condition, value in pairs]
        return np.asarray(np.divide([value - condition.value for condition, value in pairs], self.measures))

    def _values(self, place: Array) -> tuple[list[float], Sequence[Condition]]:
        """The conditions are read afresh too, since their values may be arithmetic over the unknowns."""
        mechanism = assemble(self._scheme_at(place))
        assert mechanism.problem
        conditions = mechanism.problem.conditions
        values = [value_of(mechanism, condition) for condition in conditions]
        for condition, value in zip(conditions, values, strict=True):
            if not np.isfinite(value):
                wording = "find.no-stroke" if condition.of in ("extent", "K") else "find.no-value"
                raise self.problem.refusal(wording, name=condition.name, link=condition.key.link)
        return values, conditions

    # What may be wrong with the problem.

    def _cannot_start(self) -> GraphoanError:
        assert self.first_fault
        return GraphoanError(Message("find.cannot-start", fault=self.first_fault.message))

    def _no_solution(self, stops: Sequence[Stop]) -> GraphoanError:
        """Unless the conditions are at fault wherever they were tried."""
        loose = [self._loose(stop) for stop in stops[:3]]
        if len(stops) > 1 and all(loose) and (at_start := self._loose_at_start()):
            return GraphoanError(Message("find.none-and-loose", fault=at_start.message))
        nearest = min(stops, key=lambda stop: stop.size)
        values, conditions = self._values(nearest.place)
        missed = abs(nearest.misfits) > max(0.1 * nearest.size, MET)
        reached = [self._as_written(conditions[n], values[n]) for n in np.flatnonzero(missed).tolist()]
        problem = self._scheme_at(nearest.place).problem
        assert problem
        at = [(unknown.name, " = ", Amount(unknown.value)) for unknown in problem.unknowns]
        return self.problem.refusal("find.no-solution", unknowns=list(problem.values), reached=reached, at=at)

    def _as_written(self, condition: Condition, value: float) -> object:
        unit = self.scheme.unit if condition.unit == "m" else 1.0
        words = {"value": Amount(value / unit), "wanted": Amount(condition.value / unit)}
        return Message("find.instead", name=condition.name, **words)

    def _loose_at_start(self) -> GraphoanError | None:
        for start in self._starts():
            if (misfits := self._misfits(start)) is not None:
                return self._loose(Stop(start, misfits))
        return None

    def _require_fixed(self, stop: Stop) -> None:
        """A solution at which the slopes fail may still be the only one, as where a link is given at its extreme."""
        refusal = self._loose(stop)
        matrix = slopes(self._misfits, stop, _NUDGE)
        if refusal is None or matrix is None:
            return
        *across, free = np.linalg.svd(matrix)[2]
        for sense in (1, -1):
            aside = stop.place + sense * _ASIDE * free
            if self._can_be_met(aside, np.reshape(across, (-1, len(free)))):
                raise refusal

    def _can_be_met(self, place: Array, directions: Array) -> bool:
        """By moving from a place in these directions only."""
        misfits = self._misfits(place)
        if misfits is None:
            return False
        stop = Stop(np.zeros(len(directions)), misfits)
        if len(directions):
            stop = descend(lambda move: self._misfits(place + move @ directions), stop)
        return stop.met

    def _loose(self, stop: Stop) -> GraphoanError | None:
        """Why the conditions do not fix the unknowns about this place, if they do not."""
        matrix = slopes(self._misfits, stop, _NUDGE)
        if matrix is None:
            return None
        matrix = matrix * np.maximum(abs(stop.place), 1)
        unknowns = np.array(list(self.problem.values))
        conditions = np.array([condition.name for condition in self.problem.conditions])
        if idle := unknowns[abs(matrix).max(axis=0) < _NO_SLOPE].tolist():
            return self.problem.refusal("find.idle", unknowns=idle, conditions=conditions.tolist())
        if deaf := conditions[abs(matrix).max(axis=1) < _NO_SLOPE].tolist():
            return self.problem.refusal("find.constant", unknowns=unknowns.tolist(), conditions=deaf)
        left, sizes, right = np.linalg.svd(matrix / np.linalg.norm(matrix, axis=1)[:, None])
        if sizes[-1] > 10 * _NO_SLOPE:
            return None
        free = unknowns[abs(right[-1]) > 0.01].tolist()
        return self.problem.refusal(
            "find.dependent", unknowns=free, conditions=conditions[abs(left[:, -1]) > 0.05].tolist()
        )


def _usual_size(unknown: Unknown, scheme: Scheme) -> float:
    if unknown.unit == "deg":
        return _QUARTER_TURN
    if unknown.si_unit == "m":
        return max(abs(unknown.value), 0.1 * scheme.size / scheme.unit)
    return abs(unknown.value) or 1.0


def _measure(condition: Condition, value: float, scheme: Scheme) -> float:
    """What a condition's misfit is large or small against."""
    if condition.unit == "deg":
        return _RADIAN
    if condition.unit == "m":
        return scheme.size
    size = max(abs(condition.value), abs(value))
    return size if size > 1e-9 else 1.0
