"""The equilibrium of each kind of group."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from graphoan.board.marks import Dot, Segment
from graphoan.language.formula import Quantity
from graphoan.language.text import Symbol
from graphoan.mechanism.freeing import Freeing, Lead
from graphoan.mechanism.pairs import Pair, Slide
from graphoan.mechanism.structure import Dyad, Group
from graphoan.plane import Point, cross, dot
from graphoan.plans.forces.equilibrium import Equilibrium
from graphoan.plans.forces.loads import Action, Couple, Force
from graphoan.plans.forces.polygon import Polygon, Unknown
from graphoan.plans.names import span
from graphoan.plans.opened_group import soundest_freeing
from graphoan.plans.singular_point import SingularPoint, mark_singular_point

_GUESS = 80.0  # mm on the polygon, one way and the other


class Reduced(NamedTuple):
    """A lead whose outer reaction is known but for one force `along` its line of action."""

    lead: Lead
    across: list[Force]
    along: Unknown
    couple: Couple | None  # in its sliding pair


def reduce(group: Equilibrium, lead: Lead) -> Reduced:
    """A bar's own moments give the part across it; a block's give the moment in its guide."""
    link, near, far, position = lead.link, lead.near, lead.far, group.position
    if isinstance(near, Slide):
        return Reduced(lead, [], group.unknown(link, near, lead.anchor), group.guide_couple(link, near, lead.anchor))
    if isinstance(far, Slide):
        guide = position.turn[far.slider]
        along, across = (group.unknown(link, near, "", way, mark) for way, mark in ((1j * guide, "n"), (guide, "t")))
        parts = []
        if any(isinstance(action, Force) for action in group.loads[link]):
            polygon = group.polygon(link)
            polygon.lay(group.loads[link])
            parts = [polygon.close(across, Unknown(Symbol("N", link), 1j * guide, lead.anchor))[0]]
        return Reduced(lead, parts, along, group.guide_couple(link, far, lead.anchor))
    axis = position.direction(near.point, far.point)
    part = group.by_moments([link], far.point, group.unknown(link, near, "", 1j * axis, "t"), square=True)
    return Reduced(lead, [part], group.unknown(link, near, "", axis, "n"), None)


def _outer(group: Equilibrium, reduced: Reduced, along: Force, polygon: Polygon, ends: tuple[Point, Point]) -> None:
    """Sum the two parts of a lead's outer reaction, which run between `ends` on the polygon."""
    lead, sliding = reduced.lead, isinstance(reduced.lead.near, Slide)
    whole = along if sliding else polygon.chord(*ends, group.unknown(lead.link, lead.near))
    if lead.support not in group.links:
        group.show(lead.link, along, *reduced.across, *([reduced.couple] if sliding and reduced.couple else []))
        if reduced.couple is None:
            group.parts += [
                (kind, lead.link, lead.far.point, part) for kind, part in (("Rn", along), ("Rt", reduced.across[0]))
            ]
    group.react(lead.link, lead.near, whole, reduced.couple if sliding else None)


def _inner(group: Equilibrium, reduced: Reduced, polygon: Polygon, ends: tuple[Point, Point]) -> None:
    """The inner reaction closes the lead's own part of the polygon."""
    lead = reduced.lead
    known = [group.reactions[lead.near].force, *group.loads[lead.link]]
    force = polygon.inner(*ends, group.unknown(lead.link, lead.far, lead.anchor), lead.link, known)
    group.react(lead.link, lead.far, force, reduced.couple if isinstance(lead.far, Slide) else None)


def balance_dyad(group: Equilibrium, dyad: Dyad) -> None:
    {"RPR": _slotted_lever, "RPP": _yoke}.get(dyad.kind, _inner_hinge)(group, dyad)


def _inner_hinge(group: Equilibrium, dyad: Dyad) -> None:
    """RRR, RRP, PRP: moments about the inner hinge give the parts across, and the polygon the parts along."""
    first, second = (
        reduce(group, Lead(link, pair, dyad.middle)) for link, pair in zip(dyad.ends, dyad.outer, strict=True)
    )
    polygon = group.polygon(*dyad.ends)
    after = polygon.lay(first.across)
    joint = polygon.lay(group.loads[dyad.ends[0]])
    before = polygon.lay(group.loads[dyad.ends[1]])
    polygon.lay(second.across)
    along = polygon.close(first.along, second.along)
    _outer(group, first, along[0], polygon, (polygon.start, after))
    _outer(group, second, along[1], polygon, (before, polygon.start))
    _inner(group, first, polygon, (joint, polygon.start))


