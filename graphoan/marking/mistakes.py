"""The known mistakes, as data: which factors each puts into the construction, or on to its results."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterator, Mapping
from itertools import combinations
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
_SCALE_SLIPS = (10.0, 0.1, 100.0, 0.01, 2.0, 0.5)
_UNIT_SLIPS = (1000.0, 0.001, 100.0, 0.01)
# A length within 8 % of the true one is left to the hand: its effect cannot be told from poor drawing.
_STRETCHES = [float(factor) for factor in np.geomspace(0.4, 2.5, 93) if not 0.92 < factor < 1.08]
_REPORTED = {"velocity": ("m/s", "rad/s"), "acceleration": ("m/s2", "rad/s2"), "force": ("N", "N·m", "W")}


class Mistake(NamedTuple):
    """A factor named ("reported", unit) acts on the finished results; the others are those of `MistakeFactors`.

    A `fitted` mistake has a size that was searched for, so it fits more easily and needs more evidence.
    A `rare` one is named last among equals, and not on the strength of one answer among a few.
    """

    id: str
    where: Message
    factors: Mapping[Hashable, float] = {}
    fitted: bool = False
    rare: bool = False


def known_mistakes(construction: Construction) -> list[Mistake]:
    """Each mistake at each place where it could be made in this construction."""
    makers = (_crank, _scales, _parts, _mirrors, _lengths, _masses)
    return [mistake for maker in makers for mistake in maker(construction)]


def _slip(where: Message, factors: Mapping[Hashable, float]) -> Mistake:
    """Of the scale. Any bad answer is about half or twice the right one often enough."""
    return Mistake("scale-slip", where, factors, rare=all(0.2 < factor < 5 for factor in factors.values()))


def _at_links(name: str, links: list[str], factor: float, *hooks: tuple[str, ...]) -> Iterator[Mistake]:
    """On each link alone, and on all of them."""
    for some in [[link] for link in links] + [links] * (len(links) > 1):
        where = Message("mistake.on-links" if some[1:] else "mistake.on-link", links=some)
        yield Mistake(name, where, {(*hook, link): factor for hook in hooks for link in some})


def _crank(construction: Construction) -> Iterator[Mistake]:
    drive = construction.mechanism.drive
    where = Message("mistake.on-link", links=[drive.link])
    if drive.speed:
        yield Mistake("rpm-as-omega", where, {"omega": 30 / math.pi})
        yield Mistake("rpm-as-omega", Message("mistake.per-second"), {"omega": 1 / (2 * math.pi)})
        yield Mistake("crank-reversed", where, {"omega": -1})
    if drive.acceleration:
        yield Mistake("crank-reversed", where, {"omega": -1, "epsilon": -1})
        yield Mistake("crank-epsilon-ignored", where, {"epsilon": 0})


def _scales(construction: Construction) -> Iterator[Mistake]:
    """A slip made early is carried on: a misread velocity spoils the normal accelerations."""
    yield from reporting_slips()
    for factor in _SCALE_SLIPS:
        for plan in ("velocity", "acceleration"):
            yield _slip(Message(f"mistake.{plan}-times", factor=factor), {("reading", plan): factor})
    for factor in _SCALE_SLIPS[:2]:
        yield _slip(Message("mistake.velocity-times", factor=factor), {"omega": factor})


def reporting_slips() -> Iterator[Mistake]:
    """Those that spoil only the finished results."""
    for factor in _SCALE_SLIPS:
        for plan, every in _REPORTED.items():
            for some in (every, every[:1]) if plan != "force" else (every,):
                where = Message(f"mistake.{plan}-times", factor=factor)
                yield _slip(where, {("reported", unit): factor for unit in some})
        both: dict[Hashable, float] = {
            ("reported", unit): factor for plan in ("velocity", "acceleration") for unit in _REPORTED[plan]
        }
        yield _slip(Message("mistake.all-times", factor=factor), both)
    for factor in _UNIT_SLIPS:
        for units in (("m", "m/s", "m/s2"), ("m/s",), ("m/s2",), ("m",), ("rad/s", "rad/s2"), ("N·m",), ("N",)):
            where = Message("mistake.units-times", factor=factor, units=[Message(f"unit.{unit}") for unit in units])
            yield Mistake("unit-slip", where, {("reported", unit): factor for unit in units})


def _parts(construction: Construction) -> Iterator[Mistake]:
    keys, crank = list(construction.acceleration.readings), construction.mechanism.drive.link
    turning = list(dict.fromkeys(key.link for key in keys if key.kind == "an" and key.link != crank))
    sliders = [key.link for key in keys if key.kind == "ak"]
    for name, factor in (("normal-omitted", 0.0), ("normal-reversed", -1.0)):
        yield from _at_links(name, turning, factor, ("normal",))
        yield from (each._replace(rare=True) for each in _at_links(name, [crank], factor, ("normal",)))
    yield Mistake(
        "normal-reversed",
        Message("mistake.on-links", links=[crank, *turning]),
        {("normal", link): -1 for link in (crank, *turning)},
        rare=True,
    )
    for name, factor in (("coriolis-omitted", 0), ("coriolis-reversed", -1), ("coriolis-halved", 0.5)):
        yield from _at_links(name, sliders, factor, ("coriolis",))


def _mirrors(construction: Construction) -> Iterator[Mistake]:
    links = list(
        dict.fromkeys(step.link for step in construction.record if step.kind is Kind.SIMILAR_TRIANGLE and step.link)
    )
    for plans in (("velocity", "acceleration"), ("velocity",), ("acceleration",)):
        yield from _at_links("mirrored-image", links, -1, *(("mirror", plan) for plan in plans))


def _sides(mechanism: Mechanism, link: str) -> list[tuple[str, str]]:
    own = mechanism.links[link]
    joints = [point for point in own.points if point != own.centre or len(mechanism.chain.owners[point]) > 1]
    return [pair for pair in combinations(joints, 2) if own.length(*pair)]


def _lengths(construction: Construction) -> Iterator[Mistake]:
    """Another length in ω = v / l, as a lever's whole length for its block's distance; or a link drawn wrong."""
    mechanism, position = construction.mechanism, construction.position
    lengths = {
        mechanism.links[link].length(*pair): pair for link in mechanism.moving for pair in _sides(mechanism, link)
    }
    for link, leg in construction.velocity.bases.items():
        true = abs(position.at[leg.point] - position.at[leg.origin]) * position.scale.value
        for length, pair in lengths.items() if link != mechanism.drive.link else ():
            if not 0.92 < length / true < 1.08:
                where = Message("mistake.divided-by", name=link, span=span(*pair))
                yield Mistake("wrong-length", where, {("divisor", link): length / true})
    for link in (link for link in mechanism.links if link != FRAME):
        sides = _sides(mechanism, link)
        hooks: list[tuple[tuple[str, str], Hashable]] = [(sides[0], ("length", link))] if sides else []
        hooks += [(side, ("length", link, frozenset(side))) for side in sides if len(mechanism.links[link].points) > 2]
        for side, hook in hooks:
            true = mechanism.links[link].length(*side)
            for factor in _STRETCHES:
                where = Message(
                    "mistake.length-near", span=span(*side), length=Amount(float(f"{true * factor:.2g}"), "m")
                )
                yield Mistake("wrong-length", where, {hook: factor}, fitted=True)


def _masses(construction: Construction) -> Iterator[Mistake]:
    links = construction.mechanism.links.values()
    heavy, inert = (
        [link.name for link in links if link.mass],
        [link.name for link in links if link.mass or link.inertia],
    )
    ways = [("weight-omitted", heavy, 0, ("weight",))] + [
        ("inertia-reversed", inert, -1, hooks)
        for hooks in (("inertia force", "inertia couple"), ("inertia force",), ("inertia couple",))
    ]
    for name, some, factor, hooks in ways:
        for mistake in _at_links(name, some, factor, *((hook,) for hook in hooks)):
            yield mistake._replace(rare=len(mistake.factors) < len(some) * len(hooks))


def made_at(mistake: Mistake, key: Key) -> bool:
    """Whether this value is itself the one that the mistake spoils, rather than one that follows from it."""
    hooks = {
        "an": "normal",
        "ak": "coriolis",
        "Fi": "inertia force",
        "Mi": "inertia couple",
        "omega": "divisor",
        "epsilon": "divisor",
    }
    return (hooks.get(key.kind), key.link) in mistake.factors or ("reported", key.unit) in mistake.factors
