"""What passive links do to the whole: they leave some reactions open, and carry the motion through change points."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from msgspec.structs import replace

from graphoan.analytic.body import Bodies
from graphoan.analytic.equilibrium import equilibrium_matrix
from graphoan.analytic.linkage import Linkage, Rates
from graphoan.analytic.singles import OnlyWay
from graphoan.many import Array, for_any, reals, where
from graphoan.mechanism.pairs import Pair
from graphoan.mechanism.quantities import Key
from graphoan.plane import Real, unwrapped

_PLACES = (0.23, 0.41, 0.67)  # in the range, where nothing special is likely
_FELT = 0.02  # of the largest force that the links can put on each other with no load
_NEAR = 0.25  # degrees from a change point
# Degrees to either side, with the weights by which a smooth curve through six values gives the one in their middle.
_BESIDE = {0.75: 3 / 4, 1.5: -3 / 10, 2.25: 1 / 20}


def lets_move(linkage: Linkage) -> bool:
    """Whether the passive links fit in every position, and not only in the sketch's."""
    reach = linkage.reach
    inside = reach.low + (reach.high - reach.low) * (np.arange(61) + 0.37) / 61
    bodies = linkage.place(reals(inside))
    return all(branch.fits(bodies) for branch in linkage.branches.values() if isinstance(branch, OnlyWay))


def indeterminate(linkage: Linkage) -> frozenset[Key]:
    """The reactions that an unloaded mechanism may have, as it would if a passive link were a little too long."""
    if not linkage.scheme.passive:
        return frozenset()
    reach = linkage.reach
    found: set[Key] = set()
    for share in _PLACES:
        found.update(_strained(linkage, reach.low + share * (reach.high - reach.low)))
    return frozenset(found)


def _strained(linkage: Linkage, coordinate: float) -> Iterator[Key]:
    scheme = linkage.scheme
    bodies = linkage.place(coordinate)
    matrix = equilibrium_matrix(scheme, bodies, scheme.stages, 1)[0]
    pairs = [pair for stage in scheme.stages for pair in (*stage.outer, *stage.inner)]
    drivers = [driver for stage in scheme.stages for driver in stage.drivers]
    is_couple = [is_one for pair in pairs for is_one in (False, not pair.lets_turn)]
    is_couple += [driver.balancing_load.unit != "N" for driver in drivers]
    # In units of the mechanism's size, moments can be weighed against forces.
    matrix[2::3] /= scheme.size
    matrix[:, is_couple] *= scheme.size
    spare = matrix.shape[1] - matrix.shape[0]
    for strain in np.linalg.svd(matrix)[2][-spare:]:
        strain = strain / abs(strain).max()
        yield from _felt(linkage, pairs, strain)
        for driver, load in zip(drivers, strain[2 * len(pairs) :], strict=True):
            if abs(load) > _FELT:
                yield driver.balancing_load


def _felt(linkage: Linkage, pairs: list[Pair], strain: Array) -> Iterator[Key]:
    at_pins: dict[Key, complex] = {}
    for pair, first, second in zip(pairs, strain[::2], strain[1::2], strict=False):
        if pair.lets_turn:
            for link in pair.links:
                key = pair.reaction_key(link)
                at_pins[key] = at_pins.get(key, 0j) + complex(first, second) * pair.sense(link)
            continue
        key = pair.reaction_key(pair.links[0])
        if abs(first) > _FELT:
            yield key
        if abs(second) > _FELT:
            yield replace(key, kind="M")
    pins = linkage.scheme.pins
    yield from (key for key, force in at_pins.items() if abs(force) > _FELT and (key.link, key.point) in pins)


def through_change_points(linkage: Linkage, bodies: Bodies, coordinate: Real, rates: Rates | None) -> None:
    """There the equations of a dyad fail, but a passive link lets the motion go on in one smooth way only."""
    near = _near_change_point(linkage, coordinate)
    if not for_any(near):
        return
    degree = linkage.reach.degree
    beside = [
        (linkage.move(coordinate + side * degrees * degree, rates)[0], weight)
        for degrees, weight in _BESIDE.items()
        for side in (1, -1)
    ]
    for link, body in bodies.items():
        smooth = {
            name: where(near, sum(getattr(each[link], name) * weight for each, weight in beside), getattr(body, name))
            for name in ("origin", "turn", "velocity", "omega", "acceleration", "epsilon")
        }
        bodies[link] = replace(body, **smooth)


def _near_change_point(linkage: Linkage, coordinate: Real) -> bool:
    reach = linkage.reach.furthest
    within = reach.within(coordinate)
    near = False
    for branch in linkage.branches.values():
        for flip in branch.flips:
            if branch.period:
                flip = unwrapped(flip, within, branch.period)
            near = near | (abs(within - flip) < _NEAR * reach.degree)
    return near