def _slotted_lever(group: Equilibrium, dyad: Dyad) -> None:
    """RPR: the group's moments about the lever's pivot, then the block's equilibrium, then the group's polygon."""
    (block, lever), (pin, pivot), slide = dyad.ends, dyad.outer, dyad.middle
    loads = [*group.loads[block], *group.loads[lever]]
    loaded = any(isinstance(action, Force) for action in group.loads[block])
    on_pin, normal = (_loaded_block if loaded else _bare_block)(group, dyad)
    couple, polygon = group.guide_couple(block, slide, pin.point), group.polygon(block, lever)
    polygon.lay([on_pin, *loads])
    support = polygon.closing(group.unknown(lever, pivot).name, pivot.point)
    group.show(lever, support)
    group.react(block, pin, on_pin)
    group.react(lever, pivot, support)
    group.react(block, slide, normal, couple)


def _bare_block(group: Equilibrium, dyad: Dyad) -> tuple[Force, Force]:
    """The forces of its pin and of its guide are equal and opposite, so both are square to the guide."""
    (block, lever), (pin, pivot), draft = dyad.ends, dyad.outer, group.position.draft
    guide = group.unknown(block, dyad.middle, pin.point)
    unknown = group.unknown(block, pin, "", guide.direction)
    group.board.step("force.bare-block", block, name=block, force=unknown.name, other=guide.name)
    radial = abs(cross(draft.direction(pivot.point, pin.point), draft.turn[block])) < 1e-9
    force = group.by_moments([lever, block], pivot.point, unknown, square=radial)
    group.show(block, force)
    return force, Force(group.board.calculate(guide.name, force.size, "N"), -force.direction, pin.point)


def _loaded_block(group: Equilibrium, dyad: Dyad) -> tuple[Force, Force]:
    """Moments give the pin's force across the lever; the block's polygon, its other part and the guide's force."""
    (block, lever), (pin, pivot) = dyad.ends, dyad.outer
    axis = group.position.direction(pivot.point, pin.point)
    across = group.by_moments([lever, block], pivot.point, group.unknown(block, pin, "", 1j * axis, "t"), square=True)
    polygon = group.polygon(block)
    after = polygon.lay([across])
    polygon.lay(group.loads[block])
    along, normal = polygon.close(
        group.unknown(block, pin, "", axis, "n"), group.unknown(block, dyad.middle, pin.point)
    )
    group.show(block, along, across)
    return polygon.chord(polygon.start, after, group.unknown(block, pin)), normal


def _yoke(group: Equilibrium, dyad: Dyad) -> None:
    """RPP: the yoke's polygon gives the forces in both guides, and the block's the force on its pin."""
    (block, yoke), (pin, guide), slot = dyad.ends, dyad.outer, dyad.middle
    polygon = group.polygon(yoke)
    polygon.lay(group.loads[yoke])
    outer, inner = polygon.close(group.unknown(yoke, guide), group.unknown(yoke, slot, pin.point))
    on_block = Force.signed(group.unknown(block, slot).name, inner.size.value, -inner.direction, pin.point)
    polygon = group.polygon(block)
    polygon.lay([on_block, *group.loads[block]])
    support = polygon.closing(group.unknown(block, pin).name, pin.point)
    group.react(block, slot, on_block, group.guide_couple(block, slot, pin.point))
    couple = group.guide_couple(yoke, guide, guide.point)
    group.show(block, support)
    group.show(yoke, outer, couple)
    group.react(block, pin, support)
    group.react(yoke, guide, outer, couple)


