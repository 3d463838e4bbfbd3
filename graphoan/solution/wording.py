"""The structure and the comparison's rows in words, for the terminal and for documents."""

from __future__ import annotations

from graphoan.analytic.cycle import Cycle
from graphoan.language.messages import Amount, Language, Message
from graphoan.mechanism.freeing import conditional_driver
from graphoan.mechanism.loads import follows_stroke
from graphoan.mechanism.reach import Reach
from graphoan.mechanism.scheme import Mechanism
from graphoan.mechanism.structure import Dyad, Group, formula, numeral
from graphoan.solution.comparison import Row


def describe_group(group: Group) -> Message:
    words = {"group": group.formula, "rank": numeral(group.rank), "order": group.order}
    if isinstance(group, Dyad):
        return Message("table.dyad", **words, kind=group.kind)
    return Message("table.group", **words)


def structure_lines(mechanism: Mechanism) -> list[Message]:
    chain = mechanism.chain
    lines = [
        Message("table.mobility", links=chain.moving, pairs=chain.pair_count, mobility=chain.mobility),
        Message("table.formula", formula=formula(mechanism.drive.link, mechanism.groups), rank=numeral(mechanism.rank)),
        *map(describe_group, mechanism.groups),
    ]
    if conditional := conditional_driver(chain, mechanism.groups):
        lines.append(Message("table.conditional", name=conditional[0], formula=formula(*conditional)))
    return [*lines, *reach_lines(mechanism.assembly.reach)]


def reach_lines(reach: Reach, limited: str = "table.range") -> list[Message]:
    """What the cycle is. `limited` is the wording for a crank that cannot turn fully."""
    if reach.full and reach.turns > 1:
        return [Message("table.several-turns", turns=reach.turns, period=Amount(reach.period, "deg"))]
    if reach.full:
        return [Message("table.full-turn")]
    low, high = (Amount(end, "deg") for end in reach.ends)
    lines = [Message(limited, low=low, high=high)]
    if reach.long:
        lines.append(Message("table.long-range"))
    return lines


def extreme_lines(cycle: Cycle) -> list[Message]:
    """Where the extremes are by calculation, and what a reader should know about them."""
    reach = cycle.reach
    lines = []
    for link, stroke in cycle.strokes.items():
        first, second = (Amount(reach.counted(angle), "deg") for angle in stroke.angles)
        lines.append(Message("table.extreme-angles", name=link, first=first, second=second))
        if stroke.reversals.repeated:
            lines.append(Message("table.extreme-repeated", name=link))
    if any(any(stroke.reversals.stops) for stroke in cycle.strokes.values()):
        lines.append(Message("table.extreme-at-end"))
    if cycle.stroke and any(map(follows_stroke, cycle.mechanism.loads)):
        motion = "travel" if cycle.stroke.sliding else "turn"
        way = Message(f"table.{motion}-{'positive' if cycle.stroke.sense > 0 else 'negative'}")
        start = Amount(reach.named(cycle.stroke.start), "deg")
        lines.append(Message("table.working", name=cycle.stroke.link, way=way, angle=start))
    return lines


def row_cells(row: Row, language: Language) -> dict[str, str]:
    """Rounding noise far below the value's last digit is shown as the zero that it is."""

    def number(value: float | None, digits: int = 4) -> str:
        return "" if value is None else language.number(0.0 if abs(value) < row.noise else value, digits)

    flag = "unreadable" if row.flag == "short" and row.unreadable else row.flag
    if row.computed:
        flag = "computed"
    return {
        "unit": language.unit(row.unit),
        "segment": "" if row.segment is None else language.fixed(row.segment, 1),
        "graphical": number(row.graphical),
        "analytical": number(row.analytical),
        "error": number(row.error, 2),
        "percent": "" if row.percent is None else language.fixed(row.percent, 2),
        "by-centre": number(row.by_centre),
        "note": language.say(Message(f"table.flag-{flag}")) if flag else "",
    }
