"""Which steps of the right construction to show a student whose answer is wrong."""

from __future__ import annotations

from collections.abc import Sequence
from enum import Enum

from graphoan.board.steps import Step
from graphoan.marking.mistakes import Factors, Mistake, factors_of
from graphoan.marking.values import OF_THE_CYCLE
from graphoan.mechanism.pairs import LinkPoint
from graphoan.mechanism.quantities import Key
from graphoan.plans.construction import Construction
from graphoan.plans.kinds import Kind
from graphoan.solution.both_ways import Position

UNLETTERED = (*OF_THE_CYCLE, "r")  # kinds with no symbol of their own on the plans
# The name, among `MistakeFactors`, of the factor that spoils a step.
_FACTORS: dict[Enum, str] = {
    Kind.GIVEN_SPEED: "omega",
    Kind.NORMAL_PART: "normal",
    Kind.CORIOLIS_PART: "coriolis",
    Kind.WEIGHT: "weight",
    Kind.INERTIA_FORCE: "inertia force",
    Kind.INERTIA_COUPLE: "inertia couple",
}


def right_steps(key: Key, mistakes: Sequence[Mistake], redrawn: Position, set_task: Position) -> list[Step]:
    """A point's vector equations, the steps in which the mistakes were made, and the step that finds the value.

    They are at the student's coefficients, as `redrawn`; but only the task as it was set has the forces.
    """
    finding = _steps_finding(redrawn, key) or _steps_finding(set_task, key)
    if not finding:
        return []
    *equations, last = finding
    return list(dict.fromkeys([*equations, *mistaken_steps(mistakes, redrawn, set_task), last]))


def mistaken_steps(mistakes: Sequence[Mistake], redrawn: Position, set_task: Position) -> list[Step]:
    """The right steps in place of those in which the mistakes were made."""
    factors = factors_of(mistakes)
    loads = [step for step in set_task.construction.record if step.plan == "loads"]
    return [step for step in (*redrawn.construction.record, *loads) if _is_spoilt(step, factors)]


def _is_spoilt(step: Step, factors: Factors) -> bool:
    if step.kind not in _FACTORS:
        return False
    name = _FACTORS[step.kind]
    return name in factors or (name, step.link) in factors


def _steps_finding(position: Position, key: Key) -> list[Step]:
    """The step that finds a value; for a point's, its vector equations first."""
    if key.kind in UNLETTERED:
        return []
    number = position.lookup.step_of(key)
    if number is None:
        return []
    record = position.construction.record
    finding = record[number]
    points = _point_symbols(position.construction, key)
    for step in reversed(record[:number]):
        if step.plan == finding.plan and step.kind is Kind.EQUATIONS and step.reason.arguments["point"] in points:
            return [step, finding]
    return [finding]


def _point_symbols(construction: Construction, key: Key) -> list[object]:
    """All that the equations may call the key's point."""
    if not key.point:
        return []
    names = construction.position.names
    if key.link:
        return [names.point(LinkPoint(key.point, key.link))]
    owners = construction.mechanism.chain.owners.get(key.point, [])
    return [names.point(LinkPoint(key.point, link)) for link in owners]
