"""The structure and the comparison's rows in words, for the terminal and for documents."""

from __future__ import annotations

from graphoan.language.messages import Amount, Language, Message
from graphoan.language.text import Symbol, lowered
from graphoan.mechanism.driver import Driver, Pusher
from graphoan.mechanism.freeing import conditional_driver
from graphoan.mechanism.groups import Driven, Dyad, Group, Passive, formula, numeral
from graphoan.mechanism.loads import follows_stroke
from graphoan.mechanism.scheme import Mechanism
from graphoan.mechanism.stroke import Reversals
from graphoan.mechanism.unknowns import Condition
from graphoan.plans.names import names_of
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
        return Message("table.dyad", **words, kind=Message(f"table.kind-{group.kind.lower()}"))
    return Message("table.group", **words)


def structure_lines(mechanism: Mechanism) -> list[Message]:
    chain = mechanism.chain
    lines = [
        Message("table.mobility", links=chain.moving, pairs=chain.pair_count, mobility=chain.mobility),
        Message("table.formula", formula=formula(mechanism.stages), rank=numeral(mechanism.rank)),
        *map(describe_group, mechanism.groups),
    ]
    if conditional := conditional_driver(chain, mechanism.stages):
        lines.append(Message("table.conditional", name=conditional[0], formula=formula(conditional[1])))
    return [*lines, *passive_lines(mechanism), *driver_lines(mechanism), *reach_lines(mechanism)]


def passive_lines(mechanism: Mechanism) -> list[Message]:
    lines = []
    for stage in mechanism.passive:
        lines.append(Message("table.passive" if stage.lead else "table.wedge", name=stage.link))
    if lines:
        repeated = sum(stage.repeated for stage in mechanism.passive)
        lines.append(Message("table.true-mobility", repeated=repeated, mobility=len(mechanism.drives)))
    return lines


def driver_lines(mechanism: Mechanism) -> list[Message]:
    """What a reader would not expect of the drivers."""
    lines = []
    for stage in mechanism.groups:
        for drive in stage.drivers:
            links = list(drive.slide.links) if isinstance(drive, Pusher) else []
            lines.append(drive.message("table.within-group", name=drive.link, links=links, group=stage.formula))
    if len(mechanism.drives) > 1:
        others = [drive.link for drive in mechanism.drives[1:]]
        lines.append(Message("table.geared", name=mechanism.drive.link, others=others))
    if mechanism.static:
        lines.append(Message("table.static"))
    return lines


def found_lines(mechanism: Mechanism) -> list[Message]:
    """The conditions of [find], and what has been computed from them."""
    problem = mechanism.problem
    if problem is None:
        return []
    conditions = [_stated_condition(mechanism, condition) for condition in problem.conditions]
    return [
        Message("synthesis.conditions", conditions=conditions),
        Message("synthesis.computed", found=[unknown.shown() for unknown in problem.unknowns]),
    ]


def _stated_condition(mechanism: Mechanism, condition: Condition) -> object:
    key = condition.key
    name: object = names_of(mechanism).quantity(key)
    if condition.part:
        name = Symbol(condition.part, lowered(key.point))
    if key.kind == "s":
        name = Symbol("s", key.link)
    if condition.of in ("min", "max"):
        name = (condition.of, "\u00a0", name)
    elif condition.of != "position":
        name = Symbol({"K": "K", "extent": "H" if key.kind == "s" else "ψ"}[condition.of], key.link)
    return name, "\u00a0=\u00a0", Amount(condition.value, condition.unit)


def stage_title(stage: Group, name: str) -> Message:
    """A group goes by the `name`, and a single link by its number."""
    if isinstance(stage, Driven):
        return stage.driver.message("figure.crank", name=stage.link)
    if isinstance(stage, Passive):
        return Message("figure.passive" if stage.lead else "figure.wedge", name=stage.link)
    return Message("figure.group", group=name)


def way_of(drive: Driver, sense: float) -> Message:
    """Of a motion or a load: along the guide or against it, counter-clockwise or clockwise."""
    return Message(_WAYS[isinstance(drive, Pusher), 1 if sense > 0 else -1])


def reach_lines(mechanism: Mechanism, limited: str = "table.range") -> list[Message]:
    """What the cycle is. `limited` is the wording for a driver that the links stop."""
    reach = mechanism.assembly.reach
    drive = mechanism.drive
    if reach.full and reach.turns > 1:
        wording = "table.engine-turns" if reach.turns == mechanism.cycle.turns else "table.several-turns"
        return [drive.message(wording, turns=reach.turns, period=Amount(reach.period, "deg"))]
    if reach.full:
        return [drive.message("table.full-turn")]
    if reach.whole:
        limited = "table.given-range" if reach.given else "table.open-range"
    low, high = map(drive.amount, reach.ends)
    lines = [drive.message(limited, low=low, high=high)]
    if reach.long:
        lines.append(Message("table.long-range"))
    return lines


def reversal_lines(reversals: Reversals, drive: Driver) -> list[Message]:
    """What a reader should know of a link that does more than go to and fro."""
    lines = []
    if reversals.count > 2:
        lines.append(Message("table.many-reversals", name=reversals.link, count=reversals.count))
    if reversals.repeated:
        lines.append(drive.message("table.extreme-repeated", name=reversals.link))
    return lines


def too_fine_lines(solution: Solution) -> list[Message]:
    return [Message("table.extreme-too-fine", name=link) for link in solution.too_fine]


def extreme_lines(solution: Solution) -> list[Message]:
    """Where the extremes are by the analytical solver, and what a reader should know about them."""
    cycle = solution.cycle
    reach = cycle.reach
    drive = solution.mechanism.drive
    lines = []
    for link, stroke in cycle.strokes.items():
        first, second = (drive.amount(reach.counted(angle)) for angle in stroke.angles)
        lines.append(drive.message("table.extreme-angles", name=link, first=first, second=second))
        lines += reversal_lines(stroke.reversals, drive)
    lines += too_fine_lines(solution)
    if any(any(stroke.reversals.stops) for stroke in cycle.strokes.values()):
        lines.append(drive.message("table.extreme-at-end"))
    if cycle.stroke and any(map(follows_stroke, cycle.mechanism.loads)):
        way = Message(_WAYS[cycle.stroke.sliding, cycle.stroke.sense])
        start = drive.amount(reach.named(cycle.stroke.start))
        lines.append(drive.message("table.working", name=cycle.stroke.link, way=way, angle=start))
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
