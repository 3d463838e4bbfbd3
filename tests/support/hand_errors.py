"""How far simulated hands are off over a cycle."""

import numpy as np

from graphoan.accuracy.hands import hand_values, percent_errors
from graphoan.accuracy.study import MAIN_KINDS
from graphoan.analytic.cycle import cycle_of
from graphoan.board.hand import PRESETS
from graphoan.board.instruments import Ruler
from graphoan.board.scales import round_scales
from graphoan.mechanism.options import Scales
from graphoan.plans.construction import construct
from graphoan.solution.both_ways import solve_both_ways
from graphoan.solution.comparison import compare

TYPICAL = PRESETS["typical"]
PUBLISHED_KINDS = ("four-bar", "slider-crank", "quick-return")


def textbook_scales(mechanism):
    """They draw the crank's vectors 50 to 100 mm long."""
    drive = mechanism.drive
    velocity = abs(drive.speed) * mechanism.links[drive.link].length(drive.pivot, drive.pin)
    acceleration = velocity * abs(drive.speed)
    return Scales(None, next(round_scales(velocity / 100)), next(round_scales(acceleration / 100)))


def errors(mechanism, care=TYPICAL, *, textbook=False, count=200):
    """Of velocities, accelerations, ω and ε at 12 positions."""
    found = []
    for position in solve_both_ways(mechanism, cycle_of(mechanism).positions(12), Ruler()).positions:
        rows = [row for row in compare(position) if row.key.kind in MAIN_KINDS and row.percent is not None]
        if textbook:
            position.construction = construct(position.rehearsal.choices(textbook_scales(mechanism)), Ruler())
        values = hand_values(position, [row.key for row in rows], care, 0, count, lambda _: None)
        found += [percent_errors(drawn, row.analytical) for drawn, row in zip(values, rows, strict=True)]
    return np.concatenate(found)
