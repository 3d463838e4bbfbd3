"""The note's chapter on structure: pairs, mobility and the Assur groups."""

from __future__ import annotations

from graphoan.documents.model import Document, Equation, Picture, Table
from graphoan.documents.note.illustrations import illustrate
from graphoan.figures.groups import assur_groups
from graphoan.language.formula import Calculation, Quantity
from graphoan.language.messages import Message
from graphoan.language.text import Symbol
from graphoan.mechanism.freeing import conditional_driver
from graphoan.mechanism.pairs import Pair
from graphoan.mechanism.structure import Dyad, formula, numeral
from graphoan.plans.names import point_symbol
from graphoan.solution.both_ways import Position

_MOST_DRAWN = 6  # groups


def _joined(pair: Pair) -> str:
    return "–".join(sorted(pair.links))


def _mobility(links: int, pairs: int, *, higher: bool = False) -> Calculation:
    count = Quantity(None, 3) * Quantity(Symbol("n"), links) - Quantity(None, 2) * Quantity(Symbol("p", "5"), pairs)
    count = count - Quantity(Symbol("p", "4"), 0) if higher else count
    return Calculation(Quantity(Symbol("W"), count.value), count)


def write_structure(note: Document, position: Position) -> None:
    plan = position.construction.position
    mechanism = plan.mechanism
    chain, driver = mechanism.chain, mechanism.drive.link
    note.heading(Message("note.structure"))
    compound = [point_symbol(point) for point, owners in chain.owners.items() if len(owners) > 2]
    note.paragraph(
        Message("note.pairs-intro", links=chain.moving, pairs=chain.pair_count, table=note.upcoming(Table)),
        *([Message("note.compound", points=compound)] if compound else []),
    )
    pairs = [pair for n, link in enumerate(mechanism.order) for pair in chain.pairs(link, mechanism.order[:n])]
    note.table(
        Message("note.pairs"),
        [Message(f"note.{column}") for column in ("point", "joined", "pair-kind", "pair-class")],
        [[point_symbol(pair.point), _joined(pair), Message(f"note.pair-{pair.letter.lower()}"), 5] for pair in pairs],
    )
    note.paragraph(Message("note.chebyshev"))
    note.add(Equation([_mobility(chain.moving, chain.pair_count, higher=True)]))
    groups = mechanism.groups
    note.paragraph(
        Message("note.one-driver", name=driver),
        *(
            [Message("note.groups-intro" if groups[1:] else "note.group-intro", table=note.upcoming(Table))]
            if groups
            else []
        ),
    )
    if groups:
        rows = [
            [
                group.formula,
                numeral(group.rank),
                group.order,
                Message(f"note.kind-{group.kind.lower()}") if isinstance(group, Dyad) else "–",
                *(
                    [(point_symbol(pair.point), f"\u00a0({_joined(pair)})") for pair in pairs]
                    for pairs in (group.outer, group.inner)
                ),
            ]
            for group in groups
        ]
        columns = ("group", "class", "order", "group-kind", "outer", "inner")
        note.table(Message("note.groups"), [Message(f"note.{column}") for column in columns], rows)
        ranks = [
            Message("note.base-link" if group.rank == 3 else "note.contour", group=group.formula, count=group.rank)
            for group in groups
            if group.rank > 2
        ]
        note.paragraph(*ranks, Message("note.group-mobility"))
        sizes = sorted({(len(group.links), len(group.outer) + len(group.inner)) for group in groups})
        note.add(Equation([_mobility(*each) for each in sizes]))
    if 0 < len(groups) <= _MOST_DRAWN:
        note.paragraph(Message("note.groups-figure", figure=note.upcoming(Picture)))
        illustrate(
            note, Message("note.groups"), None, lambda factor: assur_groups(plan.scaled(factor / 2.5)), bare=True
        )
    note.paragraph(Message("note.formula", rank=numeral(mechanism.rank)))
    note.add(Equation([(formula(driver, groups),)]))
    if conditional := conditional_driver(chain, groups):
        rank = numeral(max(group.rank for group in conditional[1]))
        note.paragraph(Message("note.conditional", name=conditional[0], rank=rank))
        note.add(Equation([(formula(*conditional),)]))
