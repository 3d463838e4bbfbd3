"""The accuracy study as plain data, and in words for the terminal and the report."""

from __future__ import annotations

from graphoan.accuracy.advice import ENOUGH, PLANS
from graphoan.accuracy.hands import Pool
from graphoan.accuracy.study import METHODS, Finding, Study
from graphoan.language.messages import Amount, Language, Message
from graphoan.solution.data import FORMAT, Data, number

SCALE_UNITS = dict(zip(PLANS, ("m/mm", "m/s/mm", "m/s2/mm"), strict=True))


def _pool(pool: Pool) -> Data:
    return {"median_error": pool.quantile(0.5), "error_95": pool.quantile(0.95), "within_5": pool.share}


def _finding(finding: Finding) -> Data:
    names = ("low", "median", "high", "median_error", "error_95", "within_5")
    hands = dict(zip(names, map(number, finding.hands), strict=True))
    others = {method: number(value) for method, value in finding.values.items()}
    return {"analytical": number(finding.row.analytical), **others, "hands": hands}


def study_data(study: Study, language: Language) -> Data:
    advice = study.advice
    return {
        "format": FORMAT,
        "hands": {"count": study.count, "preset": study.preset, "seed": study.seed, **study.care._asdict()},
        "overall": {method: _pool(pool) for method, pool in overall(study).items()},
        "quantities": {
            name: {method: _pool(pool) for method, pool in pools.items() if pool} for name, pools in study.pools.items()
        },
        "positions": [
            {
                "angle": position.angle,
                "number": position.number,
                "quantities": {each.row.name: _finding(each) for each in findings},
            }
            for position, findings in zip(study.solution.positions, study.findings, strict=True)
        ],
        "causes": [
            {"plan": each.step.plan, "step": language.say(each.step.reason), "share": each.share}
            for each in study.causes
        ],
        "unfair": [{"angle": each.position.angle, "within_5": each.good} for each in study.unfair],
        "advice": advice
        and {"reached": advice.reached, "scales": advice.scales, "paper": advice.paper, "within_5": advice.trial.good},
        "by_scale": advice
        and {
            plan: [
                {"scale": scale, "median_error": each.median_error, "error_95": each.worst_error, "within_5": each.good}
                for scale, each in sweep.items()
            ]
            for plan, sweep in advice.sweeps.items()
        },
    }


def overall(study: Study) -> dict[str, Pool]:
    """Each method over the main quantities that it gives."""
    kinds = {"chords": ("vr", "ar", "omega", "epsilon"), "lever": ("Mb",)}
    pools = {
        method: study.overall(method, kinds[method]) if method in kinds else study.overall(method) for method in METHODS
    }
    return {method: pool for method, pool in pools.items() if pool}


def pool_cells(pool: Pool, language: Language) -> list[str]:
    return [
        language.fixed(pool.quantile(0.5), 1),
        language.fixed(pool.quantile(0.95), 1),
        language.fixed(100 * pool.share, 0),
    ]


POOL_HEADER = [Message(f"accuracy.{column}") for column in ("median", "worst", "good")]


def methods_table(study: Study, language: Language) -> tuple[list[Message], list[list[object]]]:
    rows: list[list[object]] = [
        [Message(f"accuracy.by-{method}"), *pool_cells(pool, language)] for method, pool in overall(study).items()
    ]
    return [Message("accuracy.method"), *POOL_HEADER], rows


def quantities_table(study: Study, language: Language, *, symbols: bool) -> tuple[list[object], list[list[object]]]:
    """The hands in full, and the other methods by their median error."""
    others, named = [method for method in overall(study) if method != "hands"], study.rows
    rows: list[list[object]] = [
        [
            named[name].symbol if symbols else name,
            *pool_cells(pools["hands"], language),
            *(language.fixed(pools[method].quantile(0.5), 1) if pools.get(method) else "" for method in others),
        ]
        for name, pools in study.pools.items()
        if pools.get("hands")
    ]
    return [Message("table.quantity"), *POOL_HEADER, *(Message(f"accuracy.short-{method}") for method in others)], rows


def introduction(study: Study) -> Message:
    return Message(
        "accuracy.setting",
        count=study.count,
        preset=study.preset,
        seed=study.seed,
        positions=len(study.solution.positions),
    )


def causes(study: Study) -> list[Message]:
    return [
        Message(
            "accuracy.cause",
            share=round(100 * each.share),
            plan=Message(f"figure.{each.step.plan}"),
            step=each.step.reason,
        )
        for each in study.causes
    ]


def advice_lines(study: Study) -> list[Message]:
    lines = []
    if advice := study.advice:
        drawn = study.solution.main.construction
        scales = [
            (getattr(drawn, plan).scale.symbol, " = ", Amount(scale, SCALE_UNITS[plan]))
            for plan, scale in advice.scales.items()
        ]
        words = {"scales": scales, "good": round(100 * advice.trial.good), "enough": round(100 * ENOUGH)}
        lines.append(Message("accuracy.enough" if advice.reached else "accuracy.never-enough", **words))
        if advice.reached:
            lines.append(
                Message("accuracy.paper", paper=advice.paper) if advice.paper else Message("accuracy.no-paper")
            )
    for position, good, worst in study.unfair:
        where = Message("table.numbered", number=position.name, angle=Amount(position.angle, "deg"))
        if good is None or worst is None:
            lines.append(Message("accuracy.singular", where=where))
        else:
            lines.append(Message("accuracy.unfair", where=where, good=round(100 * good), worst=worst.row.symbol))
    return lines + [Message("accuracy.all-fair")] * (not study.unfair and len(study.solution.positions) > 2)
