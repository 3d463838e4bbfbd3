"""What a mistake is: factors on the construction's steps, or on its results. `known` lists them."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Mapping
from itertools import product
from typing import NamedTuple

from graphoan.language.messages import Message
from graphoan.mechanism.quantities import UNITS, Key

# The factor that acts on a value of each kind directly.
_HOOKS = {
    "an": "normal",
    "ak": "coriolis",
    "Fi": "inertia force",
    "Mi": "inertia couple",
    "omega": "divisor",
    "epsilon": "divisor",
}

_OF_READINGS = ("coriolis-wrong-omega", "coriolis-wrong-velocity", "absolute-for-relative", "total-for-tangential")
_ALL_BUT_NOTHING = 1e-12

Factors = Mapping[Hashable, complex]  # only those of an image and of a line are not real
_NO_FACTORS: Factors = {}  # for a mistake that is no factor, such as a wrong angle


class Mistake(NamedTuple):
    """A factor named by `reported` or `answered` acts on the results; the others are those of `MistakeFactors`.

    A `fitted` mistake has a size that was searched for, and a `rare` one is an unusual form of its kind. Either needs
    more evidence to be named.
    """

    id: str
    where: Message
    factors: Factors = _NO_FACTORS
    fitted: bool = False
    rare: bool = False

    @property
    def rescales(self) -> bool:
        """Whether it is a wrong coefficient or a wrong unit."""
        return self.id in ("scale-slip", "unit-slip")

    @property
    def rests_on_readings(self) -> bool:
        """Whether its factors are ratios of the student's own readings, and so vary with the hand."""
        return self.id in _OF_READINGS

    def goes_with(self, other: Mistake) -> bool:
        """Whether the two are worth trying together."""
        if self.rescales and other.rescales:
            return False
        return self.factors.keys().isdisjoint(other.factors)


def reported(unit: str) -> Hashable:
    """The name of a factor on every finished result in this unit."""
    return "reported", unit


def answered(key: Key) -> Hashable:
    """The name of a factor on one result as it is written down. The work goes on from the right value."""
    return "answered", key


def factors_of(mistakes: Iterable[Mistake]) -> Factors:
    """Of mistakes that are made together."""
    return {name: factor for mistake in mistakes for name, factor in mistake.factors.items()}


def made_at(mistake: Mistake, key: Key) -> bool:
    """Whether this value is itself the one that the mistake spoils, rather than one that follows from it."""
    if key.kind not in UNITS:  # a stroke, say, or an exercise's value: it is on none of the plans
        return False
    hooks = ((_HOOKS.get(key.kind), key.link), reported(key.unit), answered(key), key)
    return any(mistake.factors.get(hook, 1) != 1 for hook in hooks)


def worked_but_unused(mistake: Mistake, keys: Iterable[Key]) -> Mistake:
    """The same omission by a student who works the value out, writes it down, and then leaves it off the plan."""
    factors: dict[Hashable, complex] = dict.fromkeys(mistake.factors, _ALL_BUT_NOTHING)
    for key in keys:
        if (_HOOKS.get(key.kind), key.link) in mistake.factors:
            factors[answered(key)] = 1 / _ALL_BUT_NOTHING
    return mistake._replace(factors=factors)


def on_links(links: list[str]) -> Message:
    if len(links) > 1:
        return Message("mistake.on-links", links=links)
    return Message("mistake.on-link", links=links)


def selections(links: list[str]) -> list[list[str]]:
    """Each link alone, and all of them."""
    alone = [[link] for link in links]
    if len(links) > 1:
        return [*alone, links]
    return alone


def at_links(name: str, links: list[str], factor: float, *hooks: tuple[str, ...]) -> Iterator[Mistake]:
    for some in selections(links):
        yield Mistake(name, on_links(some), {(*hook, link): factor for hook, link in product(hooks, some)})
