"""Every way to read the index of a name: CB may be two points, A3 a point or link 3's point under A."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from itertools import product
from typing import NamedTuple

from msgspec.structs import replace

from graphoan.mechanism.links import FRAME
from graphoan.mechanism.pairs import Slide
from graphoan.mechanism.quantities import Key
from graphoan.mechanism.scheme import Mechanism
from graphoan.reading.tables.headings import squashed


class Interpretation(NamedTuple):
    """One way to read a name."""

    name: str  # as written, in the mechanism's own letters
    sure: str  # a form that can mean nothing else
    key: Key
    sense: int = 1


class _NamedPoint(NamedTuple):
    written: str
    point: str
    link: str  # empty unless the name gives one


def _by_spelling(names: Iterable[str]) -> dict[str, list[str]]:
    found: dict[str, list[str]] = {}
    for name in names:
        found.setdefault(squashed(name), []).append(name)
    return found


def halves(index: str) -> list[tuple[str, str, str]]:
    """At its slash, comma or hyphen; with none, at every place, unless an @ has made it a form of its own."""
    for mark in "/,-":
        if mark in index:
            first, _, second = index.partition(mark)
            return [(first, "/", second)]
    if "@" in index:
        return []
    return [(index[:n], "", index[n:]) for n in range(1, len(index))]


def halves_or_at(index: str) -> list[tuple[str, str, str]]:
    """At its @, if it has one."""
    if "@" in index:
        return [index.partition("@")]
    return halves(index)


def _never(_link: str, _point: str) -> bool:
    return False


class Subscripts:
    """Each method takes an index that is already squashed."""

    def __init__(self, mechanism: Mechanism) -> None:
        self.mechanism = mechanism
        self.owners = mechanism.chain.owners
        self._points = _by_spelling(self.owners)
        self._links = _by_spelling(mechanism.links)

    def points(self, index: str) -> list[str]:
        return self._points.get(index, [])

    def links(self, index: str) -> list[str]:
        return self._links.get(index, [])

    def _under(self, point: str) -> list[str]:
        """The moving links that slide past a point, and so have a point of their own under it."""
        slides = self.mechanism.slides
        guides = [slide.guide for slide in slides if slide.point == point]
        for slide in slides:
            guides += [slide.other(link) for link in slide.links if link in self.owners[point]]
        return [link for link in dict.fromkeys(guides) if link != FRAME and link not in self.owners[point]]

    def _named_points(self, index: str) -> list[_NamedPoint]:
        if index in self._points:
            return [_NamedPoint(point, point, "") for point in self.points(index)]
        named = []
        for first, mark, second in halves_or_at(index):
            if mark == "/":
                continue
            for point, link in product(self.points(first), self.links(second)):
                if link in self.owners[point] or link in self._under(point) or self._guides(link, point):
                    named.append(_NamedPoint(point + mark + link, point, link))
        return named

    def _guides(self, link: str, point: str) -> bool:
        return any((slide.guide, slide.point) == (link, point) for slide in self.mechanism.slides)

    def _point_pairs(self, index: str) -> Iterator[tuple[str, _NamedPoint, _NamedPoint]]:
        for first, mark, second in halves(index):
            for end, start in product(self._named_points(first), self._named_points(second)):
                yield end.written + mark + start.written, end, start

    def of_point(self, kind: str, index: str) -> Iterator[Interpretation]:
        for written, point, link in self._named_points(index):
            name = f"{kind}_{written}"
            sure = f"{kind}_{point}@{link or self.owners[point][0]}"
            if not link or link in self.owners[point]:
                yield Interpretation(name, sure, Key(kind, point))
            elif kind in ("v", "a") and link != FRAME:
                yield Interpretation(name, sure, Key(kind, point, link=link))

    def relative(self, kind: str, index: str) -> Iterator[Interpretation]:
        for written, end, start in self._point_pairs(index):
            if end.point == start.point:
                continue
            links = self._carriers(end, start)
            for link in links:
                sure = f"{kind}_{end.point}/{start.point}"
                if len(links) > 1:
                    sure = f"{kind}_{end.point}@{link}/{start.point}"
                yield Interpretation(f"{kind}_{written}", sure, Key(kind, end.point, start.point, link))

    def _carriers(self, end: _NamedPoint, start: _NamedPoint) -> list[str]:
        """The links that carry both points; failing that, a guide that carries one and passes under the other."""
        for passes in (_never, self._guides, self._passes_under):
            links = [link for link in self.mechanism.moving if self._carries(link, end, passes)]
            links = [link for link in links if self._carries(link, start, passes)]
            if links:
                named = [link for link in links if link in (end.link, start.link)]
                # A piston and its barrel turn together, and the plans take the one that holds the origin.
                return named or [link for link in links if link in self.owners[start.point]] or links
        return []

    def _carries(self, link: str, named: _NamedPoint, passes: Callable[[str, str], bool]) -> bool:
        """`passes` says which links count for a point that is not theirs, where the name gives no link."""
        owners = self.owners[named.point]
        if not named.link:
            return link in owners or passes(link, named.point)
        if named.link in owners:
            return link in owners
        return link == named.link

    def _passes_under(self, link: str, point: str) -> bool:
        return link in self._under(point)

    def of_link(self, kind: str, index: str) -> Iterator[Interpretation]:
        """By its name, or as ω_BC by two of its points."""
        named = [(link, link) for link in self.links(index) if link != FRAME]
        if not named and kind in ("omega", "epsilon"):
            named = list(self._links_by_points(index))
        for written, link in named:
            yield Interpretation(f"{kind}_{written}", f"{kind}_{link}", Key(kind, link=link))

    def _links_by_points(self, index: str) -> Iterator[tuple[str, str]]:
        for written, end, start in self._point_pairs(index):
            if end.point == start.point:
                continue
            for link in self.owners[end.point]:
                if link != FRAME and link in self.owners[start.point]:
                    yield written, link

    def sliding(self, kind: str, index: str) -> Iterator[Interpretation]:
        """By the sliding link, or as v_A2A3 by the two points that slide past each other."""
        for slide in self.mechanism.slides:
            key = Key(kind, link=slide.slider)
            if kind == "v":
                key = replace(key, kind="vr")
            elif slide.slider in self.links(index):
                yield Interpretation(str(key), str(key), key)
            if kind != "s":
                for written, sense in self._across(slide, index):
                    yield Interpretation(f"{kind}_{written}", str(key), key, sense)

    def _across(self, slide: Slide, index: str) -> Iterator[tuple[str, int]]:
        """The readings as the pair's point on one of its links and then on the other, each with its sense."""
        for written, end, start in self._point_pairs(index):
            if end.point == start.point == slide.point:
                moving = self._side(slide, end)
                if {moving, self._side(slide, start)} == set(slide.links):
                    yield written, slide.sense(moving)

    def _side(self, slide: Slide, named: _NamedPoint) -> str:
        """Any link that is hinged at the pair's point stands for the slider."""
        if named.link in self.owners[slide.point]:
            return slide.slider
        return named.link
