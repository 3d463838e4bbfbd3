"""One step that is wrong in no known way: whatever came out of it, the work went on rightly from there.

Such a step is tried over a grid of results. It is the rival that a known mistake must beat, and where no mistake is
named it shows which answers only follow from the first wrong one.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from typing import NamedTuple

import numpy as np

from graphoan.many import Array
from graphoan.marking.mistakes import Factors, reported
from graphoan.mechanism.links import FRAME
from graphoan.mechanism.quantities import Key
from graphoan.plans.construction import Construction
from graphoan.plans.drawn import DrawnPlan

# Factors on a number: evenly spaced through zero, and then by equal ratios to 40 times either way.
_FACTORS = 0.3 * np.sinh(np.linspace(-5.6, 5.6, 45))[:, None]
# Shifts of an image, in sizes of its plan: rings of directions.
_SHIFTS = np.geomspace(0.05, 5, 11)[:, None] * np.exp(2j * np.pi * np.arange(14) / 14)
_MEASURED_OR_WORKED = ("v", "vr", "omega", "at", "epsilon", "R", "Mb")
_UNITS = (("m/s", "rad/s"), ("m/s2", "rad/s2"), ("N", "N·m", "W"))


class Stray(NamedTuple):
    """The same factor goes on each of the `hooks`."""

    hooks: tuple[Hashable, ...]
    reach: complex | None = None  # for an image: the size of its plan, over the image itself

    @property
    def grid(self) -> Array:
        if self.reach is None:
            return _FACTORS
        return np.asarray(1 + self.reach * _SHIFTS)

    @property
    def probe(self) -> Factors:
        """Enough to show which answers depend on the step."""
        if self.reach is None:
            return dict.fromkeys(self.hooks, 2.0)
        return dict.fromkeys(self.hooks, 1 + self.reach * (0.4 + 0.3j))


class Cells(NamedTuple):
    """The answers over a stray step's grid: a column for each result, and how they change from one to the next."""

    values: Array
    slopes: Array  # by question, column and the grid's two axes

    @classmethod
    def of(cls, stray: Stray, answers: Array) -> Cells:
        on_grid = answers.reshape(len(answers), *stray.grid.shape)
        outward = np.gradient(on_grid, axis=1)
        round_about = (np.roll(on_grid, -1, axis=2) - np.roll(on_grid, 1, axis=2)) / 2
        return cls(answers, np.stack([outward, round_about], axis=-1).reshape(*answers.shape, 2))


def stray_steps(construction: Construction) -> list[Stray]:
    return [*_numbers(construction), *_images(construction.velocity), *_images(construction.acceleration)]


def _numbers(construction: Construction) -> Iterator[Stray]:
    mechanism = construction.mechanism
    hooks: list[Hashable] = ["omega", "epsilon", ("reading", "velocity"), ("reading", "acceleration")]
    hooks += [key for key in construction.readings if _is_a_number_carried_on(key)]
    balancing = [drive.balancing_load for drive in mechanism.drives]
    hooks += [key for key in balancing if key.kind not in _MEASURED_OR_WORKED]
    hooks += [("coriolis", slide.slider) for slide in mechanism.slides if slide.guide != FRAME]
    for name in ("divisor", "normal", "load", "weight", "inertia force", "inertia couple", "passed on"):
        at_links = [(name, link) for link in mechanism.moving]
        hooks += at_links
        yield Stray(tuple(at_links))
    for hook in hooks:
        yield Stray((hook,))
    for units in _UNITS:
        yield Stray(tuple(map(reported, units)))
        yield Stray((reported(units[0]),))


def _is_a_number_carried_on(key: Key) -> bool:
    is_image = key.kind == "v" and not key.origin
    return key.kind in _MEASURED_OR_WORKED and not is_image


def _images(plan: DrawnPlan) -> Iterator[Stray]:
    size = max(map(abs, plan.images.values()), default=0.0)
    for point, image in plan.images.items():
        if point.point in plan.mechanism.chain.owners and abs(image) > 1e-9 * size:
            yield Stray((Key(plan.letter, point.point, link=point.link),), complex(size / image))
