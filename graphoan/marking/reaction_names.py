"""Every way to read the index of a reaction: R_B by its hinge, R_12 by two links, R_2@B by a link and its pin."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

from graphoan.marking.subscripts import Interpretation, Subscripts, halves, halves_or_at
from graphoan.mechanism.groups import Dyad, Group
from graphoan.mechanism.links import FRAME
from graphoan.mechanism.quantities import Key


class _Reaction(NamedTuple):
    pin: str  # empty on a guide
    link: str  # that the force is on
    sense: int = 1


class _Named(NamedTuple):
    written: str
    sure: str  # an index that can mean nothing else
    reaction: _Reaction


class Reactions:
    """Each method takes an index that is already squashed."""

    def __init__(self, subscripts: Subscripts) -> None:
        self.subscripts = subscripts
        self.mechanism = subscripts.mechanism
        self.owners = subscripts.owners

    def meanings(self, kind: str, index: str) -> Iterator[Interpretation]:
        for written, sure, (pin, link, sense) in self._named(index):
            key = Key(kind, pin, link=link)
            if kind in ("Rn", "Rt"):
                key, turned = self._component(key)
                sense *= turned
            if sense and not (kind == "M" and pin):
                yield Interpretation(f"{kind}_{written}", f"{kind}_{sure}", key, sense)

    def at_compound_hinge(self, index: str) -> list[str]:
        """The forms to use for two links that meet at a pin but do not act on each other directly."""
        for first, _, second in halves(index):
            for source, target in self._two_links(first, second):
                for point, owners in self.owners.items():
                    if len(owners) > 2 and source in owners and target in owners:
                        return [f"R_{link}@{point}" for link in (target, source) if link != FRAME]
        return []

    def _named(self, index: str) -> Iterator[_Named]:
        yield from self._by_hinge(index)
        for first, mark, second in halves_or_at(index):
            if mark != "/":
                yield from self._by_link_and_place(first, mark, second)
            if mark != "@":
                yield from self._by_two_links(first, mark, second)

    def _by_hinge(self, index: str) -> Iterator[_Named]:
        """The force on the later of its two links."""
        for point in self.subscripts.points(index):
            if len(self.owners[point]) == 2:
                link = max(self.owners[point], key=self.mechanism.order.index)
                yield _Named(point, f"{link}@{point}", _Reaction(point, link))

    def _by_link_and_place(self, first: str, mark: str, second: str) -> Iterator[_Named]:
        for link in self.subscripts.links(first):
            if second == "guide" and any(slide.slider == link for slide in self.mechanism.slides):
                yield _Named(f"{link}@guide", f"{link}@guide", _Reaction("", link))
            for point in self.subscripts.points(second):
                if (link, point) in self.mechanism.pins:
                    yield _Named(link + mark + point, f"{link}@{point}", _Reaction(point, link))

    def _by_two_links(self, first: str, mark: str, second: str) -> Iterator[_Named]:
        for source, target in self._two_links(first, second):
            for reaction in self._between(source, target):
                yield _Named(source + mark + target, f"{source}/{target}", reaction)

    def _two_links(self, first: str, second: str) -> list[tuple[str, str]]:
        readings = product(self.subscripts.links(first), self.subscripts.links(second))
        return [(source, target) for source, target in readings if source != target]

    def _between(self, source: str, target: str) -> Iterator[_Reaction]:
        for pair in self.mechanism.chain.pairs(target, [source]):
            if not pair.lets_turn:
                yield _Reaction("", pair.links[0], pair.sense(target))
                continue
            # At a compound hinge the pin belongs to the earliest link, as on the force plans.
            owners = self.owners[pair.point]
            holder = min(owners, key=self.mechanism.order.index)
            if source == holder or (len(owners) == 2 and target != FRAME):
                yield _Reaction(pair.point, target)
            elif target == holder:
                yield _Reaction(pair.point, source, -1)

    def _component(self, key: Key) -> tuple[Key, int]:
        """A reaction is split along and across the lead whose outer hinge it acts at. The sense is 0 if none is."""
        senses = {key.link: 1}
        owners = self.owners.get(key.point, [])
        if len(owners) == 2:
            senses |= {link: -1 for link in owners if link != key.link}
        for link, sense in senses.items():
            for group in self.mechanism.groups:
                if inner := _inner_hinge(group, link, key.point):
                    return Key(key.kind, key.point, inner, link), sense
        return key, 0


def _inner_hinge(group: Group, link: str, outer_hinge: str) -> str | None:
    """The other end of a lead, if the link is a lead of this group with a hinge at each end."""
    if isinstance(group, Dyad):
        for lead in group.driven_leads:
            if lead.is_bar and (lead.link, lead.on_support.point) == (link, outer_hinge):
                return lead.tip
    inner = [pair for pair in group.inner if link in pair.links]
    outer = [pair.point for pair in group.outer if pair.lets_turn and pair.links[0] == link]
    if len(inner) == 1 and inner[0].lets_turn and outer_hinge in outer:
        return inner[0].point
    return None
