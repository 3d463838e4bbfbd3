"""Every way to read the index of a name: CB may be two points, A3 a point or link 3's point under A."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import combinations, product
from typing import NamedTuple

from graphoan.mechanism.links import FRAME
from graphoan.mechanism.pairs import Hinge
from graphoan.mechanism.quantities import Key
from graphoan.mechanism.scheme import Mechanism
from graphoan.reading.tables.headings import squashed


class Meaning(NamedTuple):
    name: str  # as written, in the mechanism's own letters
    sure: str  # a form that can mean nothing else
    key: Key
    sense: int = 1


class _Spot(NamedTuple):
    written: str
    point: str
    link: str  # empty unless the name gives one


def _by_spelling(names: Iterable[str]) -> dict[str, list[str]]:
    found: dict[str, list[str]] = {}
    for name in names:
        found.setdefault(squashed(name), []).append(name)
    return found


def _halves(index: str) -> list[tuple[str, str, str]]:
    """At its slash, comma or hyphen; with none, at every place, unless an @ has made it a form of its own."""
    mark = next((mark for mark in "/,-" if mark in index), None)
    if mark is None:
        return [(index[:n], "", index[n:]) for n in range(1, len(index)) if "@" not in index]
    first, _, second = index.partition(mark)
    return [(first, "/", second)]


class Subscripts:
    """Each method takes an index that is already squashed."""

    def __init__(self, mechanism: Mechanism) -> None:
        self.mechanism, self.owners = mechanism, mechanism.chain.owners
        self._points, self._links = _by_spelling(self.owners), _by_spelling(mechanism.links)

    def links(self, index: str) -> list[str]:
        return self._links.get(index, [])

    def _under(self, point: str) -> list[str]:
        """The moving links that slide past a point, and so have a point of their own under it."""
        slides = self.mechanism.slides
        guides = [slide.guide for slide in slides if slide.point == point]
        guides += [slide.other(link) for slide in slides for link in slide.links if link in self.owners[point]]
        return [link for link in dict.fromkeys(guides) if link != FRAME and link not in self.owners[point]]

    def _spots(self, index: str) -> list[_Spot]:
        if index in self._points:
            return [_Spot(point, point, "") for point in self._points[index]]
        return [
            _Spot(point + mark + link, point, link)
            for first, mark, second in ([index.partition("@")] if "@" in index else _halves(index))
            if mark != "/"
            for point, link in product(self._points.get(first, []), self.links(second))
            if link in self.owners[point] or link in self._under(point) or self._guides(link, point)
        ]

    def _guides(self, link: str, point: str) -> bool:
        return any((slide.guide, slide.point) == (link, point) for slide in self.mechanism.slides)

    def _spot_pairs(self, index: str) -> Iterator[tuple[str, _Spot, _Spot]]:
        for first, mark, second in _halves(index):
            for end, start in product(self._spots(first), self._spots(second)):
                yield end.written + mark + start.written, end, start

    def of_point(self, kind: str, index: str) -> Iterator[Meaning]:
        for written, point, link in self._spots(index):
            own = not link or link in self.owners[point]
            if own or (kind in ("v", "a") and link != FRAME):
                key = Key(kind, point, link="" if own else link)
                yield Meaning(f"{kind}_{written}", f"{kind}_{point}@{link or self.owners[point][0]}", key)

    def relative(self, kind: str, index: str) -> Iterator[Meaning]:
        for written, end, start in self._spot_pairs(index):
            if end.point == start.point:
                continue
            links = self._carriers(end, start)
            for link in links:
                sure = f"{kind}_{end.point}{'@' + link if links[1:] else ''}/{start.point}"
                yield Meaning(f"{kind}_{written}", sure, Key(kind, end.point, start.point, link))

    def _carriers(self, *spots: _Spot) -> list[str]:
        """The links that carry both points; failing that, a guide that carries one and passes under the other."""

        def holds(link: str, spot: _Spot, nearness: int) -> bool:
            if spot.link and spot.link not in self.owners[spot.point]:
                return link == spot.link
            own = link in self.owners[spot.point]
            if own or spot.link or not nearness:
                return own
            return self._guides(link, spot.point) if nearness == 1 else link in self._under(spot.point)

        moving = self.mechanism.moving
        found = ([link for link in moving if all(holds(link, spot, n) for spot in spots)] for n in range(3))
        links = next(filter(None, found), [])
        return [link for link in links if any(link == spot.link for spot in spots)] or links

    def of_link(self, kind: str, index: str) -> Iterator[Meaning]:
        """By its name, or as ω_BC by two of its points."""
        named = [(link, link) for link in self.links(index) if link != FRAME]
        if not named and kind in ("omega", "epsilon"):
            pairs = [(written, end.point, start.point) for written, end, start in self._spot_pairs(index)]
            named = [
                (written, link)
                for written, first, second in pairs
                for link in self.owners[first]
                if link != FRAME and first != second and link in self.owners[second]
            ]
        for written, link in named:
            yield Meaning(f"{kind}_{written}", f"{kind}_{link}", Key(kind, link=link))

    def sliding(self, kind: str, index: str) -> Iterator[Meaning]:
        """By the sliding link, or as v_A2A3 by the two points that slide past each other."""
        own = "vr" if kind == "v" else kind
        for slide in self.mechanism.slides:
            key = Key(own, link=slide.slider)
            if kind != "v" and slide.slider in self.links(index):
                yield Meaning(str(key), str(key), key)
            for written, end, start in self._spot_pairs(index) if kind != "s" else ():
                if end.point == start.point == slide.point:
                    sides = [
                        slide.slider if spot.link in self.owners[slide.point] else spot.link for spot in (end, start)
                    ]
                    if set(sides) == set(slide.links):
                        yield Meaning(f"{kind}_{written}", str(key), key, slide.sense(sides[0]))

    def reactions(self, kind: str, index: str) -> Iterator[Meaning]:
        for written, sure, point, link, sense in self._contacts(index):
            key = Key(kind, point, link=link)
            if kind in ("Rn", "Rt"):
                key, turned = self._part(key)
                sense *= turned
            if sense and not (kind == "M" and point):
                yield Meaning(f"{kind}_{written}", f"{kind}_{sure}", key, sense)

    def _contacts(self, index: str) -> Iterator[tuple[str, str, str, str, int]]:
        """As written, in a sure form, the pin (none for a guide), the link that the force is on, and the sense."""
        order = self.mechanism.order.index
        for point in self._points.get(index, []):
            if len(self.owners[point]) == 2:
                link = max(self.owners[point], key=order)
                yield point, f"{link}@{point}", point, link, 1
        for first, mark, second in [index.partition("@")] if "@" in index else _halves(index):
            for link in self.links(first) if mark != "/" else ():
                if second == "guide" and any(slide.slider == link for slide in self.mechanism.slides):
                    yield f"{link}@guide", f"{link}@guide", "", link, 1
                for point in self._points.get(second, []):
                    if (link, point) in self.mechanism.pins:
                        yield link + mark + point, f"{link}@{point}", point, link, 1
            for source, target in product(self.links(first), self.links(second)) if mark != "@" else ():
                for contact in self._between(source, target):
                    yield source + mark + target, f"{source}/{target}", *contact

    def _between(self, source: str, target: str) -> Iterator[tuple[str, str, int]]:
        for pair in self.mechanism.chain.pairs(target, [source]) if source != target else ():
            if not isinstance(pair, Hinge):
                slider = pair.links[0]
                yield "", slider, 1 if target == slider else -1
                continue
            # At a compound hinge the pin belongs to the earliest link, as on the force plans.
            owners = self.owners[pair.point]
            holder = min(owners, key=self.mechanism.order.index)
            if source == holder or (len(owners) == 2 and target != FRAME):
                yield pair.point, target, 1
            elif target == holder:
                yield pair.point, source, -1

    def _part(self, key: Key) -> tuple[Key, int]:
        """A reaction is split along and across the lead whose outer hinge it acts at. The sense is 0 if none is."""
        owners = self.owners.get(key.point, [])
        for link in (key.link, *(owners if len(owners) == 2 else ())):
            for group in self.mechanism.groups:
                inner = [pair for pair in group.inner if link in pair.links]
                outer = [pair for pair in group.outer if isinstance(pair, Hinge) and pair.links[0] == link]
                if len(inner) == 1 and isinstance(inner[0], Hinge) and any(pair.point == key.point for pair in outer):
                    return Key(key.kind, key.point, inner[0].point, link), 1 if link == key.link else -1
        return key, 0

    def at_compound_hinge(self, index: str) -> list[str]:
        """The forms to use for two links that meet at a pin but do not act on each other directly."""
        for first, _, second in _halves(index):
            for source, target in product(self.links(first), self.links(second)):
                for point, owners in self.owners.items():
                    if len(owners) > 2 and source != target and source in owners and target in owners:
                        return [f"R_{link}@{point}" for link in (target, source) if link != FRAME]
        return []

    def examples(self) -> list[str]:
        """Names to offer for one that is misspelt."""
        mechanism = self.mechanism
        written = mechanism.chain.written
        moving = [point for point in written if FRAME not in self.owners[point]]
        names = [f"{kind}_{point}" for kind in "va" for point in moving]
        names += [f"{kind}_{link}" for kind in ("omega", "epsilon", "phi") for link in mechanism.moving]
        names += [f"{kind}_{slide.slider}" for kind in ("s", "vr", "ar", "ak") for slide in mechanism.slides]
        for link in mechanism.moving:
            pairs = combinations([point for point in mechanism.links[link].points if point in written], 2)
            names += [f"{kind}_{end}{start}" for start, end in pairs for kind in ("v", "a", "an", "at")]
        if mechanism.loaded:
            joints = [pair for group in mechanism.groups for pair in (*group.outer, *group.inner)]
            names += [f"R_{pair.links[1]}{pair.links[0]}" for pair in joints]
            names += ["M_b", "F_b", *(f"{kind}_{link}" for kind in ("Fi", "Mi") for link in mechanism.moving)]
        return [*names, "stroke"]
