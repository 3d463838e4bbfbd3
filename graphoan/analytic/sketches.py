"""Rough sketches of the mechanism, which tell the board which crossing of a higher group's loci is meant."""

from __future__ import annotations

import math

from graphoan.analytic.body import Bodies
from graphoan.analytic.linkage import Linkage
from graphoan.many import rounded
from graphoan.mechanism.scheme import Sketch
from graphoan.plane import bearing, heading

_POINT_GRAIN = 1 / 500  # of the mechanism's size
_ANGLE_GRAIN = 0.2  # degrees
_FINEST = 1e-6


class Sketches:
    def __init__(self, linkage: Linkage) -> None:
        self.linkage = linkage

    def at(self, coordinate: float) -> Sketch:
        scheme = self.linkage.scheme
        bodies = self.linkage.place(coordinate)
        fineness = self._fineness(bodies)
        point_grain = fineness * _POINT_GRAIN * scheme.size
        angle_grain = fineness * _ANGLE_GRAIN
        points: dict[str, complex] = {}
        turns = {}
        for name, body in bodies.items():
            angle = rounded(bearing(body.turn) / angle_grain) * angle_grain
            turns[name] = complex(heading(angle))
            for point, local in scheme.links[name].points.items():
                grains = complex(body.place(local)) / point_grain
                points.setdefault(point, complex(rounded(grains.real), rounded(grains.imag)) * point_grain)
        return Sketch(coordinate, points, turns)

    def _fineness(self, bodies: Bodies) -> float:
        """Where another assembly passes close, the sketch is finer by powers of ten, so as not to show that one."""
        clearance = 1.0
        for branch in self.linkage.branches.values():
            clearance = min(clearance, branch.clearance(bodies))
        return 10.0 ** math.floor(math.log10(max(clearance, _FINEST)))
