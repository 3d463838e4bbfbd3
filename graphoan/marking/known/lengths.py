"""A wrong length: in ω and ε, or on the position plan."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from itertools import combinations

import numpy as np

from graphoan.language.messages import Amount, Message
from graphoan.marking.mistakes import Factors, Mistake
from graphoan.mechanism.links import FRAME
from graphoan.mechanism.pairs import Turning
from graphoan.mechanism.scheme import Mechanism
from graphoan.plans.construction import Construction
from graphoan.plans.names import span

_Side = tuple[str, str]


def _is_noticeable(stretch: float) -> bool:
    """A length within 8 % of the true one is left to the hand: its effect cannot be told from poor drawing."""
    return not 0.92 < stretch < 1.08


_STRETCHES = [float(stretch) for stretch in np.geomspace(0.4, 2.5, 93) if _is_noticeable(stretch)]


def _sides(mechanism: Mechanism, name: str) -> list[_Side]:
    """Between a link's points, without a centre of mass that is nothing more."""
    link = mechanism.links[name]
    joints = [point for point in link.points if point != link.centre or len(mechanism.chain.owners[point]) > 1]
    return [side for side in combinations(joints, 2) if link.length(*side)]


def wrong_divisors(construction: Construction) -> Iterator[Mistake]:
    """Another length in ω = v / l, as a lever's whole length for its block's distance."""
    mechanism = construction.mechanism
    sides: dict[float, _Side] = {}
    for link in mechanism.moving:
        sides |= {mechanism.links[link].length(*side): side for side in _sides(mechanism, link)}
    for link, basis in construction.velocity.turnings.items():
        if mechanism.is_turned(link):
            continue
        for length, side in sides.items():
            stretch = length / true_length(construction, basis)
            if _is_noticeable(stretch):
                yield from _divided_by(mechanism, link, side, stretch)


def true_length(construction: Construction, turning: Turning) -> float:
    position = construction.position
    return float(abs(position.at[turning.point] - position.at[turning.origin]) * position.scale.value)


def _divided_by(mechanism: Mechanism, link: str, side: _Side, stretch: float) -> Iterator[Mistake]:
    """The normal part may then be ω²·l or v²/l, with the wrong length or the right."""
    where = Message("mistake.divided-by", name=link, span=span(*side))
    far_away = mechanism.links[link].points.keys().isdisjoint(side)
    for power in (0, 1, 2):
        factors: Factors = {("divisor", link): stretch, ("normal", link): stretch**power}
        yield Mistake("wrong-length", where, factors, rare=far_away)


def links_drawn_wrong(mechanism: Mechanism) -> Iterator[Mistake]:
    """A whole link too large or too small; or one side of a link that has several."""
    for name, link in mechanism.links.items():
        if name == FRAME:
            continue
        sides = _sides(mechanism, name)
        if sides:
            for mistake in _stretched(sides[0], link.length(*sides[0]), ("length", name)):
                yield mistake
                if not mechanism.is_turned(name):
                    yield _worked_with_the_given_length(mistake, name)
        if len(link.points) > 2:
            for side in sides:
                yield from _stretched(side, link.length(*side), ("length", name, frozenset(side)))


def _worked_with_the_given_length(drawn_wrong: Mistake, link: str) -> Mistake:
    """Only the compass was set wrong: the formulas have the length from the task."""
    back = 1 / drawn_wrong.factors["length", link]
    return drawn_wrong._replace(factors={**drawn_wrong.factors, ("divisor", link): back, ("normal", link): back})


def _stretched(side: _Side, true: float, hook: Hashable) -> Iterator[Mistake]:
    for stretch in _STRETCHES:
        about = float(f"{true * stretch:.2g}")
        where = Message("mistake.length-near", span=span(*side), length=Amount(about, "m"))
        yield Mistake("wrong-length", where, {hook: stretch}, fitted=True)
