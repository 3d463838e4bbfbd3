"""The study's tables, for the terminal and the report."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from graphoan.accuracy.hands import Pool
from graphoan.accuracy.origins import Origins
from graphoan.accuracy.study import Study
from graphoan.accuracy.study_wording import percent
from graphoan.language.messages import Language, Message
from graphoan.mechanism.options import METHODS
from graphoan.mechanism.quantities import Key

_POOL_HEADER = [Message(f"accuracy.{column}") for column in ("median", "worst", "good")]
_SHORT_OBSTACLES = {
    "method.off-paper": "accuracy.off-paper",
    "method.leads-parallel": "accuracy.off-paper",
    "method.badly-cut": "accuracy.badly-cut",
    "method.driver-still": "accuracy.driver-still",
}


class Table(NamedTuple):
    caption: object
    header: Sequence[object]
    rows: list[list[object]]


def _pool_cells(pool: Pool, language: Language) -> list[str]:
    return [percent(pool.quantile(0.5), language), percent(pool.quantile(0.95), language), str(round(100 * pool.share))]


def methods_table(study: Study, language: Language) -> Table:
    rows = [[Message(f"accuracy.by-{name}"), *_pool_cells(pool, language)] for name, pool in study.by_method.items()]
    return Table(Message("accuracy.methods"), [Message("accuracy.method"), *_POOL_HEADER], rows)


def quantities_table(study: Study, keys: Sequence[Key], caption: str, language: Language, *, symbols: bool) -> Table:
    """The hands in full, and the other methods by their median error."""
    pools = {key: study.weighed[key] for key in keys if study.weighed.get(key, {}).get("hands")}
    others = [
        method for method in study.by_method if method != "hands" and any(method in each for each in pools.values())
    ]
    header = [Message("table.quantity"), *_POOL_HEADER, *(Message(f"accuracy.short-{method}") for method in others)]
    names = study.solution.main.construction.position.names
    rows: list[list[object]] = []
    for key, by_method in pools.items():
        medians = [percent(by_method[each].quantile(0.5), language) if by_method.get(each) else "" for each in others]
        rows.append(
            [names.quantity(key) if symbols else str(key), *_pool_cells(by_method["hands"], language), *medians]
        )
    return Table(Message(caption), header, rows)


def dynamics_table(study: Study, language: Language, *, symbols: bool) -> Table:
    header = [Message("table.quantity"), Message("table.analytical"), Message("accuracy.short-ruler"), *_POOL_HEADER]
    rows: list[list[object]] = []
    for row, hands in study.dynamics:
        if row.percent is not None and hands.good is not None:
            name = (row.symbol if symbols else row.name, f", {language.unit(row.unit)}" * bool(row.unit))
            errors = [percent(error, language) for error in (abs(row.percent), hands.median_error, hands.worst_error)]
            rows.append([name, language.number(row.analytical), *errors, str(round(100 * hands.good))])
    drive = study.solution.mechanism.drive
    return Table(Message("dynamics.accuracy", angle=drive.amount(study.solution.main.angle)), header, rows)


def positions_table(study: Study, plan: str, language: Language) -> Table:
    """What the mechanism does to any method, beside what each construction adds."""
    drive = study.solution.mechanism.drive
    methods = METHODS if study.solution.mechanism.rank > 2 else ("",)
    header: list[object] = [Message("sheet.position-column"), drive.symbol, Message("accuracy.mechanism")]
    for method in methods:
        header += [Message(f"accuracy.adds{method and '-'}{method}"), Message("accuracy.together")]
    header.append(Message("table.note"))
    unfair = [each.position for each in study.unfair]
    rows = []
    for origins in study.origins:
        position = origins.position
        remarks = _obstacle(origins, plan) + [Message("accuracy.marked-unfair")] * (position in unfair)
        coordinate = drive.amount(drive.rounded(position.angle))
        rows.append([position.name, coordinate, *_split_cells(origins, plan, methods, language), remarks])
    return Table(Message(f"accuracy.{plan}-by-position"), header, rows)


def _split_cells(origins: Origins, plan: str, methods: Sequence[str], language: Language) -> list[str]:
    splits = origins.splits[plan]
    errors: list[float | None] = [min((split.mechanism for split in splits.values()), default=None)]
    for split in map(splits.get, methods):
        errors += [split and split.construction, split and split.together]
    return [percent(error, language) for error in errors]


def _obstacle(origins: Origins, plan: str) -> list[Message]:
    obstacle = origins.obstacles.get(plan)
    if obstacle is None or obstacle.key not in _SHORT_OBSTACLES:
        return []
    return [Message(_SHORT_OBSTACLES[obstacle.key])]
