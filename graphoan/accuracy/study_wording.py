"""The study's answer in words, for the terminal and the report."""

from __future__ import annotations

from collections.abc import Sequence
from statistics import median

from graphoan.accuracy.advice import ENOUGH, Advice, own_scales
from graphoan.accuracy.origins import Leverage, Split
from graphoan.accuracy.study import FAIR, Cause, Rating, Study
from graphoan.language.messages import Amount, Language, Message
from graphoan.plans.names import point_symbol
from graphoan.solution.both_ways import Position

SCALE_UNITS = {"position": "m/mm", "velocity": "m/s/mm", "acceleration": "m/s2/mm"}
_MOST_NAMED = 12  # positions in one sentence
_ABOUT_EQUAL = 1.15  # the ratio of two errors


def percent(error: float | None, language: Language) -> str:
    """Past 100 % a value is simply lost, and by how much says nothing."""
    if error is None:
        return "–"
    if error > 100:
        return ">100"
    return language.fixed(error, 1)


def introduction(study: Study) -> Message:
    positions = len(study.solution.positions)
    return Message("accuracy.setting", count=study.count, preset=study.preset, seed=study.seed, positions=positions)


def answer(study: Study, language: Language) -> list[object]:
    """Which method is how accurate, where, and at what scale."""
    points: list[object] = [*_how_accurate(study, language), *_which_method(study, language)]
    points += [_whose_error(study, language), *_where(study)]
    if study.advice:
        points.append(_scale_line(study.advice, study.solution.main))
    return [point for point in (*points, _of_dynamics(study, language)) if point]


def _of_dynamics(study: Study, language: Language) -> Message | None:
    """The one result that the sheet is drawn for."""
    for row, hands in study.dynamics:
        if row.name in ("flywheel", "unevenness", "time", "time_to_stop") and row.percent is not None:
            errors = {"ruler": percent(abs(row.percent), language), "hands": percent(hands.median_error, language)}
            return Message("dynamics.how-accurate", term=row.symbol, **errors)
    return None


def _how_accurate(study: Study, language: Language) -> list[Message]:
    pools = study.by_method
    if "hands" not in pools or "ruler" not in pools:
        return []
    errors = {method: percent(pools[method].quantile(0.5), language) for method in ("ruler", "hands")}
    return [Message("accuracy.how-accurate", **errors, good=round(100 * pools["hands"].share))]


def _splits(study: Study) -> list[dict[str, Split]]:
    """By method, for each plan of each position."""
    return [splits for each in study.origins for splits in each.splits.values() if splits]


def _which_method(study: Study, language: Language) -> list[Message]:
    if study.solution.mechanism.rank < 3:
        return []
    usable = [splits for each in study.origins for plan, splits in each.splits.items() if plan not in each.obstacles]
    both = [splits for splits in usable if len(splits) == 2]
    if not both:
        return [Message("accuracy.false-only")]
    singular, false = (median(splits[method].construction for splits in both) for method in both[0])
    verdict = "accuracy.about-equal"
    if max(singular, false) > _ABOUT_EQUAL * min(singular, false):
        verdict = "accuracy.singular-better" if singular < false else "accuracy.false-better"
    errors = {"singular": percent(singular, language), "false": percent(false, language)}
    counts = {"usable": len(both), "plans": len(_splits(study))}
    return [Message("accuracy.two-methods", **errors, **counts, verdict=Message(verdict))]


def _whose_error(study: Study, language: Language) -> object:
    best = [min(splits.values(), key=lambda split: split.together) for splits in _splits(study)]
    if not best:
        return None
    mechanism = percent(median(split.mechanism for split in best), language)
    construction = percent(median(split.construction for split in best), language)
    split = Message("accuracy.whose-error", mechanism=mechanism, construction=construction)
    if study.leverage is None:
        return split
    return split, " ", _leverage_line(study.leverage, language)


def _leverage_line(leverage: Leverage, language: Language) -> Message:
    position = leverage.position
    return Message(
        "accuracy.leverage",
        angle=position.mechanism.drive.amount(position.angle),
        point=point_symbol(leverage.pivot),
        shift=Amount(float(f"{1000 * leverage.shift:.2g}"), "mm"),
        rate=position.construction.position.names.quantity(leverage.key),
        percent=percent(leverage.percent, language),
    )


def _where(study: Study) -> list[object]:
    rated = [each for each in study.ratings if each.good is not None]
    singular = [each for each in study.ratings if each.good is None]
    unfair = [each for each in rated if each.is_unfair]
    lines: list[object] = []
    if len(rated) > 2:
        best = max(rated, key=lambda each: each.good or 0)
        worst = min(rated, key=lambda each: each.good or 0)
        lines.append(Message("accuracy.best-and-worst", best=_with_share(best), worst=_with_share(worst)))
    if unfair:
        lines.append(Message("accuracy.unfair", positions=_named(unfair), fair=round(100 * FAIR)))
    elif rated:
        lines.append(Message("accuracy.all-fair", fair=round(100 * FAIR)))
    if singular:
        lines.append(Message("accuracy.singular", positions=_named(singular)))
    return lines


def _named(ratings: Sequence[Rating]) -> list[object]:
    named: list[object] = [_where_is(each.position) for each in ratings]
    if len(named) > _MOST_NAMED:
        return [*named[:_MOST_NAMED], "…"]
    return named


def _where_is(position: Position) -> object:
    drive = position.mechanism.drive
    return position.name, "\u00a0(", drive.amount(drive.rounded(position.angle)), ")"


def _with_share(rating: Rating) -> Message:
    return Message("accuracy.with-share", position=_where_is(rating.position), good=round(100 * (rating.good or 0)))


def _scale_line(advice: Advice, main: Position) -> object:
    own = own_scales(main)
    scales = [(own[plan].symbol, " = ", Amount(scale, SCALE_UNITS[plan])) for plan, scale in advice.scales.items()]
    words = {"scales": scales, "good": round(100 * advice.trial.good), "enough": round(100 * ENOUGH)}
    if not advice.reached:
        return Message("accuracy.never-enough", **words)
    paper = Message("accuracy.paper", paper=advice.paper) if advice.paper else Message("accuracy.no-paper")
    return Message("accuracy.enough", **words), " ", paper


def causes(study: Study) -> list[Message]:
    return [_cause_line(cause) for cause in study.causes]


def _cause_line(cause: Cause) -> Message:
    plan = Message(f"figure.{cause.step.plan}")
    return Message("accuracy.cause", share=round(100 * cause.share), plan=plan, step=cause.step.reason)
