"""Mistakes on the velocity and acceleration plans."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterable, Iterator
from itertools import product

from graphoan.language.messages import Message
from graphoan.marking.known.lengths import true_length
from graphoan.marking.mistakes import Factors, Mistake, answered, at_links, on_links, reported, selections
from graphoan.mechanism.pairs import Turning
from graphoan.mechanism.quantities import Key
from graphoan.mechanism.scheme import Mechanism
from graphoan.plans.construction import Construction
from graphoan.plans.kinds import Kind
from graphoan.plans.names import point_symbol

_NOTHING = 1e-9


def _parts(kind: str, construction: Construction) -> dict[str, Key]:
    """By their links: the parts of this kind on the acceleration plan."""
    keys = [key for key in construction.acceleration.readings if key.kind == kind]
    return {key.link: key for key in keys}


def _size(construction: Construction, key: Key) -> float:
    reading = construction.readings.get(key)
    if reading is None:
        return 0.0
    return float(abs(reading.value))


# Normal parts.


def of_normal_parts(construction: Construction) -> Iterator[Mistake]:
    every = list(_parts("an", construction))
    cranks = list(filter(construction.mechanism.is_turned, every))
    others = [link for link in every if link not in cranks]
    for name, factor in (("normal-omitted", 0.0), ("normal-reversed", -1.0)):
        yield from at_links(name, others, factor, ("normal",))
        for crank in cranks:
            yield Mistake(name, on_links([crank]), {("normal", crank): factor}, rare=True)
    yield Mistake("normal-reversed", on_links(every), {("normal", link): -1 for link in every}, rare=True)


def normal_formulas(construction: Construction) -> Iterator[Mistake]:
    """Whoever has the formula wrong usually has it so at every link, though perhaps not at the crank."""
    wrong = {link: _by_wrong_formulas(construction, key) for link, key in _parts("an", construction).items()}
    others = [link for link in wrong if not construction.mechanism.is_turned(link)]
    for links in filter(None, [*selections(others), list(wrong)]):
        for formula in wrong[links[0]]:
            where = Message("mistake.by-formula", formula=formula, where=on_links(links))
            factors: Factors = {("normal", link): wrong[link][formula] for link in links}
            yield Mistake("normal-formula", where, factors, rare=len(links) < len(others))


def _by_wrong_formulas(construction: Construction, key: Key) -> dict[str, float]:
    """What each gives, over ω²·l."""
    omega = _size(construction, Key("omega", link=key.link)) + _NOTHING
    length = true_length(construction, Turning(key.point, key.origin, key.link)) + _NOTHING
    return {"ω·l": 1 / omega, "v/l": 1 / (omega * length), "v²·l": length**2, "ω²/l": 1 / length**2}


# Coriolis parts.


def of_coriolis_parts(construction: Construction) -> Iterator[Mistake]:
    sliders = list(_parts("ak", construction))
    for name, factor in (("coriolis-omitted", 0), ("coriolis-reversed", -1), ("coriolis-halved", 0.5)):
        yield from at_links(name, sliders, factor, ("coriolis",))
    for slider in sliders:
        if _size(construction, Key("ak", link=slider)) > _NOTHING:
            yield from _with_another_omega(construction, slider)
            yield from _with_another_velocity(construction, slider)


def _with_another_omega(construction: Construction, slider: str) -> Iterator[Mistake]:
    """Its sense may come from either ω."""
    mechanism = construction.mechanism
    own = construction.readings[Key("omega", link=slider)].number
    for link in mechanism.moving:
        reading = construction.readings.get(Key("omega", link=link))
        if reading and abs(reading.number) > _NOTHING and link not in mechanism.chain.turning_with(slider):
            where = Message("mistake.omega-of", name=slider, other=link)
            for factor in dict.fromkeys((abs(reading.number / own), reading.number / own)):
                rare = not mechanism.is_turned(link)
                yield Mistake("coriolis-wrong-omega", where, {("coriolis", slider): factor}, rare=rare)


def _with_another_velocity(construction: Construction, slider: str) -> Iterator[Mistake]:
    """That of the block, of the guide's point under it, or of the driver's pin."""
    slide = construction.mechanism.slide_of(slider)
    sliding = _size(construction, Key("vr", link=slider))
    absolute = (
        Key("v", slide.point),
        Key("v", slide.point, link=slide.guide),
        Key("v", construction.mechanism.drive.pin),
    )
    for key in (key for key in dict.fromkeys(absolute) if _size(construction, key) > _NOTHING):
        where = Message("mistake.with-value", name=slider, value=construction.position.names.quantity(key))
        yield Mistake("coriolis-wrong-velocity", where, {("coriolis", slider): _size(construction, key) / sliding})


# ω and ε.


def _bases(construction: Construction) -> Iterator[Turning]:
    """Of the links whose ω and ε are found on the plans."""
    for link, basis in construction.velocity.turnings.items():
        if not construction.mechanism.is_turned(link):
            yield basis


def wrong_senses(construction: Construction) -> Iterator[Mistake]:
    """A wrong sense may only be written down, or go on into the Coriolis part or the inertia couple."""
    mechanism = construction.mechanism
    for basis, kind in product(_bases(construction), ("omega", "epsilon")):
        key = Key(kind, link=basis.link)
        where = Message("mistake.of-value", value=construction.position.names.quantity(key))
        family = [Key(kind, link=link) for link in mechanism.chain.turning_with(basis.link)]
        yield Mistake("sense-reversed", where, {key: -1})
        yield Mistake("sense-reversed", where, dict.fromkeys(map(answered, family), -1))
    anywhere = Message("mistake.anywhere")
    for units in (("rad/s", "rad/s2"), ("rad/s", "rad/s2", "N·m")):
        yield Mistake("clockwise-positive", anywhere, dict.fromkeys(map(reported, units), -1))


def from_absolute_velocities(construction: Construction) -> Iterator[Mistake]:
    """ω from the velocity of one end of a coupler, in place of the relative one."""
    couplers = [basis for basis in _bases(construction) if not construction.mechanism.pivot_of(basis.link)]
    turning = [basis for basis in couplers if _size(construction, Key("v", *basis)) > _NOTHING]
    for ends in ([basis.point for basis in turning], [basis.origin for basis in turning]):
        ratios = {}
        for basis, end in zip(turning, ends, strict=True):
            absolute = _size(construction, Key("v", end))
            ratios[basis.link] = absolute / _size(construction, Key("v", *basis))
        for mistake in _rates_times("absolute-for-relative", "omega", ratios):
            yield mistake
            # The normal part may still be worked from the relative velocity.
            links = [link for link, ratio in ratios.items() if ratio and Key("omega", link=link) in mistake.factors]
            right_normals: Factors = {("normal", link): ratios[link] ** -2 for link in links}
            yield mistake._replace(factors={**mistake.factors, **right_normals})


def from_whole_accelerations(construction: Construction) -> Iterator[Mistake]:
    ratios = {}
    for basis in _bases(construction):
        if epsilon := _size(construction, Key("epsilon", link=basis.link)):
            omega = _size(construction, Key("omega", link=basis.link))
            ratios[basis.link] = math.hypot(epsilon, omega**2) / epsilon
    return _rates_times("total-for-tangential", "epsilon", ratios)


def _rates_times(name: str, kind: str, ratios: dict[str, float]) -> Iterator[Mistake]:
    for links in selections(list(ratios)):
        yield Mistake(name, on_links(links), {Key(kind, link=link): ratios[link] for link in links})


# Similarity.

_PLANS = (("velocity", "acceleration"), ("velocity",), ("acceleration",))


def mirrored_images(construction: Construction) -> Iterator[Mistake]:
    triangles = [step for step in construction.record if step.kind is Kind.SIMILAR_TRIANGLE]
    links = list(dict.fromkeys(step.link for step in triangles if step.link))
    for plans in _PLANS:
        hooks = [("mirror", plan) for plan in plans]
        yield from at_links("mirrored-image", links, -1, *hooks)


def reversed_proportions(construction: Construction) -> Iterator[Mistake]:
    """A point between two others of its link, with its image laid off from the wrong one of theirs."""
    for plans in _PLANS:
        together: dict[Hashable, complex] = {}
        for point, ends in _points_between(construction.mechanism):
            factors = _from_the_other_end(construction, plans, point, ends)
            together |= factors
            yield Mistake("proportion-reversed", Message("mistake.at-point", point=point_symbol(point)), factors)
        if len(together) > len(plans):
            yield Mistake("proportion-reversed", Message("mistake.anywhere"), together)


def _points_between(mechanism: Mechanism) -> Iterator[tuple[str, tuple[str, str]]]:
    for name in mechanism.moving:
        link = mechanism.links[name]
        if ends := link.longest_side():
            start, end = (link.points[point] for point in ends)
            for point, at in link.points.items():
                share = (at - start) / (end - start)
                if point not in ends and abs(share.imag) < 1e-6 and abs(share.real - 0.5) > 0.01:
                    yield point, ends


def _from_the_other_end(
    construction: Construction, plans: Iterable[str], point: str, ends: tuple[str, str]
) -> dict[Hashable, complex]:
    factors: dict[Hashable, complex] = {}
    for plan in map(construction.plan, plans):
        keys = [Key(plan.letter, each) for each in (point, *ends)]
        if all(key in plan.readings for key in keys):
            own, first, second = (plan.readings[key].value for key in keys)
            if abs(own) > _NOTHING:
                factors[keys[0]] = complex((first + second - own) / own)
    return factors
