"""The room that a linkage's motion takes, roughly."""

from __future__ import annotations

import numpy as np

from graphoan.analytic.linkage import Linkage
from graphoan.many import Array, reals
from graphoan.mechanism.driver import Crank
from graphoan.mechanism.links import FRAME
from graphoan.mechanism.scheme import Scheme
from graphoan.plane import Box

_STEPS_PER_TURN = 72


def envelope(linkage: Linkage) -> Box:
    places = _without_runaways(_paths(linkage), linkage.scheme.datum)
    points = list(places[np.isfinite(places)])
    for drive in linkage.scheme.drives:
        if linkage.reach.full and isinstance(drive, Crank):
            points += _round_the_pin_circle(linkage.scheme, drive)
    return Box.around(points)


def _paths(linkage: Linkage) -> Array:
    """A row for each point of each link, and a column for each position."""
    reach = linkage.reach
    coordinates = np.linspace(reach.low, reach.high, _STEPS_PER_TURN * reach.turns + 1)
    bodies = linkage.place(reals(coordinates))
    rows = []
    for link in linkage.scheme.links.values():
        for local in link.points.values():
            rows.append(bodies[link.name].place(local) + np.zeros_like(coordinates))
    return np.array(rows)


def _without_runaways(paths: Array, datum: complex) -> Array:
    """A point that runs off to infinity at the ends of the range must not decide the scale."""
    spread = abs(paths - datum).max(axis=0)
    usual = np.sort(spread)[len(spread) // 2]
    if np.nanmax(spread) > 4 * usual:
        return paths[:, spread <= 1.2 * usual]
    return paths


def _round_the_pin_circle(scheme: Scheme, crank: Crank) -> tuple[complex, complex]:
    """Two corners of the square round the circle that is drawn for a crank that turns fully."""
    pivot = scheme.links[FRAME].points[crank.pivot]
    corner = (1 + 1j) * scheme.links[crank.link].length(crank.pivot, crank.pin)
    return pivot + corner, pivot - corner
