"""The letters used in class: capitals for points, small letters for their images."""

from __future__ import annotations

import re
from functools import lru_cache

from graphoan.language.text import Symbol, Text, lowered
from graphoan.mechanism.links import FRAME
from graphoan.mechanism.pairs import Slide
from graphoan.mechanism.quantities import Key
from graphoan.mechanism.scheme import Mechanism
from graphoan.plans.relations import Spot

_INDEXED = re.compile(r"(.*?)(?:_(\w+)|(\d*))(′*)")
_LETTERS = {"omega": "ω", "epsilon": "ε", "phi": "φ"}


@lru_cache(maxsize=4096)
def point_symbol(name: str, index: str = "", mark: str = "") -> Symbol:
    """O1 is O₁; with the index of a position or a link, O₁,₃."""
    parts = _INDEXED.fullmatch(name)
    assert parts
    own = parts[2] or parts[3] or ""
    return Symbol(parts[1], ",".join(filter(None, (own, index))), parts[4] + mark)


@lru_cache(maxsize=4096)
def _subscript(point: str, index: str) -> str:
    return lowered(str(point_symbol(point, index)))


def span(*points: str) -> tuple[Symbol, ...]:
    return tuple(point_symbol(point) for point in points)


def segment(first: Symbol, second: Symbol) -> Symbol:
    """The name of the drawn segment between two named points: pc, n₂c."""
    return Symbol(f"{first}{second}")


def reaction_symbol(source: str, link: str, mark: str = "", base: str = "R") -> Symbol:
    """R₁₂ is from link 1 on link 2."""
    return Symbol(base, source + link if len(source + link) == 2 else f"{source},{link}", mark)


class Names:
    def __init__(self, mechanism: Mechanism) -> None:
        self.mechanism = mechanism
        # Under these points a moving guide has a point of its own, so both need a link's index.
        self._twinned = {slide.point for slide in mechanism.slides if slide.guide != FRAME}

    def owns(self, spot: Spot) -> bool:
        """Points added by the method, such as S₁, have no owner and belong to the link that uses them."""
        return spot.link in self.mechanism.chain.owners.get(spot.point, (spot.link,))

    def _index(self, spot: Spot) -> str:
        return spot.link if spot.point in self._twinned or not self.owns(spot) else ""

    def point(self, spot: Spot) -> Symbol:
        return point_symbol(spot.point, self._index(spot))

    def subscript(self, spot: Spot) -> str:
        return _subscript(spot.point, self._index(spot))

    def image(self, spot: Spot, mark: str = "") -> Symbol:
        return point_symbol(spot.point.lower(), self._index(spot), mark)

    def images(self, spot: Spot, mark: str = "") -> tuple[Symbol, ...]:
        """All the names of one image: a₁, a₂ for a pin that crank and block share."""
        links = self.mechanism.chain.owners.get(spot.point, ()) if self.owns(spot) else ()
        shared = [self.image(Spot(spot.point, link), mark) for link in links if link != FRAME]
        return tuple(dict.fromkeys(shared)) or (self.image(spot, mark),)

    def ends(self, link: str, first: str, second: str) -> list[str]:
        """Two points of a link in the order of the file, so that a side always has one name; S₁ comes first."""
        own = list(self.mechanism.links[link].points)
        added = [point for point in (first, second) if point not in self.mechanism.chain.owners]
        order = [*added, *own, first, second]
        return sorted((first, second), key=order.index)

    def side(self, link: str, first: str, second: str) -> tuple[Symbol, ...]:
        return span(*self.ends(link, first, second))

    def length(self, link: str, first: str, second: str) -> Symbol:
        return Symbol("l", lowered("".join(self.ends(link, first, second))))

    def guide(self, slide: Slide) -> Text:
        """A moving guide goes by its two points; others are lettered x, y or x₂ on the position plan."""
        if slide.guide == FRAME:
            direction = slide.direction(self.mechanism.links)
            if min(abs(direction.real), abs(direction.imag)) < 1e-12:
                return ("x" if abs(direction.real) > 0.5 else "y",)
        return span(slide.through, slide.toward) if slide.toward else (Symbol("x", slide.slider),)

    def slip(self, slide: Slide, *, backward: bool = False) -> str:
        links = (slide.guide, slide.slider) if backward else (slide.slider, slide.guide)
        return "".join(self.subscript(Spot(slide.point, link)) for link in links)

    def _force(self, key: Key) -> Symbol:
        kind, point, _, link = key
        if kind in ("Fi", "Mi"):
            return Symbol(kind[0], "i" + link, word="inertia")
        if not link:
            return Symbol("P") if kind == "P" else Symbol(kind[0], "b", "′" if kind == "Mz" else "", word="balancing")
        if not point:
            return reaction_symbol(self.mechanism.slide_of(link).guide, link, base=kind)
        others = [
            other for other in self.mechanism.order if other != link and point in self.mechanism.links[other].points
        ]
        if len(others) > 1 and kind == "R" and self.mechanism.order.index(link) < self.mechanism.order.index(others[0]):
            return Symbol("R", link, lowered(point))  # the resultant of all the others at a compound hinge
        return reaction_symbol(others[0], link, kind[1:])

    def quantity(self, key: Key) -> Symbol:
        kind = key.kind
        if key.unit in ("N", "N·m", "W"):
            return self._force(key)
        if kind in ("vr", "ar", "ak"):
            slide = self.mechanism.slide_of(key.link)
            return Symbol(kind[0], self.slip(slide), kind[1] if kind != "vr" else "")
        if not key.point:
            return Symbol(_LETTERS.get(kind, kind), key.link)
        if key.origin:
            ends = (self.subscript(Spot(point, key.link)) for point in (key.point, key.origin))
            return Symbol(kind[0], "".join(ends), kind[1:])
        return Symbol(kind, self.subscript(Spot(key.point, key.link)) if key.link else lowered(key.point))
