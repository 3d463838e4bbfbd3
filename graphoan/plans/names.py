"""The letters used in class: capitals for points, small letters for their images."""

from __future__ import annotations

import re
from functools import cache, lru_cache

from msgspec.structs import astuple, replace

from graphoan.language.text import Symbol, Text, lowered
from graphoan.mechanism.groups import Dyad
from graphoan.mechanism.leads import Cylinder
from graphoan.mechanism.links import FRAME
from graphoan.mechanism.pairs import LinkPoint, RelativeMotion, Slide
from graphoan.mechanism.quantities import Key
from graphoan.mechanism.scheme import Mechanism

_INDEXED = re.compile(r"(.*?)(?:_(\w+)|(\d*))(′*)")
_LETTERS = {"omega": "ω", "epsilon": "ε", "phi": "φ"}
_OF_SLIDING = {"vr": ("v", ""), "ar": ("a", "r"), "ak": ("a", "k")}
_OF_THE_DRIVER = {
    "P": Symbol("P"),
    "Mb": Symbol("M", "b", word="balancing"),
    "Mz": Symbol("M", "b", "′", word="balancing"),
    "Fb": Symbol("F", "b", word="balancing"),
    "Fz": Symbol("F", "b", "′", word="balancing"),
}


@lru_cache(maxsize=4096)
def point_symbol(name: str, index: str = "", mark: str = "") -> Symbol:
    """O1 is O₁; with the index of a position or a link, O₁,₃."""
    parts = _INDEXED.fullmatch(name)
    assert parts
    own = parts[2] or parts[3] or ""
    return Symbol(parts[1], ",".join(filter(None, (own, index))), parts[4] + mark)


@lru_cache(maxsize=4096)
def span(*points: str) -> tuple[Symbol, ...]:
    return tuple(point_symbol(point) for point in points)


@lru_cache(maxsize=4096)
def segment(first: Symbol, second: Symbol) -> Symbol:
    """The name of the drawn segment between two named points: pc, n₂c."""
    return Symbol(f"{first}{second}".replace("_v", "ᵥ").replace("_a", "ₐ"))


@lru_cache(maxsize=4096)
def reaction_symbol(source: str, link: str, mark: str = "", base: str = "R") -> Symbol:
    """R₁₂ is from link 1 on link 2."""
    index = source + link if len(source + link) == 2 else f"{source},{link}"
    return Symbol(base, index, mark, role="reaction" * (base == "R"))


def reaction_keys(mechanism: Mechanism) -> list[Key]:
    """Each reaction once. At a simple hinge between two moving links, that is the force on the later one."""
    keys = []
    for link, point in mechanism.pins:
        hinged = mechanism.chain.owners[point]
        if len(hinged) > 2 or link == max(hinged, key=mechanism.order.index):
            keys.append(Key("R", point, link=link))
    return keys + [Key(kind, link=slide.slider) for slide in mechanism.slides for kind in "RM"]


@lru_cache(maxsize=16)
def names_of(mechanism: Mechanism) -> Names:
    return Names(mechanism)


