"""The study as plain data, in the shape of `accuracy --json`."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from graphoan.accuracy.advice import Advice, Sweep
from graphoan.accuracy.hands import Pool
from graphoan.accuracy.origins import Origins
from graphoan.accuracy.study import Cause, Finding, Study
from graphoan.language.messages import Language
from graphoan.solution.both_ways import Position
from graphoan.solution.data import FORMAT, Data, coordinate_data, number


def study_data(study: Study, language: Language) -> Data:
    positions = zip(study.solution.positions, study.findings, strict=True)
    return {
        "format": FORMAT,
        "hands": {"count": study.count, "preset": study.preset, "seed": study.seed, **study.care._asdict()},
        "overall": _pools_data(study.overall),
        "summary": _pools_data(study.by_method),
        "quantities": {name: _pools_data(pools) for name, pools in study.pools.items()},
        "positions": [_position_data(position, findings) for position, findings in positions],
        "origins": [_origins_data(each, language) for each in study.origins],
        "causes": [_cause_data(cause, language) for cause in study.causes],
        "unfair": [{**_place(each.position), "within_5": each.good} for each in study.unfair],
        **_advice_data(study.advice),
        **_dynamics_data(study),
    }


def _dynamics_data(study: Study) -> Data:
    if not study.dynamics:
        return {}
    findings = [Finding(row, {"ruler": row.graphical}, hands) for row, hands in study.dynamics]
    return {"dynamics": {finding.row.name: _finding_data(finding) for finding in findings}}


def _place(position: Position) -> Data:
    return coordinate_data(position.mechanism.drive, position.angle)


def _pools_data(pools: Mapping[str, Pool]) -> Data:
    return {method: _pool_data(pool) for method, pool in pools.items() if pool}


def _pool_data(pool: Pool) -> Data:
    return _errors_data(pool.quantile(0.5), pool.quantile(0.95), pool.share)


def _errors_data(median: float | None, worst: float | None, good: float | None) -> Data:
    return {"median_error": median, "error_95": worst, "within_5": good}


def _position_data(position: Position, findings: Sequence[Finding]) -> Data:
    quantities = {finding.row.name: _finding_data(finding) for finding in findings}
    return {**_place(position), "number": position.number, "quantities": quantities}


def _origins_data(origins: Origins, language: Language) -> Data:
    data = _place(origins.position)
    for plan, splits in origins.splits.items():
        data[plan] = {
            method or "dyads": {
                "mechanism": split.mechanism,
                "construction": split.construction,
                "median_error": split.together,
                "within_5": split.good,
            }
            for method, split in splits.items()
        }
    return data | {"obstacles": {plan: language.say(obstacle) for plan, obstacle in origins.obstacles.items()}}


def _finding_data(finding: Finding) -> Data:
    low, median, high, median_error, worst_error, good = map(number, finding.hands)
    hands = {"low": low, "median": median, "high": high, **_errors_data(median_error, worst_error, good)}
    others = {method: number(value) for method, value in finding.values.items()}
    return {"analytical": number(finding.row.analytical), **others, "hands": hands}


def _cause_data(cause: Cause, language: Language) -> Data:
    return {"plan": cause.step.plan, "step": language.say(cause.step.reason), "share": cause.share}


def _advice_data(advice: Advice | None) -> Data:
    if advice is None:
        return {"advice": None, "by_scale": None}
    advised = {"reached": advice.reached, "scales": advice.scales, "paper": advice.paper, "within_5": advice.trial.good}
    return {"advice": advised, "by_scale": {plan: _sweep_data(sweep) for plan, sweep in advice.sweeps.items()}}


def _sweep_data(sweep: Sweep) -> list[Data]:
    return [{"scale": scale, **_errors_data(*trial)} for scale, trial in sweep.items()]
