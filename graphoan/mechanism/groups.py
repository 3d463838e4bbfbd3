"""The stages in which a mechanism is solved: driven links, Assur groups, and passive links."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise

from msgspec import Struct

from graphoan.mechanism.driver import Driver
from graphoan.mechanism.leads import DrivenLead, Lead
from graphoan.mechanism.links import FRAME
from graphoan.mechanism.pairs import Pair

_NUMERALS = ("", "I", "II", "III", "IV", "V", "VI", "VII", "VIII")


class Group(Struct, frozen=True, dict=True):
    """Links that cannot move once their `outer` pairs are fixed, and their `drivers` are held."""

    links: tuple[str, ...]
    outer: tuple[Pair, ...]
    inner: tuple[Pair, ...]
    drivers: tuple[Driver, ...]

    def __eq__(self, other: object) -> bool:
        """It stays the same group when its drivers are given other speeds."""
        if not isinstance(other, Group) or type(other) is not type(self):
            return False
        return (self.links, self.outer, self.inner) == (other.links, other.outer, other.inner)

    def __ne__(self, other: object) -> bool:
        return not self.__eq__(other)  # a Struct's own would compare the drivers

    def __hash__(self) -> int:
        return hash(self.links)

    @property
    def name(self) -> str:
        return "-".join(self.links)

    @property
    def order(self) -> int:
        return len(self.outer)

    @property
    def needs_guess(self) -> bool:
        """Whether it has no direct construction on the position plan."""
        return True

    @property
    def is_assur(self) -> bool:
        return True

    @cached_property
    def rank(self) -> int:
        """The class: the pairs in the largest contour, and 3 for a base link on leads. A cylinder is one link."""
        if len(self.links) - len(self._driven_slides) == 2:
            return 2
        contours = [self._contour(pair) for pair in self.inner if pair not in self._driven_slides]
        return max(3, *contours)

    @property
    def formula(self) -> str:
        members = {link: [link] for link in self.links}
        for slide in self._driven_slides:
            first, second = sorted(slide.links, key=self.links.index)
            if second in members:
                next(each for each in members.values() if first in each).extend(members.pop(second))
        return f"{numeral(self.rank)}({','.join(map('+'.join, members.values()))})"

    @property
    def supports(self) -> set[str]:
        """The earlier links that the group hangs on."""
        return {link for pair in self.outer for link in pair.links} - set(self.links)

    def outer_pair(self, link: str) -> Pair | None:
        return next((pair for pair in self.outer if link in pair.links), None)

    def is_driven(self, pair: Pair) -> bool:
        """Whether it is a sliding pair whose travel is given."""
        return not pair.lets_turn and any(driver.governs(pair, pair.links[0]) for driver in self.drivers)

    @property
    def _driven_slides(self) -> list[Pair]:
        return [pair for pair in self.inner if self.is_driven(pair)]

    def _contour(self, closing: Pair) -> int:
        """The number of pairs in the shortest loop through an inner pair; 0 if it is in none."""
        start, end = closing.links
        sizes = {start: 1}
        others = [pair for pair in self.inner if pair != closing]
        for _ in others:
            for pair in others:
                for link in sizes.keys() & pair.links:
                    size = sizes[link] + (not self.is_driven(pair))
                    sizes[pair.other(link)] = min(size, sizes.get(pair.other(link), size))
        return sizes.get(end, 0)


class Dyad(Group, frozen=True):
    """A class II group. `ends` and `outer` are in the order of `kind`; in RPR the slider is first.

    With an inner hinge it is two leads, and each of them may have a driver in it.
    """

    ends: tuple[str, str]
    driven_leads: tuple[DrivenLead, ...] = ()

    @property
    def middle(self) -> Pair:
        return self.inner[0]

    @property
    def kind(self) -> str:
        return self.outer[0].letter + self.middle.letter + self.outer[1].letter

    @property
    def needs_guess(self) -> bool:
        return False

    @cached_property
    def rank(self) -> int:
        return 2

    @cached_property
    def leads(self) -> tuple[Lead, Lead]:
        driven = {lead.link: lead for lead in self.driven_leads}
        first, second = (
            driven.get(link) or Lead(link, pair, self.middle) for link, pair in zip(self.ends, self.outer, strict=True)
        )
        return first, second


class Single(Group, frozen=True):
    """One link, which is no Assur group."""

    @property
    def link(self) -> str:
        return self.links[0]

    @property
    def needs_guess(self) -> bool:
        return False

    @property
    def is_assur(self) -> bool:
        return False

    @cached_property
    def rank(self) -> int:
        return 1


class Driven(Single, frozen=True):
    """A link with one pair, on which a driver moves it: a class I mechanism."""

    @property
    def pair(self) -> Pair:
        return self.outer[0]

    @property
    def driver(self) -> Driver:
        return self.drivers[0]

    @property
    def support(self) -> str:
        return self.pair.other(self.link)

    @property
    def formula(self) -> str:
        return f"I({self.support},{self.link})"


class Passive(Single, frozen=True):
    """A link whose pairs repeat a constraint. It moves nothing that the others do not. Its hinges come last."""

    @property
    def formula(self) -> str:
        return self.link

    @property
    def repeated(self) -> int:
        """The constraints that it has to spare."""
        return 2 * len(self.outer) - 3

    @property
    def lead(self) -> Lead | None:
        """None for a wedge, which slides on two guides and has no hinge."""
        if not self.outer[-1].lets_turn:
            return None
        return Lead(self.link, self.outer[-2], self.outer[-1])


Stages = tuple[Group, ...]


def as_far_as(stages: Stages, links: Sequence[str]) -> Stages:
    """The first stages, up to the one that brings in the last of these links."""
    last = max(n for n, stage in enumerate(stages) if any(link in stage.links for link in links))
    return stages[: last + 1]


def numeral(rank: int) -> str:
    return _NUMERALS[rank]


def formula(stages: Sequence[Group]) -> str:
    """Passive links are set aside. Drivers on the frame do not follow from each other."""
    active = [stage for stage in stages if not isinstance(stage, Passive)]
    if not active:
        return ""
    written = active[0].formula
    for before, stage in pairwise(active):
        side_by_side = _is_driven_on_frame(before) and _is_driven_on_frame(stage)
        written += (" + " if side_by_side else " → ") + stage.formula
    return written


def _is_driven_on_frame(stage: Group) -> bool:
    return isinstance(stage, Driven) and stage.support == FRAME