class Names:
    """Every position asks for the same names many times over, so those that take work are remembered."""

    def __init__(self, mechanism: Mechanism) -> None:
        self.mechanism = mechanism
        self._owners = mechanism.chain.owners
        # Under these points a moving guide has a coincident point, so both need a link's index.
        self._coincident = {slide.point for slide in mechanism.slides if slide.guide != FRAME}
        # A cylinder's sliding is named by the hinge at which the plans use it.
        dyads = [group for group in mechanism.groups if isinstance(group, Dyad)]
        cylinders = [lead for dyad in dyads for lead in dyad.driven_leads if isinstance(lead, Cylinder)]
        self._sliding_points = {lead.between: lead.joint for lead in cylinders}
        self._coincident -= {slide.point for slide in self._sliding_points}
        self._coincident |= set(self._sliding_points.values())
        self.image_key = cache(self._image_key)
        self.subscript = cache(self._subscript)
        self.image = cache(self._image)
        self.images = cache(self._images)
        self.side = cache(self._side)
        self.length = cache(self._length)
        self.quantity = cache(self._quantity)
        self.relative = cache(self._relative)

    def owns(self, point: LinkPoint) -> bool:
        """Points added by the method, such as S₁, have no owner and belong to the link that uses them."""
        return point.link in self._owners.get(point.point, (point.link,))

    def _image_key(self, point: LinkPoint) -> LinkPoint:
        """Links hinged at a point share its image, so that goes under no link's name."""
        if self.owns(point):
            return LinkPoint(point.point, "")
        return point

    def _index(self, point: LinkPoint) -> str:
        if point.point in self._coincident or not self.owns(point):
            return point.link
        return ""

    def point(self, point: LinkPoint) -> Symbol:
        return point_symbol(point.point, self._index(point))

    def _subscript(self, point: LinkPoint) -> str:
        return lowered(str(self.point(point)))

    def _relative(self, motion: RelativeMotion) -> str:
        """The index of a relative motion: CB, A₃A₂."""
        return self.subscript(LinkPoint(motion.point, motion.link)) + self.subscript(motion.reference)

    def _image(self, point: LinkPoint, mark: str = "") -> Symbol:
        return point_symbol(point.point.lower(), self._index(point), mark)

    def _images(self, point: LinkPoint) -> tuple[Symbol, ...]:
        """All the names of one image: a₁, a₂ for a pin that crank and block share."""
        sharing = [link for link in self._owners.get(point.point, ()) if link != FRAME]
        if not (sharing and self.owns(point)):
            return (self.image(point),)
        return tuple(dict.fromkeys(self.image(LinkPoint(point.point, link)) for link in sharing))

    def ends(self, link: str, first: str, second: str) -> list[str]:
        """Two points of a link in the order of the file, so that a side always has one name; S₁ comes first."""
        added = [point for point in (first, second) if point not in self._owners]
        order = [*added, *self.mechanism.links[link].points, first, second]
        return sorted((first, second), key=order.index)

    def _side(self, link: str, first: str, second: str) -> tuple[Symbol, ...]:
        return span(*self.ends(link, first, second))

    def _length(self, link: str, first: str, second: str) -> Symbol:
        return Symbol("l", lowered("".join(self.ends(link, first, second))))

    def guide(self, slide: Slide) -> Text:
        """A moving guide goes by its two points; others are lettered x, y or x₂ on the position plan."""
        direction = slide.direction(self.mechanism.links)
        if slide.guide == FRAME and abs(direction.imag) < 1e-12:
            return ("x",)
        if slide.guide == FRAME and abs(direction.real) < 1e-12:
            return ("y",)
        if slide.toward:
            return span(slide.through, slide.toward)
        return (Symbol("x", slide.slider),)

    def sliding(self, slide: Slide, link: str) -> str:
        """The index of the motion of one of a pair's links on the other: A₂A₃."""
        links = (link, slide.other(link))
        point = self._sliding_points.get(slide, slide.point)
        return "".join(self.subscript(LinkPoint(point, each)) for each in links)

    def _quantity(self, key: Key) -> Symbol:
        kind, point, origin, link = astuple(key)
        if key.unit in ("N", "N·m", "W"):
            return self._load(key)
        if kind in _OF_SLIDING:
            letter, mark = _OF_SLIDING[kind]
            return Symbol(letter, self.sliding(self.mechanism.slide_of(link), link), mark)
        if not point:
            return Symbol(_LETTERS.get(kind, kind), link)
        if origin:
            index = self.subscript(LinkPoint(point, link)) + self.subscript(LinkPoint(origin, link))
            return Symbol(kind[0], index, kind[1:])
        if link:
            return Symbol(kind, self.subscript(LinkPoint(point, link)))
        return Symbol(kind, lowered(point))

    def _load(self, key: Key) -> Symbol:
        kind, point, _, link = astuple(key)
        if kind in _OF_THE_DRIVER:
            return replace(_OF_THE_DRIVER[kind], sub=_OF_THE_DRIVER[kind].sub + link)
        if kind in ("Fi", "Mi"):
            return Symbol(kind[0], "i" + (lowered(point) or link), word="inertia")
        if not point:
            return reaction_symbol(self.mechanism.slide_of(link).guide, link, base=kind)
        hinged = [each for each in self.mechanism.order if each in self._owners[point]]
        others = [each for each in hinged if each != link]
        if kind == "R" and len(others) > 1 and hinged[0] == link:
            return Symbol("R", link, lowered(point), role="reaction")  # the resultant at a compound hinge
        return reaction_symbol(others[0], link, kind[1:])
