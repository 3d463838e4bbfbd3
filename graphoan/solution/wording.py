"""The structure and the comparison's rows in words, for the terminal and for documents."""

from __future__ import annotations

from graphoan.language.messages import Amount, Language, Message
from graphoan.mechanism.freeing import conditional_driver
from graphoan.mechanism.loads import follows_stroke
from graphoan.mechanism.reach import Reach
from graphoan.mechanism.scheme import Mechanism
from graphoan.mechanism.stroke import Reversals
from graphoan.mechanism.structure import Dyad, Group, formula, numeral
from graphoan.solution.both_ways import Solution
from graphoan.solution.comparison import Row

# By whether the link slides, and its sense.
_WAYS = {
    (True, 1): "table.travel-positive",
    (True, -1): "table.travel-negative",
    (False, 1): "table.turn-positive",
    (False, -1): "table.turn-negative",
}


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


def reversal_lines(reversals: Reversals) -> list[Message]:
    """What a reader should know of a link that does more than go to and fro."""
    lines = []
    if reversals.count > 2:
        lines.append(Message("table.many-reversals", name=reversals.link, count=reversals.count))
    if reversals.repeated:
        lines.append(Message("table.extreme-repeated", name=reversals.link))
    return lines


def too_fine_lines(solution: Solution) -> list[Message]:
    return [Message("table.extreme-too-fine", name=link) for link in solution.too_fine]


def extreme_lines(solution: Solution) -> list[Message]:
    """Where the extremes are by the analytical solver, and what a reader should know about them."""
    cycle = solution.cycle
    reach = cycle.reach
    lines = []
    for link, stroke in cycle.strokes.items():
        first, second = (solution.mechanism.drive.amount(reach.counted(angle)) for angle in stroke.angles)
        lines.append(Message("table.extreme-angles", name=link, first=first, second=second))
        lines += reversal_lines(stroke.reversals)
    lines += too_fine_lines(solution)
    if any(any(stroke.reversals.stops) for stroke in cycle.strokes.values()):
        lines.append(Message("table.extreme-at-end"))
    if cycle.stroke and any(map(follows_stroke, cycle.mechanism.loads)):
        way = Message(_WAYS[cycle.stroke.sliding, cycle.stroke.sense])
        start = solution.mechanism.drive.amount(reach.named(cycle.stroke.start))
        lines.append(Message("table.working", name=cycle.stroke.link, way=way, angle=start))
    return lines


def row_cells(row: Row, language: Language) -> dict[str, str]:
    """Rounding noise far below the value's last digit is shown as the zero that it is."""

    def number(value: float | None, digits: int = 4) -> str:
        if value is None:
            return ""
        if abs(value) < row.noise:
            value = 0.0
        return language.number(value, digits)

    def fixed(value: float | None, decimals: int) -> str:
        return "" if value is None else language.fixed(value, decimals)

    return {
        "unit": language.unit(row.unit),
        "segment": fixed(row.segment, 1),
        "graphical": number(row.graphical),
        "analytical": number(row.analytical),
        "error": number(row.error, 2),
        "percent": fixed(row.percent, 2),
        "by-centre": number(row.by_centre),
        "note": _flag_words(row, language),
    }


def _flag_words(row: Row, language: Language) -> str:
    flag = row.flag
    if row.computed:
        flag = "computed"
    elif flag == "short" and row.unreadable:
        flag = "unreadable"
    if flag is None:
        return ""
    return language.say(Message(f"table.flag-{flag}"))
