"""The study in words and tables, for the terminal and the report."""

from __future__ import annotations

from graphoan.accuracy.advice import ENOUGH, Advice, own_scales
from graphoan.accuracy.hands import Pool
from graphoan.accuracy.study import MAIN_KINDS, METHODS, Cause, Study, Unfair
from graphoan.language.messages import Amount, Language, Message
from graphoan.solution.both_ways import Position

SCALE_UNITS = {"position": "m/mm", "velocity": "m/s/mm", "acceleration": "m/s2/mm"}
POOL_HEADER = [Message(f"accuracy.{column}") for column in ("median", "worst", "good")]
_OWN_KINDS = {"chords": ("vr", "ar", "omega", "epsilon"), "lever": ("Mb",)}


def overall(study: Study) -> dict[str, Pool]:
    """Each method over the main quantities that it gives."""
    pools = {method: study.overall(method, _OWN_KINDS.get(method, MAIN_KINDS)) for method in METHODS}
    return {method: pool for method, pool in pools.items() if pool}


def pool_cells(pool: Pool, language: Language) -> list[str]:
    return [
        language.fixed(pool.quantile(0.5), 1),
        language.fixed(pool.quantile(0.95), 1),
        language.fixed(100 * pool.share, 0),
    ]


def methods_table(study: Study, language: Language) -> tuple[list[Message], list[list[object]]]:
    rows: list[list[object]] = []
    for method, pool in overall(study).items():
        rows.append([Message(f"accuracy.by-{method}"), *pool_cells(pool, language)])
    return [Message("accuracy.method"), *POOL_HEADER], rows


def quantities_table(study: Study, language: Language, *, symbols: bool) -> tuple[list[object], list[list[object]]]:
    """The hands in full, and the other methods by their median error."""
    others = [method for method in overall(study) if method != "hands"]
    header: list[object] = [Message("table.quantity"), *POOL_HEADER]
    header += [Message(f"accuracy.short-{method}") for method in others]
    named = study.rows
    rows: list[list[object]] = []
    for name, pools in study.pools.items():
        if hands := pools.get("hands"):
            label = named[name].symbol if symbols else name
            medians = [_median_cell(pools.get(method), language) for method in others]
            rows.append([label, *pool_cells(hands, language), *medians])
    return header, rows


def _median_cell(pool: Pool | None, language: Language) -> str:
    if not pool:
        return ""
    return language.fixed(pool.quantile(0.5), 1)


def introduction(study: Study) -> Message:
    positions = len(study.solution.positions)
    return Message("accuracy.setting", count=study.count, preset=study.preset, seed=study.seed, positions=positions)


def causes(study: Study) -> list[Message]:
    return [_cause_line(cause) for cause in study.causes]


def _cause_line(cause: Cause) -> Message:
    plan = Message(f"figure.{cause.step.plan}")
    return Message("accuracy.cause", share=round(100 * cause.share), plan=plan, step=cause.step.reason)


def advice_lines(study: Study) -> list[Message]:
    lines = []
    if study.advice:
        lines += _scale_lines(study.advice, study.solution.main)
    lines += [_unfair_line(unfair) for unfair in study.unfair]
    if not study.unfair and len(study.solution.positions) > 2:
        lines.append(Message("accuracy.all-fair"))
    return lines


def _scale_lines(advice: Advice, main: Position) -> list[Message]:
    own = own_scales(main)
    scales = [(own[plan].symbol, " = ", Amount(scale, SCALE_UNITS[plan])) for plan, scale in advice.scales.items()]
    words = {"scales": scales, "good": round(100 * advice.trial.good), "enough": round(100 * ENOUGH)}
    if not advice.reached:
        return [Message("accuracy.never-enough", **words)]
    enough = Message("accuracy.enough", **words)
    if advice.paper is None:
        return [enough, Message("accuracy.no-paper")]
    return [enough, Message("accuracy.paper", paper=advice.paper)]


def _unfair_line(unfair: Unfair) -> Message:
    position, good, worst = unfair
    drive = position.mechanism.drive
    where = drive.message("table.numbered", number=position.name, angle=drive.amount(position.angle))
    if good is None or worst is None:
        return Message("accuracy.singular", where=where)
    return Message("accuracy.unfair", where=where, good=round(100 * good), worst=worst.row.symbol)
