"""The equations of equilibrium of some stages: three for each link, in the reactions and the balancing loads."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from graphoan.analytic.body import Bodies
from graphoan.many import Array
from graphoan.mechanism.dyads import unit_balancing
from graphoan.mechanism.groups import Group
from graphoan.mechanism.pairs import Pair, UnitReaction
from graphoan.mechanism.scheme import Scheme
from graphoan.plane import cross


def equilibrium_matrix(scheme: Scheme, bodies: Bodies, stages: Sequence[Group], count: int) -> Array:
    """What each unknown of size 1 adds to each link's force, and to its moment about the datum.

    It is shaped (positions, equations, unknowns). The unknowns are two for each pair, then one for each driver.
    """
    links = [link for stage in stages for link in stage.links]
    axes = {link: body.turn for link, body in bodies.items()}
    unknowns: list[tuple[str, Pair | None, UnitReaction]] = []
    for stage in stages:
        for pair in (*stage.outer, *stage.inner):
            unknowns += [(pair.links[0], pair, unit) for unit in pair.unit_reactions(axes)]
    unknowns += [unit_balancing(stage, driver, axes) for stage in stages for driver in stage.drivers]

    matrix = np.zeros((count, 3 * len(links), len(unknowns)))
    for column, (link, through, (force, moment)) in enumerate(unknowns):
        senses = {link: 1}
        if through:
            place = bodies[link].place(scheme.links[link].points[through.point])
            moment = moment + cross(place - scheme.datum, force)
            senses[through.other(link)] = -1
        for loaded in senses.keys() & links:
            row = 3 * links.index(loaded)
            matrix[:, row, column] = senses[loaded] * force.real
            matrix[:, row + 1, column] = senses[loaded] * force.imag
            matrix[:, row + 2, column] = senses[loaded] * moment
    return matrix
