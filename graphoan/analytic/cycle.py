"""The cycle: its output, and the driver's coordinates at the numbered positions."""

from __future__ import annotations

from functools import cached_property, lru_cache

import numpy as np

from graphoan.analytic.strokes import find_stroke
from graphoan.many import floored
from graphoan.mechanism.driver import Pusher
from graphoan.mechanism.loads import Load, follows_stroke
from graphoan.mechanism.scheme import Mechanism
from graphoan.mechanism.stroke import SAME_ANGLE, OnCylinderStroke, OnStroke, Stroke, Timing
from graphoan.plane import Real, unwrapped

_NEAR_THE_TOP = 20  # degrees; an offset cylinder has its dead centre a little off the round angle


class Cycle:
    def __init__(self, mechanism: Mechanism) -> None:
        self.mechanism = mechanism
        self.reach = mechanism.assembly.reach
        self._found: dict[str, Stroke | None] = {}

    def stroke_of(self, link: str) -> Stroke | None:
        """Found when it is first asked for: each takes the whole linkage round again."""
        if link not in self._found and link in self.mechanism.outputs:
            self._found[link] = find_stroke(self.mechanism, link)
        return self._found.get(link)

    @cached_property
    def strokes(self) -> dict[str, Stroke]:
        """For each rocker or slider on the frame that has two extreme positions."""
        return {link: stroke for link in self.mechanism.outputs if (stroke := self.stroke_of(link))}

    @cached_property
    def output(self) -> str | None:
        mechanism = self.mechanism
        if mechanism.cycle.output or not mechanism.outputs:
            return mechanism.cycle.output
        cylinders = {link for drive in mechanism.drives if isinstance(drive, Pusher) for link in drive.slide.links}
        passive = {stage.link for stage in mechanism.passive}
        last_first = sorted(mechanism.outputs, key=mechanism.moving.index, reverse=True)
        candidates = sorted(last_first, key=lambda link: link in cylinders | passive)
        return next(filter(self.stroke_of, candidates), candidates[0])

    @property
    def stroke(self) -> Stroke | None:
        return self.stroke_of(self.output or "")

    def timing(self, coordinate: float) -> Timing:
        fired = [load for load in self.mechanism.loads if load.firing is not None]
        cylinders = tuple((load, self.on_cylinder_stroke(load, coordinate)) for load in fired)
        if not any(map(follows_stroke, self.mechanism.loads)) or self.stroke is None:
            return Timing(None, cylinders)
        working = self.stroke.works_at(self.reach.within(coordinate))
        return Timing(OnStroke(self.stroke.reversals, bool(working)), cylinders)

    def on_cylinder_stroke(self, load: Load, angle: Real) -> OnCylinderStroke:
        """A dead position belongs to the stroke that begins there."""
        stroke = self.strokes[load.link]
        head, fires = self.firing(load)
        rotation = stroke.reversals.rotation
        turned = (rotation * (angle - fires) + SAME_ANGLE) % (360 * self.mechanism.cycle.turns)
        going_out = rotation * (stroke.angles[1 - head] - fires) % 360
        return OnCylinderStroke(stroke.reversals, 1 - 2 * head, 2 * floored(turned / 360) + (turned % 360 >= going_out))

    def firing(self, load: Load) -> tuple[int, float]:
        """Which of the piston's extremes is at the cylinder's head, and the angle at which it fires there."""
        assert load.firing is not None
        mechanism = self.mechanism
        stroke = self.strokes.get(load.link)
        if stroke is None or not self.reach.full or stroke.reversals.period != 360 or stroke.reversals.count != 2:
            raise mechanism.refusal("build.not-an-engine", name=load.link)
        dead = [float(unwrapped(angle, load.firing)) for angle in stroke.angles]
        for head, angle in enumerate(dead):
            if abs(angle - load.firing) < _NEAR_THE_TOP:
                return head, angle
        amount = mechanism.drive.amount
        words = {"name": load.link, "angle": amount(load.firing), "dead": [*map(amount, sorted(dead))]}
        raise mechanism.refusal("build.fires-off-centre", **words)

    @cached_property
    def start(self) -> float:
        """The driver's coordinate at the first numbered position."""
        if self.mechanism.cycle.start == "drive":
            return self.mechanism.drive.coordinate
        if self.stroke is None:
            raise self.mechanism.refusal("build.no-extreme")
        return float(self.stroke.start)

    def positions(self, count: int) -> list[float]:
        """Evenly spaced in the direction of the driver's motion; inside the range if that is limited.

        A run, or a range that the file gives, has positions at both its ends.
        """
        reach = self.reach
        sense = self.mechanism.drive.sense
        if (law := self.mechanism.law) and law.ends:
            return [*dict.fromkeys(reach.named(coordinate) for coordinate in np.linspace(*law.ends, count))]
        if reach.full:
            return [reach.named(self.start + sense * reach.period * n / count) for n in range(count)]
        if reach.given:
            first, last = reach.ends[::sense]
            return [reach.named(coordinate) for coordinate in np.linspace(first, last, count)]
        inside = reach.low + (reach.high - reach.low) * (np.arange(count) + 0.5) / count
        return [reach.named(coordinate) for coordinate in inside[::sense]]


@lru_cache(maxsize=16)
def cycle_of(mechanism: Mechanism) -> Cycle:
    return Cycle(mechanism)
