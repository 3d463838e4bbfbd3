"""Search for the assembly, and the side of each triangle, that lies nearest to the sketch."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import product

from msgspec import Struct
from msgspec.structs import replace

from graphoan.analytic.body import Bodies
from graphoan.analytic.closures import Closure, closures
from graphoan.analytic.linkage import frame_at
from graphoan.mechanism.driver import Turner
from graphoan.mechanism.groups import Group
from graphoan.mechanism.links import FRAME, Link
from graphoan.mechanism.scheme import Scheme

MOST_LISTED = 16
MOST_TRIES = 20_000
_TRIES_PER_HIGHER_GROUP = 50  # closing one takes as long as so many dyads
_TIE = 1e-10  # of the squared size
_UNLIKELY = 100 * _TIE  # enough to settle a tie, and no more


class Fit(Struct, frozen=True):
    """The first few stages, put together one way."""

    links: dict[str, Link]
    bodies: Bodies
    closures: dict[Group, Closure]
    points: dict[str, complex]  # those that move
    misfit: float  # squared distances from the sketch, in squared sizes


class Search:
    """Depth first and nearest first, dropping whatever is already further from the sketch than the best."""

    def __init__(self, scheme: Scheme) -> None:
        self.scheme = scheme
        self.best: list[Fit] = []  # several, if they tie
        self.depth = 0  # the most stages that could be closed
        self.tries = 0
        frame = Fit({FRAME: scheme.links[FRAME]}, frame_at(scheme, scheme.sketch.angle), {}, {}, 0.0)
        self._descend([frame], 0)

    @property
    def exhausted(self) -> bool:
        return self.tries > MOST_TRIES

    def _descend(self, fits: list[Fit], depth: int) -> None:
        groups = self.scheme.stages
        for fit in sorted(fits, key=lambda fit: fit.misfit):
            if self.exhausted or self._beaten(fit):
                return
            self.depth = max(self.depth, depth)
            if depth < len(groups):
                self._descend(list(self._extended(fit, groups[depth])), depth + 1)
            elif self._excess(fit) > -_TIE:
                self.best.append(fit)
            else:
                self.best = [fit]

    def _excess(self, fit: Fit) -> float:
        """How much further from the sketch it is than the best so far."""
        if not self.best:
            return -math.inf
        return fit.misfit - self.best[0].misfit

    def _beaten(self, fit: Fit) -> bool:
        """Once there are more ties than can be listed, another is of no use."""
        if len(self.best) > MOST_LISTED:
            return self._excess(fit) > -_TIE
        return self._excess(fit) > _TIE

    def _extended(self, fit: Fit, group: Group) -> Iterator[Fit]:
        # A given angle may reach the group through the guides of later links, so their shapes are chosen now.
        families = [link for driver in group.drivers if isinstance(driver, Turner) for link in driver.family]
        unshaped = [link for link in dict.fromkeys((*group.links, *families)) if link not in fit.links]
        choices = [self.scheme.shapes[link] for link in unshaped]
        for shapes in product(*choices):
            self.tries += _cost(group)
            if self.exhausted:
                return
            links = fit.links | {shape.name: shape for shape in shapes}
            for closure in closures(links, fit.bodies, group, self.scheme.size):
                misfit = fit.misfit
                if closure.unlikely:
                    misfit += _UNLIKELY
                wider = Fit(links, closure.bodies, fit.closures | {group: closure}, fit.points, misfit)
                yield self._scored(wider, group.links)

    def _scored(self, fit: Fit, added: Sequence[str]) -> Fit:
        """With the points of the links just added, and their distances from the sketch."""
        new = _new_points(fit, added)
        sketch = self.scheme.sketch.points
        misfit = sum(abs(new[point] - sketch[point]) ** 2 for point in new if point in sketch)
        return replace(fit, points=fit.points | new, misfit=fit.misfit + misfit / self.scheme.size**2)


def _cost(group: Group) -> int:
    if not group.needs_guess:
        return 1
    return _TRIES_PER_HIGHER_GROUP


def _new_points(fit: Fit, added: Sequence[str]) -> dict[str, complex]:
    fixed = fit.links[FRAME].points
    new = {}
    for link in added:
        for point, local in fit.links[link].points.items():
            if point not in fit.points and point not in fixed:
                new[point] = complex(fit.bodies[link].place(local))
    return new
