"""What to offer in place of a name that is no quantity of the mechanism."""

from __future__ import annotations

import re
from collections.abc import Iterable
from itertools import combinations, product

from graphoan.errors import nearest
from graphoan.language.messages import Message
from graphoan.marking.reaction_names import Reactions
from graphoan.marking.subscripts import Subscripts
from graphoan.mechanism.links import FRAME
from graphoan.mechanism.scheme import Mechanism
from graphoan.reading.tables.headings import squashed


def cure_for(text: str, subscripts: Subscripts) -> Message:
    reaction = re.fullmatch(r"r[nt]?(.+)", squashed(text))
    if reaction and (forms := Reactions(subscripts).at_compound_hinge(reaction[1])):
        return Message("answers.compound-hinge", forms=forms)
    return nearest(text, _examples(subscripts.mechanism))


def _examples(mechanism: Mechanism) -> list[str]:
    chain = mechanism.chain
    moving = [point for point in chain.written if FRAME not in chain.owners[point]]
    sliders = [slide.slider for slide in mechanism.slides]
    names = _indexed(("v", "a"), moving)
    names += _indexed(("omega", "epsilon", "phi"), mechanism.moving)
    names += _indexed(("s", "vr", "ar", "ak"), sliders)
    for link in mechanism.moving:
        points = [point for point in mechanism.links[link].points if point in chain.written]
        for start, end in combinations(points, 2):
            names += _indexed(("v", "a", "an", "at"), [end + start])
    if mechanism.loaded:
        names += _force_examples(mechanism)
    return [*names, "stroke"]


def _force_examples(mechanism: Mechanism) -> list[str]:
    balancing = [str(drive.balancing_load) for drive in mechanism.drives]
    names = []
    for group in mechanism.groups:
        names += [f"R_{pair.links[1]}{pair.links[0]}" for pair in (*group.outer, *group.inner)]
    return [*names, *balancing, *_indexed(("Fi", "Mi"), mechanism.moving)]


def _indexed(kinds: Iterable[str], indices: Iterable[str]) -> list[str]:
    return [f"{kind}_{index}" for kind, index in product(kinds, indices)]
