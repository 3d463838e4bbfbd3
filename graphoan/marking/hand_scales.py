"""The coefficients at which the simulated hands draw a student's task: the student's own, within reason.

A coefficient beyond reason is itself a mistake, and earns no tolerance.
"""

from __future__ import annotations

from collections.abc import Mapping
from itertools import takewhile

from graphoan.board.scales import round_scales
from graphoan.mechanism.options import Scales
from graphoan.solution.both_ways import Position

# All in mm.
_SMALLEST_MECHANISM = 50.0
_LARGEST_MECHANISM = 2000.0
_SHORTEST_PIN_VECTOR = 15.0
_LONGEST_PIN_VECTOR = 1000.0
_USUAL_PIN_VECTOR = 50.0  # the shortest that courses ask for, assumed where a student gives no scale

_OF_A_GROUP = "force "


def hand_scales(position: Position, stated: Mapping[str, float]) -> dict[str, float]:
    scales = {"length": _length_scale(position, stated)}
    for plan in ("velocity", "acceleration"):
        scales[plan] = _vector_scale(position, plan, stated)
    if forces := position.construction.forces:
        for group in forces.groups:
            name = _OF_A_GROUP + group.name
            own = group.scale.value
            for_every_group = stated.get("force", 2 * own)
            scales[name] = within(stated.get(name, for_every_group), own / 5, own * 10)
    return scales


def as_fixed(scales: Mapping[str, float]) -> Scales:
    """As if the file fixed them."""
    force = {name.removeprefix(_OF_A_GROUP): scales[name] for name in scales if name.startswith(_OF_A_GROUP)}
    return Scales(scales["length"], scales["velocity"], scales["acceleration"], force)


def within(scale: float, finest: float, coarsest: float) -> float:
    return float(min(max(scale, finest), coarsest))


def _length_scale(position: Position, stated: Mapping[str, float]) -> float:
    extent = position.rehearsal.paper.used
    size = max(extent.width, extent.height)
    scale = stated.get("length", position.construction.position.scale.value)
    return within(scale, size / _LARGEST_MECHANISM, size / _SMALLEST_MECHANISM)


def _vector_scale(position: Position, plan: str, stated: Mapping[str, float]) -> float:
    """It is judged by how long it makes the vector of the driver's pin."""
    own = float(position.construction.plan(plan).scale.value)
    pin_rate = position.rehearsal.driver.pin_rate(plan)
    long_enough = takewhile(lambda scale: scale * _USUAL_PIN_VECTOR <= pin_rate, round_scales(own))
    usual = max([own, *long_enough])
    finest = within(pin_rate / _LONGEST_PIN_VECTOR, own / 10, own)
    coarsest = max(pin_rate / _SHORTEST_PIN_VECTOR, 2 * own)
    return within(stated.get(plan, usual), finest, coarsest)