def balance_triad(group: Equilibrium, leads: Sequence[Lead], singular: SingularPoint) -> None:
    """Two leads' unknowns pass through the singular point, so moments about it give the third's."""
    position, point = group.position, mark_singular_point(group.position, singular)
    ordered = [*singular.leads, next(lead for lead in leads if lead not in singular.leads)]
    first, second, third = reduced = [reduce(group, lead) for lead in ordered]
    known: list[Action] = [part for each in reduced for part in each.across]
    known += [each.couple for each in reduced if each.couple and isinstance(each.lead.near, Slide)]
    along = group.by_moments(group.links, point, third.along, *known)
    group.board.ink(*(Segment(position.at[lead.anchor], position.at[point], "aid") for lead in singular.leads))
    group.board.ink(Dot(position.at[point], span(point)))
    polygon = group.polygon(*group.links)
    corners = [polygon.lay(each) for each in (first.across, group.loads[first.lead.link], [along, *third.across])]
    corners += [polygon.lay(group.loads[link]) for link in (third.lead.link, third.lead.led, second.lead.link)]
    polygon.lay(second.across)
    ends = polygon.close(first.along, second.along)
    start = polygon.start
    _outer(group, first, ends[0], polygon, (start, corners[0]))
    _outer(group, third, along, polygon, (corners[1], corners[2]))
    _outer(group, second, ends[1], polygon, (corners[5], start))
    _inner(group, first, polygon, (corners[1], start))
    _inner(group, third, polygon, (corners[3], corners[1]))
    _inner(group, second, polygon, (start, corners[4]))


def balance_by_false_positions(group: Equilibrium, whole: Group) -> None:
    """Guess the force along one lead twice. Each guess leaves the last link out of balance; the true one does not."""
    freeing = soundest_freeing(group.position.mechanism.chain, whole, group.position.draft.sketch())
    reduced, board = reduce(group, freeing.closing), group.board
    name, guesses, misses = reduced.along.name, [], []
    for stars, length in (("*", -_GUESS), ("**", _GUESS)):
        guess, trial = Quantity(Symbol("X", sup=stars), length * group.scale.value, "N"), group.fork()
        _balance_rest(trial, freeing, reduced, guess.value)
        miss = _out_of_balance(trial, freeing.guessed, freeing.pair)
        miss.symbol = Symbol("Δ", sup=stars)
        board.step(
            "force.guess",
            freeing.closing.link,
            force=name,
            guess=guess.shown(),
            name=freeing.guessed,
            miss=miss.shown(),
        )
        guesses.append(guess)
        misses.append(miss)
    board.step("force.interpolate", freeing.closing.link, force=name, name=freeing.guessed)
    true = board.calculate(
        Symbol("X"), guesses[0] + (guesses[1] - guesses[0]) * misses[0] / (misses[0] - misses[1]), "N"
    )
    _balance_rest(group, freeing, reduced, true.value)
    balance_last(group, freeing.guessed, freeing.pair)


def _balance_rest(group: Equilibrium, freeing: Freeing, reduced: Reduced, value: float) -> None:
    along = Force.signed(reduced.along.name, value, reduced.along.direction, reduced.along.point)
    polygon = group.polygon(reduced.lead.link)
    after = polygon.lay([along, *reduced.across])
    polygon.lay(group.loads[reduced.lead.link])
    lead = reduced.lead
    inner = polygon.closing(
        group.unknown(lead.link, lead.far).name, lead.anchor, group.unknown(lead.link, lead.far).direction
    )
    _outer(group, reduced, along, polygon, (0j, after))
    group.react(lead.link, lead.far, inner, reduced.couple if isinstance(lead.far, Slide) else None)
    for part in reversed(freeing.rest):
        if isinstance(part, Dyad):
            balance_dyad(group, part)
        else:
            balance_by_false_positions(group, part)


def _out_of_balance(group: Equilibrium, link: str, pair: Pair) -> Quantity:
    """What the link's outer pair cannot take: a moment about a hinge, or a force along a guide."""
    if isinstance(pair, Slide):
        polygon, guide = group.polygon(link), group.position.turn[pair.slider]
        polygon.lay(group.loads[link])
        force = polygon.close(Unknown(Symbol("Δ"), guide, pair.point), group.unknown(link, pair))[0]
        return Quantity(None, -dot(guide, force.vector), "N")
    sense, moment = group.moment([link], pair.point, Symbol("Δ"))
    return Quantity(None, sense * moment.value, "N·m")


def balance_last(group: Equilibrium, link: str, pair: Pair) -> None:
    """A link with one pair left: its reaction closes the link's polygon."""
    unknown, polygon = group.unknown(link, pair), group.polygon(link)
    polygon.lay(group.loads[link])
    force = polygon.closing(unknown.name, pair.point, unknown.direction)
    couple = group.guide_couple(link, pair, pair.point) if isinstance(pair, Slide) else None
    if pair.other(link) not in group.links:
        group.show(link, force, *([couple] if couple else []))
    group.react(link, pair, force, couple)
