"""The note's chapter on structure: pairs, mobility and the Assur groups."""

from __future__ import annotations

from collections.abc import Sequence

from graphoan.documents.model import Document, Equation, Picture, Table
from graphoan.documents.note.illustrations import illustrate_aside
from graphoan.documents.wording import DASH
from graphoan.figures.groups import assur_groups
from graphoan.language.formula import Calculation, Formula, Quantity
from graphoan.language.messages import Message
from graphoan.language.text import Symbol
from graphoan.mechanism.driver import Crank
from graphoan.mechanism.freeing import conditional_driver
from graphoan.mechanism.groups import Driven, Dyad, Group, formula, numeral
from graphoan.mechanism.pairs import Pair
from graphoan.mechanism.scheme import Mechanism
from graphoan.plans.drawn import DrawnPosition
from graphoan.plans.names import point_symbol
from graphoan.solution.both_ways import Position
from graphoan.solution.wording import driver_lines, passive_lines

_MOST_DRAWN = 6  # groups
_GROUPS_REDUCED = 2.5  # times, against the plan of positions
_LOWER_PAIR_CLASS = 5
_PAIR_COLUMNS = ("note.point", "note.joined", "note.pair-kind", "note.pair-class")
_GROUP_COLUMNS = ("note.group", "note.class", "note.order", "note.group-kind", "note.outer", "note.inner")


def write_structure(note: Document, position: Position) -> None:
    mechanism = position.mechanism
    groups = mechanism.groups
    note.heading(Message("note.structure"))
    _write_pairs(note, mechanism)
    _write_mobility(note, mechanism)
    note.paragraph(*passive_lines(mechanism))
    drivers = _of_drivers(mechanism)
    if groups:
        note.paragraph(*drivers, _groups_intro(mechanism, note.upcoming(Table)))
        note.table(Message("note.groups"), [*map(Message, _GROUP_COLUMNS)], [*map(_group_row, groups)])
        _write_mobility_of_groups(note, groups)
    else:
        note.paragraph(*drivers)
    if 0 < len(groups) <= _MOST_DRAWN:
        _show_groups(note, position.construction.position)
    _write_formulas(note, mechanism)


def _of_drivers(mechanism: Mechanism) -> list[Message]:
    drive = mechanism.drive
    sentences = [drive.message("note.one-driver", name=drive.link)]
    if len(mechanism.drives) > 1:
        sentences = [Message("note.several-drivers", links=[each.link for each in mechanism.drives])]
    if len(mechanism.drives) > 1 or not isinstance(drive, Crank):
        driven = [stage for stage in mechanism.stages if isinstance(stage, Driven)]
        sentences += [Message("note.class-one", name=stage.link, formula=stage.formula) for stage in driven]
    return sentences + driver_lines(mechanism)


def _write_pairs(note: Document, mechanism: Mechanism) -> None:
    chain = mechanism.chain
    sentences = [Message("note.pairs-intro", links=chain.moving, pairs=chain.pair_count, table=note.upcoming(Table))]
    compound = [point_symbol(point) for point, owners in chain.owners.items() if len(owners) > 2]
    if compound:
        sentences.append(Message("note.compound", points=compound))
    note.paragraph(*sentences)
    pairs = []
    for place, link in enumerate(mechanism.order):
        pairs += chain.pairs(link, mechanism.order[:place])
    note.table(Message("note.pairs"), [*map(Message, _PAIR_COLUMNS)], [*map(_pair_row, pairs)])


def _pair_row(pair: Pair) -> list[object]:
    kind = Message(f"note.pair-{pair.letter.lower()}")
    return [point_symbol(pair.point), _links_of(pair), kind, _LOWER_PAIR_CLASS]


def _links_of(pair: Pair) -> str:
    return "–".join(sorted(pair.links))


def _write_mobility(note: Document, mechanism: Mechanism) -> None:
    """Chebyshev's formula in full, though there are never any higher pairs."""
    chain = mechanism.chain
    higher_pairs = Quantity(Symbol("p", "4"), 0)
    note.paragraph(Message("note.chebyshev"))
    note.add(Equation([_mobility(_freedoms(chain.moving, chain.pair_count) - higher_pairs)]))


def _freedoms(links: int, lower_pairs: int) -> Formula:
    """3n − 2p₅."""
    of_links = Quantity(None, 3) * Quantity(Symbol("n"), links)
    taken_by_pairs = Quantity(None, 2) * Quantity(Symbol("p", "5"), lower_pairs)
    return of_links - taken_by_pairs


def _mobility(freedoms: Formula) -> Calculation:
    return Calculation(Quantity(Symbol("W"), freedoms.value), freedoms)


def _groups_intro(mechanism: Mechanism, table: int) -> Message:
    if not any(isinstance(stage, Driven) for stage in mechanism.stages):
        return Message("note.all-in-groups", table=table)
    if len(mechanism.groups) > 1:
        return Message("note.groups-intro", table=table)
    return Message("note.group-intro", table=table)


def _group_row(group: Group) -> list[object]:
    return [group.formula, numeral(group.rank), group.order, _kind(group), _listed(group.outer), _listed(group.inner)]


def _kind(group: Group) -> object:
    if isinstance(group, Dyad):
        return Message(f"table.kind-{group.kind.lower()}")
    return DASH


def _listed(pairs: Sequence[Pair]) -> list[object]:
    return [(point_symbol(pair.point), f"\u00a0({_links_of(pair)})") for pair in pairs]


def _write_mobility_of_groups(note: Document, groups: Sequence[Group]) -> None:
    """Groups with as many links and pairs share one sum."""
    reasons = [_reason_for_class(group) for group in groups if group.rank > 2]
    note.paragraph(*reasons, Message("note.group-mobility"))
    counts = {(len(group.links), len(group.outer) + len(group.inner), len(group.drivers)) for group in groups}
    note.add(Equation([_mobility(_held(*each)) for each in sorted(counts)]))


def _held(links: int, lower_pairs: int, drivers: int) -> Formula:
    """Each given motion within a group takes one more freedom."""
    freedoms = _freedoms(links, lower_pairs)
    if drivers:
        return freedoms - Quantity(None, drivers)
    return freedoms


def _reason_for_class(group: Group) -> Message:
    if group.rank == 3:
        return Message("note.base-link", group=group.formula, count=group.rank)
    return Message("note.contour", group=group.formula, count=group.rank)


def _show_groups(note: Document, plan: DrawnPosition) -> None:
    note.paragraph(Message("note.groups-figure", figure=note.upcoming(Picture)))
    illustrate_aside(note, Message("note.groups"), lambda factor: assur_groups(plan.scaled(factor / _GROUPS_REDUCED)))


def _write_formulas(note: Document, mechanism: Mechanism) -> None:
    """The structural formula; and another, if the class would be lower with another link driving."""
    note.paragraph(Message("note.formula", rank=numeral(mechanism.rank)))
    note.add(Equation([(formula(mechanism.stages),)]))
    conditional = conditional_driver(mechanism.chain, mechanism.stages)
    if conditional:
        driver, stages = conditional
        rank = max(stage.rank for stage in stages)
        note.paragraph(Message("note.conditional", name=driver, rank=numeral(rank)))
        note.add(Equation([(formula(stages),)]))
