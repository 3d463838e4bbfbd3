"""Structural analysis: mobility, and the stages in the order in which they can be solved."""

from __future__ import annotations

from collections.abc import Collection, Container, Iterable, Iterator, Sequence

from graphoan.errors import refusal
from graphoan.language.messages import Message
from graphoan.mechanism.driver import Driver
from graphoan.mechanism.groups import Driven, Dyad, Group, Passive, Stages
from graphoan.mechanism.leads import DrivenLead, Lead, lengthened
from graphoan.mechanism.links import Links
from graphoan.mechanism.pairs import Hinge, Pair, Slide

LARGEST_GROUP = 8
_MOST_CHAINS = 20_000


class Chain:
    """Who is paired with whom. Links that name the same point are hinged there."""

    def __init__(self, links: Links, slides: Sequence[Slide], unwritten: Container[str] = ()) -> None:
        self.slides = tuple(slides)
        self.names = list(links)
        self.owners: dict[str, list[str]] = {}
        for link in links.values():
            for point in link.points:
                self.owners.setdefault(point, []).append(link.name)
        # A message names only these: the rest are centres of mass that the file does not mention.
        self.written = [point for point in self.owners if point not in unwritten]
        self._hinges = {link.name: self._shared(link.points) for link in links.values()}
        self._slides = {name: self._slides_on(name) for name in links}
        self._families = {name: self._family(name) for name in links}

    def _shared(self, points: Iterable[str]) -> list[str]:
        return [point for point in points if len(self.owners[point]) > 1]

    def _slides_on(self, link: str) -> list[Slide]:
        return [slide for slide in self.slides if link in slide.links]

    @property
    def moving(self) -> int:
        return len(self.names) - 1

    @property
    def pair_count(self) -> int:
        """Lower pairs; a hinge of k links counts as k − 1."""
        return sum(len(owners) - 1 for owners in self.owners.values()) + len(self.slides)

    @property
    def mobility(self) -> int:
        return 3 * self.moving - 2 * self.pair_count

    def pairs(self, link: str, others: Sequence[str]) -> list[Pair]:
        """The pairs of a link with some others. At a compound hinge its partner is the earliest."""
        found: list[Pair] = []
        for point in self._hinges[link]:
            partners = [owner for owner in self.owners[point] if owner != link and owner in others]
            if partners:
                found.append(Hinge(point, (link, min(partners, key=others.index))))
        return found + [slide for slide in self._slides[link] if slide.other(link) in others]

    def groups(
        self,
        known: Sequence[str],
        links: Sequence[str],
        drivers: Sequence[Driver] = (),
        aside: Collection[str] | None = None,
    ) -> Stages:
        """Split `links` into stages, given that the `known` links are in place.

        With `aside`, a link that has pairs to spare is passive, and the links named there join no group.
        """
        placed = list(known)
        left = list(links)
        groups = []
        while left:
            group = self._passive(placed, left, drivers, aside) or self._smallest(placed, left, drivers, aside or ())
            groups.append(group)
            placed += group.links
            left = [link for link in left if link not in group.links]
        return tuple(groups)

    def _passive(
        self, known: list[str], left: list[str], drivers: Sequence[Driver], aside: Collection[str] | None
    ) -> Passive | None:
        if aside is None:
            return None
        for link in left:
            outer = sorted(self.pairs(link, known), key=lambda pair: pair.lets_turn)
            if len(outer) > 1 and not any(driver.acts_among([link], outer, known) for driver in drivers):
                return Passive((link,), tuple(outer), (), ())
        return None

    def _smallest(self, known: list[str], left: list[str], drivers: Sequence[Driver], aside: Collection[str]) -> Group:
        for links in self._connected(known, [link for link in left if link not in aside]):
            outer = self._pairs_with(links, known)
            between = self._pairs_among(links)
            inner = _inner(between, outer)
            acting = tuple(driver for driver in drivers if driver.acts_among(links, (*outer, *inner), known))
            group = Group(links, outer, inner, acting)
            freedom = 3 * len(links) - 2 * (len(outer) + len(inner)) - len(acting)
            freedom_within = 3 * (len(links) - 1) - 2 * len(between) - sum(map(group.is_driven, between))
            if freedom < 0 and len(drivers) > 1 and acting:
                raise refusal("build.over-driven", links=list(links))
            if freedom < 0 or freedom_within < 0:
                raise refusal("build.locked", links=list(links))
            if freedom == 0:
                return _of_its_kind(group)
        raise refusal("build.no-group", links=left[:20], most=LARGEST_GROUP)

    def _pairs_with(self, links: Sequence[str], others: Sequence[str]) -> tuple[Pair, ...]:
        found: list[Pair] = []
        for link in links:
            found += self.pairs(link, others)
        return tuple(found)

    def _pairs_among(self, links: Sequence[str]) -> tuple[Pair, ...]:
        found: list[Pair] = []
        for n, link in enumerate(links):
            found += self.pairs(link, links[:n])
        return tuple(found)

    def _connected(self, known: list[str], left: list[str]) -> Iterator[tuple[str, ...]]:
        """Connected sets of links that touch the known ones, smallest first, in the file's order."""
        index = {link: n for n, link in enumerate(left)}
        sets: set[tuple[int, ...]] = {(index[link],) for link in left if self.pairs(link, known)}
        for _ in range(LARGEST_GROUP):
            for members in sorted(sets):
                yield tuple(left[n] for n in members)
            wider: set[tuple[int, ...]] = set()
            for members in sets:
                wider.update(self._grown(members, left, index))
                if len(wider) > _MOST_CHAINS:
                    return
            sets = wider

    def _grown(self, members: tuple[int, ...], left: list[str], index: dict[str, int]) -> Iterator[tuple[int, ...]]:
        """A set of indices into `left`, with each of its neighbours in turn."""
        near: set[int] = set()
        for member in members:
            near.update(index[link] for link in self._neighbours(left[member]) if link in index)
        for neighbour in near.difference(members):
            yield tuple(sorted((*members, neighbour)))

    def _neighbours(self, link: str) -> list[str]:
        found = self._sliding_on(link)
        for point in self._hinges[link]:
            found += self.owners[point]
        return found

    def _sliding_on(self, link: str) -> list[str]:
        return [slide.other(link) for slide in self._slides[link]]

    def turning_with(self, link: str) -> tuple[str, ...]:
        """The links joined to this one by sliding pairs alone, itself first: they share ω and ε."""
        return self._families[link]

    def _family(self, link: str) -> tuple[str, ...]:
        family = [link]
        for member in family:
            family += [other for other in self._sliding_on(member) if other not in family]
        return tuple(family)


