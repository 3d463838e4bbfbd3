"""Structural analysis: mobility, and the Assur groups in the order in which they can be solved."""

from __future__ import annotations

from collections.abc import Container, Iterator, Sequence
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
    """Links that cannot move once their `outer` pairs are held."""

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
        return max(3, *(self._contour(pair) for pair in self.inner))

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
        reached, size = {closing.links[0]}, 1
        while closing.links[1] not in reached:
            near = [pair for pair in self.inner if pair != closing and not reached.isdisjoint(pair.links)]
            wider = reached.union(*(pair.links for pair in near))
            if wider == reached:
                return 0
            reached, size = wider, size + 1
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
    return " → ".join([f"I({FRAME},{driver})", *(group.formula for group in groups)])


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
        self._hinges = {
            link.name: [point for point in link.points if len(self.owners[point]) > 1] for link in links.values()
        }
        self._slides = {name: [slide for slide in slides if name in slide.links] for name in links}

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
        known, left, groups = list(known), list(links), []
        while left:
            groups.append(self._smallest(known, left))
            known += groups[-1].links
            left = [link for link in left if link not in groups[-1].links]
        return tuple(groups)

    def _smallest(self, known: list[str], left: list[str]) -> Group:
        for links in self._connected(known, left):
            outer = [pair for link in links for pair in self.pairs(link, known)]
            held = {pair.point for pair in outer if isinstance(pair, Hinge)}
            between = [pair for n, link in enumerate(links) for pair in self.pairs(link, links[:n])]
            inner = [pair for pair in between if isinstance(pair, Slide) or pair.point not in held]
            freedom = 3 * len(links) - 2 * (len(outer) + len(inner))
            if freedom < 0 or 3 * (len(links) - 1) < 2 * len(between):
                raise refusal("build.locked", links=list(links))
            if freedom == 0:
                return _group(links, tuple(outer), tuple(inner))
        raise refusal("build.no-group", links=left[:20], most=LARGEST_GROUP)

    def _connected(self, known: list[str], left: list[str]) -> Iterator[tuple[str, ...]]:
        """Connected sets of links that touch the known ones, smallest first, in the file's order."""
        place = {link: n for n, link in enumerate(left)}
        sets: set[tuple[int, ...]] = {(place[link],) for link in left if self.pairs(link, known)}
        for _ in range(LARGEST_GROUP):
            yield from (tuple(left[n] for n in members) for members in sorted(sets))
            wider: set[tuple[int, ...]] = set()
            for members in sets:
                near = {place[other] for n in members for other in self._neighbours(left[n]) if other in place}
                wider.update(tuple(sorted((*members, n))) for n in near.difference(members))
                if len(wider) > _MOST_CHAINS:
                    return
            sets = wider

    def _neighbours(self, link: str) -> list[str]:
        hinged = [owner for point in self._hinges[link] for owner in self.owners[point]]
        return hinged + [slide.other(link) for slide in self._slides[link]]

    def turning_with(self, link: str) -> list[str]:
        """The links joined to this one by sliding pairs alone, itself first: they share ω and ε."""
        family = [link]
        for member in family:
            family += [slide.other(member) for slide in self._slides[member] if slide.other(member) not in family]
        return family


def _group(links: tuple[str, ...], outer: tuple[Pair, ...], inner: tuple[Pair, ...]) -> Group:
    if len(links) > 2:
        return Group(links, outer, inner)
    if len(inner) != 1:
        raise refusal("build.locked", links=list(links))
    middle = inner[0]
    ends = middle.links if isinstance(middle, Slide) else (links[0], links[1])
    first, second = (next(pair for pair in outer if end in pair.links) for end in ends)
    if isinstance(first, Slide) and isinstance(second, Hinge):
        ends, first, second = (ends[1], ends[0]), second, first
    dyad = Dyad(links, (first, second), inner, ends)
    if dyad.kind == "PPP":
        raise refusal("build.three-slides", links=list(links))
    return dyad
