"""The known mistakes, as data: which factors each puts into the construction, or on to its results."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterable, Iterator, Mapping
from itertools import chain, combinations, product
from typing import NamedTuple

import numpy as np

from graphoan.language.messages import Amount, Message
from graphoan.mechanism.links import FRAME
from graphoan.mechanism.quantities import Key
from graphoan.mechanism.scheme import Mechanism
from graphoan.plans.construction import Construction
from graphoan.plans.kinds import Kind
from graphoan.plans.names import span

IDS = (
    "rpm-as-omega",
    "crank-reversed",
    "wrong-angle",
    "wrong-variant",
    "other-assembly",
    "scale-slip",
    "unit-slip",
    "crank-epsilon-ignored",
    "normal-omitted",
    "normal-reversed",
    "wrong-length",
    "coriolis-omitted",
    "coriolis-reversed",
    "coriolis-halved",
    "mirrored-image",
    "inertia-reversed",
    "weight-omitted",
)
_SCALE_FACTORS = (10.0, 0.1, 100.0, 0.01, 2.0, 0.5)
_UNIT_FACTORS = (1000.0, 0.001, 100.0, 0.01)
# The results that a wrong coefficient may spoil together, each with the plan that the student is told of.
_OF_ONE_SCALE = (
    ("velocity", ("m/s", "rad/s")),
    ("velocity", ("m/s",)),
    ("acceleration", ("m/s2", "rad/s2")),
    ("acceleration", ("m/s2",)),
    ("force", ("N", "N·m", "W")),
    ("all", ("m/s", "rad/s", "m/s2", "rad/s2")),
)
_OF_ONE_UNIT = (("m", "m/s", "m/s2"), ("m/s",), ("m/s2",), ("m",), ("rad/s", "rad/s2"), ("N·m",), ("N",))
# The factor that acts on a value of each kind directly.
_HOOKS = {
    "an": "normal",
    "ak": "coriolis",
    "Fi": "inertia force",
    "Mi": "inertia couple",
    "omega": "divisor",
    "epsilon": "divisor",
}

Factors = Mapping[Hashable, float]
_NO_FACTORS: Factors = {}  # for a mistake that is no factor, such as a wrong angle
_Side = tuple[str, str]


class Mistake(NamedTuple):
    """A factor named by `reported` acts on the finished results; the others are those of `MistakeFactors`.

    A `fitted` mistake has a size that was searched for, so it fits more easily and needs more evidence.
    A `rare` one is named last among equals, and not on the strength of one answer among a few.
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

    def goes_with(self, other: Mistake) -> bool:
        """Whether the two are worth trying together."""
        if self.rescales and other.rescales:
            return False
        return self.factors.keys().isdisjoint(other.factors)


def reported(unit: str) -> Hashable:
    """The name of a factor on every finished result in this unit."""
    return "reported", unit


def made_at(mistake: Mistake, key: Key) -> bool:
    """Whether this value is itself the one that the mistake spoils, rather than one that follows from it."""
    return (_HOOKS.get(key.kind), key.link) in mistake.factors or reported(key.unit) in mistake.factors


def known_mistakes(construction: Construction) -> list[Mistake]:
    """Each mistake at each place where it could be made in this construction."""
    mechanism = construction.mechanism
    every = chain(
        _of_the_crank(mechanism),
        reporting_mistakes(),
        _wrong_scales_on_the_way(),
        _of_normal_parts(construction),
        _of_coriolis_parts(construction),
        _mirrored_images(construction),
        _wrong_divisors(construction),
        _links_drawn_wrong(mechanism),
        _of_masses(mechanism),
    )
    return list(every)


def _on(links: list[str]) -> Message:
    if len(links) > 1:
        return Message("mistake.on-links", links=links)
    return Message("mistake.on-link", links=links)


def _at_links(name: str, links: list[str], factor: float, *hooks: tuple[str, ...]) -> Iterator[Mistake]:
    """On each link alone, and on all of them."""
    selections = [[link] for link in links]
    if len(links) > 1:
        selections.append(links)
    for some in selections:
        yield Mistake(name, _on(some), {(*hook, link): factor for hook, link in product(hooks, some)})


def _of_the_crank(mechanism: Mechanism) -> Iterator[Mistake]:
    drive = mechanism.drive
    where = _on([drive.link])
    if drive.speed:
        yield Mistake("rpm-as-omega", where, {"omega": 30 / math.pi})
        yield Mistake("rpm-as-omega", Message("mistake.per-second"), {"omega": 1 / (2 * math.pi)})
        yield Mistake("crank-reversed", where, {"omega": -1})
    if drive.acceleration:
        yield Mistake("crank-reversed", where, {"omega": -1, "epsilon": -1})
        yield Mistake("crank-epsilon-ignored", where, {"epsilon": 0})


# Coefficients and units.


def reporting_mistakes() -> Iterator[Mistake]:
    """Those that spoil only the finished results."""
    for factor, (plan, units) in product(_SCALE_FACTORS, _OF_ONE_SCALE):
        yield _wrong_scale(plan, factor, map(reported, units))
    for factor, units in product(_UNIT_FACTORS, _OF_ONE_UNIT):
        where = Message("mistake.units-times", factor=factor, units=[Message(f"unit.{unit}") for unit in units])
        yield Mistake("unit-slip", where, dict.fromkeys(map(reported, units), factor))