def wrong_mobility(chain: Chain, drivers: int, cure: Message) -> Message:
    words = {"mobility": chain.mobility, "links": chain.moving, "pairs": chain.pair_count, "cure": cure}
    if drivers == 1:
        return Message("build.mobility", **words)
    return Message("build.mobility-of-several", count=drivers, **words)


def _inner(between: tuple[Pair, ...], outer: tuple[Pair, ...]) -> tuple[Pair, ...]:
    """Two links on one outer pin each have an outer pair there, and no inner one."""
    outer_pins = {pair.point for pair in outer if pair.lets_turn}
    return tuple(pair for pair in between if not (pair.lets_turn and pair.point in outer_pins))


def _of_its_kind(group: Group) -> Group:
    if len(group.links) == 1:
        return Driven(group.links, group.outer, (), group.drivers)
    if group.drivers:
        return _driven_dyad(group) or group
    if len(group.links) == 2:
        return _dyad(group.links, group.outer, group.inner)
    return group


def _driven_dyad(group: Group) -> Dyad | None:
    """Two leads that meet at a hinge, if each driver can be taken into one of them."""
    if group.order != 2 or len(group.inner) != len(group.links) - 1:
        return None
    waiting = list(group.drivers)
    leads: list[Lead] = []
    for pair in sorted(group.outer, key=lambda pair: not pair.lets_turn):
        link = next(link for link in pair.links if link in group.links)
        own = [inner for inner in group.inner if link in inner.links]
        lead = Lead(link, pair, own[0])
        further = [inner for inner in group.inner if lead.carried in inner.links and inner != own[0]]
        if longer := lengthened(lead, further, waiting):
            waiting.remove(longer.driver)
        leads.append(longer or lead)
    first, second = leads
    middle = first.on_carried
    if middle != second.on_carried or not middle.lets_turn or len(first.links + second.links) != len(group.links):
        return None
    driven = tuple(lead for lead in leads if isinstance(lead, DrivenLead))
    inner = (middle, *(lead.between for lead in driven))
    outer = (first.on_support, second.on_support)
    return Dyad(group.links, outer, inner, group.drivers, (first.link, second.link), driven)


def _dyad(links: tuple[str, ...], outer: tuple[Pair, ...], inner: tuple[Pair, ...]) -> Dyad:
    if len(inner) != 1:
        raise refusal("build.locked", links=list(links))
    middle = inner[0]
    ends = (links[0], links[1])
    if not middle.lets_turn:
        ends = middle.links  # the slider first
    first = _pair_on(ends[0], outer)
    second = _pair_on(ends[1], outer)
    dyad = Dyad(links, (first, second), inner, drivers=(), ends=ends)
    if dyad.kind == "PPP":
        raise refusal("build.three-slides", links=list(links))
    if second.lets_turn and not first.lets_turn:
        # PRR and PPR are RRP and RPP, read from the other end.
        return Dyad(links, (second, first), inner, drivers=(), ends=(ends[1], ends[0]))
    return dyad


def _pair_on(link: str, pairs: tuple[Pair, ...]) -> Pair:
    return next(pair for pair in pairs if link in pair.links)
