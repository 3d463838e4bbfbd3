"""Structural analysis: mobility, and the Assur groups in the order in which they can be solved."""

from __future__ import annotations

from collections.abc import Container, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from graphoan.errors import refusal
from graphoan.mechanism.links import FRAME, Links
from graphoan.mechanism.pairs import Hinge, Pair, Slide

LARGEST_GROUP = 8
_MOST_CHAINS = 20_000
_NUMERALS = ("", "I", "II", "III", "IV", "V", "VI", "VII", "VIII")


@dataclass(frozen=True)
class Group:
    """Links that cannot move once their `outer` pairs are fixed."""

    links: tuple[str, ...]
    outer: tuple[Pair, ...]
    inner: tuple[Pair, ...]

    @property
    def name(self) -> str:
        return "-".join(self.links)

    @property
    def order(self) -> int:
        return len(self.outer)

    @cached_property
    def rank(self) -> int:
        """The class: the pairs in the largest contour, and 3 for a base link on leads."""
        if len(self.links) == 2:
            return 2
        contours = [self._contour(pair) for pair in self.inner]
        return max(3, *contours)

    @property
    def formula(self) -> str:
        return f"{numeral(self.rank)}({','.join(self.links)})"

    @property
    def supports(self) -> set[str]:
        """The earlier links that the group hangs on."""
        return {link for pair in self.outer for link in pair.links} - set(self.links)

    def outer_pair(self, link: str) -> Pair | None:
        return next((pair for pair in self.outer if link in pair.links), None)

    def _contour(self, closing: Pair) -> int:
        """The number of pairs in the shortest loop through an inner pair; 0 if it is in none."""
        start, end = closing.links
        others = [pair for pair in self.inner if pair != closing]
        reached = {start}
        size = 1
        while end not in reached:
            near = [pair.links for pair in others if not reached.isdisjoint(pair.links)]
            wider = reached.union(*near)
            if wider == reached:
                return 0
            reached = wider
            size += 1
        return size


@dataclass(frozen=True)
class Dyad(Group):
    """A class II group. `ends` and `outer` are in the order of `kind`; in RPR the slider is first."""

    ends: tuple[str, str]

    @property
    def middle(self) -> Pair:
        return self.inner[0]

    @property
    def kind(self) -> str:
        return self.outer[0].letter + self.middle.letter + self.outer[1].letter


def numeral(rank: int) -> str:
    return _NUMERALS[rank]


def formula(driver: str, groups: Sequence[Group]) -> str:
    formulas = [group.formula for group in groups]
    return " → ".join([f"I({FRAME},{driver})", *formulas])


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

    def groups(self, known: Sequence[str], links: Sequence[str]) -> tuple[Group, ...]:
        """Split `links` into Assur groups, given that the `known` links are in place."""
        placed = list(known)
        left = list(links)
        groups = []
        while left:
            group = self._smallest(placed, left)
            groups.append(group)
            placed += group.links
            left = [link for link in left if link not in group.links]
        return tuple(groups)

    def _smallest(self, known: list[str], left: list[str]) -> Group:
        for links in self._connected(known, left):
            outer = self._pairs_with(links, known)
            between = self._pairs_among(links)
            inner = _inner(between, outer)
            freedom = 3 * len(links) - 2 * (len(outer) + len(inner))
            freedom_within = 3 * (len(links) - 1) - 2 * len(between)
            if freedom < 0 or freedom_within < 0:
                raise refusal("build.locked", links=list(links))
            if freedom > 0:
                continue
            if len(links) > 2:
                return Group(links, outer, inner)
            return _dyad(links, outer, inner)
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

    def turning_with(self, link: str) -> list[str]:
        """The links joined to this one by sliding pairs alone, itself first: they share ω and ε."""
        family = [link]
        for member in family:
            family += [other for other in self._sliding_on(member) if other not in family]
        return family


def _inner(between: tuple[Pair, ...], outer: tuple[Pair, ...]) -> tuple[Pair, ...]:
    """Two links on one outer pin each have an outer pair there, and no inner one."""
    outer_pins = {pair.point for pair in outer if pair.lets_turn}
    return tuple(pair for pair in between if not (pair.lets_turn and pair.point in outer_pins))


def _dyad(links: tuple[str, ...], outer: tuple[Pair, ...], inner: tuple[Pair, ...]) -> Dyad:
    if len(inner) != 1:
        raise refusal("build.locked", links=list(links))
    middle = inner[0]
    ends = (links[0], links[1])
    if not middle.lets_turn:
        ends = middle.links  # the slider first
    first = _pair_on(ends[0], outer)
    second = _pair_on(ends[1], outer)
    dyad = Dyad(links, (first, second), inner, ends)
    if dyad.kind == "PPP":
        raise refusal("build.three-slides", links=list(links))
    if second.lets_turn and not first.lets_turn:
        # PRR and PPR are RRP and RPP, read from the other end.
        return Dyad(links, (second, first), inner, (ends[1], ends[0]))
    return dyad


def _pair_on(link: str, pairs: tuple[Pair, ...]) -> Pair:
    return next(pair for pair in pairs if link in pair.links)