def _wrong_scales_on_the_way() -> Iterator[Mistake]:
    """These are carried on: a misread velocity spoils the normal accelerations."""
    for factor, plan in product(_SCALE_FACTORS, ("velocity", "acceleration")):
        yield _wrong_scale(plan, factor, [("reading", plan)])
    for factor in (10.0, 0.1):
        yield _wrong_scale("velocity", factor, ["omega"])


def _wrong_scale(plan: str, factor: float, hooks: Iterable[Hashable]) -> Mistake:
    where = Message(f"mistake.{plan}-times", factor=factor)
    # Any bad answer is about half or twice the right one often enough.
    return Mistake("scale-slip", where, dict.fromkeys(hooks, factor), rare=0.2 < factor < 5)


# The plans.


def _links_with(kind: str, construction: Construction) -> list[str]:
    """Those for which the acceleration plan has a part of this kind."""
    links = [key.link for key in construction.acceleration.readings if key.kind == kind]
    return list(dict.fromkeys(links))


def _of_normal_parts(construction: Construction) -> Iterator[Mistake]:
    crank = construction.mechanism.drive.link
    others = [link for link in _links_with("an", construction) if link != crank]
    for name, factor in (("normal-omitted", 0.0), ("normal-reversed", -1.0)):
        yield from _at_links(name, others, factor, ("normal",))
        yield Mistake(name, _on([crank]), {("normal", crank): factor}, rare=True)
    every = [crank, *others]
    where = Message("mistake.on-links", links=every)
    yield Mistake("normal-reversed", where, {("normal", link): -1 for link in every}, rare=True)


def _of_coriolis_parts(construction: Construction) -> Iterator[Mistake]:
    sliders = _links_with("ak", construction)
    for name, factor in (("coriolis-omitted", 0), ("coriolis-reversed", -1), ("coriolis-halved", 0.5)):
        yield from _at_links(name, sliders, factor, ("coriolis",))


def _mirrored_images(construction: Construction) -> Iterator[Mistake]:
    triangles = [step for step in construction.record if step.kind is Kind.SIMILAR_TRIANGLE]
    links = list(dict.fromkeys(step.link for step in triangles if step.link))
    for plans in (("velocity", "acceleration"), ("velocity",), ("acceleration",)):
        hooks = [("mirror", plan) for plan in plans]
        yield from _at_links("mirrored-image", links, -1, *hooks)


# Lengths.


def _is_noticeable(stretch: float) -> bool:
    """A length within 8 % of the true one is left to the hand: its effect cannot be told from poor drawing."""
    return not 0.92 < stretch < 1.08


_STRETCHES = [float(stretch) for stretch in np.geomspace(0.4, 2.5, 93) if _is_noticeable(stretch)]


def _sides(mechanism: Mechanism, name: str) -> list[_Side]:
    """Between a link's points, without a centre of mass that is nothing more."""
    link = mechanism.links[name]
    joints = [point for point in link.points if point != link.centre or len(mechanism.chain.owners[point]) > 1]
    return [side for side in combinations(joints, 2) if link.length(*side)]


def _wrong_divisors(construction: Construction) -> Iterator[Mistake]:
    """Another length in ω = v / l, as a lever's whole length for its block's distance."""
    mechanism = construction.mechanism
    position = construction.position
    sides: dict[float, _Side] = {}
    for link in mechanism.moving:
        sides |= {mechanism.links[link].length(*side): side for side in _sides(mechanism, link)}
    for link, basis in construction.velocity.bases.items():
        if link == mechanism.drive.link:
            continue
        true = abs(position.at[basis.point] - position.at[basis.origin]) * position.scale.value
        for length, side in sides.items():
            if _is_noticeable(length / true):
                where = Message("mistake.divided-by", name=link, span=span(*side))
                yield Mistake("wrong-length", where, {("divisor", link): length / true})


def _links_drawn_wrong(mechanism: Mechanism) -> Iterator[Mistake]:
    """A whole link too large or too small; or one side of a link that has several."""
    for name, link in mechanism.links.items():
        if name == FRAME:
            continue
        sides = _sides(mechanism, name)
        if sides:
            yield from _stretched(sides[0], link.length(*sides[0]), ("length", name))
        if len(link.points) > 2:
            for side in sides:
                yield from _stretched(side, link.length(*side), ("length", name, frozenset(side)))


def _stretched(side: _Side, true: float, hook: Hashable) -> Iterator[Mistake]:
    for stretch in _STRETCHES:
        about = float(f"{true * stretch:.2g}")
        where = Message("mistake.length-near", span=span(*side), length=Amount(about, "m"))
        yield Mistake("wrong-length", where, {hook: stretch}, fitted=True)


# Masses.


def _of_masses(mechanism: Mechanism) -> Iterator[Mistake]:
    links = mechanism.links.values()
    heavy = [link.name for link in links if link.mass]
    inert = [link.name for link in links if link.mass or link.inertia]
    force = ("inertia force",)
    couple = ("inertia couple",)
    yield from _usually_at_all("weight-omitted", heavy, 0, ("weight",))
    for hooks in ([force, couple], [force], [couple]):
        yield from _usually_at_all("inertia-reversed", inert, -1, *hooks)


def _usually_at_all(name: str, links: list[str], factor: float, *hooks: tuple[str, ...]) -> Iterator[Mistake]:
    """Whoever makes it at one link usually makes it at all of them."""
    for mistake in _at_links(name, links, factor, *hooks):
        yield mistake._replace(rare=len(mistake.factors) < len(links) * len(hooks))
