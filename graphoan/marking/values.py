"""Any quantity that a student may be asked for, as the one number that is compared with their answer."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from graphoan.analytic.cycle import cycle_of
from graphoan.analytic.values import Exact
from graphoan.marking.quantities import Asked, unit_of
from graphoan.mechanism.links import FRAME
from graphoan.mechanism.pairs import LinkPoint
from graphoan.mechanism.quantities import Key
from graphoan.mechanism.scheme import Mechanism
from graphoan.mechanism.stroke import Reversals, Stroke
from graphoan.plane import Point, Real, bearing, dot, sign, unit
from graphoan.plans.construction import Construction
from graphoan.plans.cycle.extremes import draw_extremes

OF_THE_CYCLE = ("stroke", "K")  # the same at every position, and on no plan of one
Source = Callable[[Key], Point]


class Question(NamedTuple):
    asked: Asked
    signed: bool

    @property
    def key(self) -> Key:
        return self.asked.key

    @property
    def angular(self) -> bool:
        """A direction, which is compared round the circle."""
        return self.asked.part == "angle" or self.key.kind == "phi"

    def unit(self, mechanism: Mechanism) -> str:
        return unit_of(self.asked, mechanism)


def numbers(questions: Sequence[Question], mechanism: Mechanism, source: Source, count: int) -> Real:
    """A row for each question, and a column for each hand, mistake or angle of the source."""
    rows = np.empty((len(questions), count))
    for row, question in zip(rows, questions, strict=True):
        row[:] = _number(question, mechanism, source)
    return rows


def _number(question: Question, mechanism: Mechanism, source: Source) -> Real:
    key, part = question.key, question.asked.part
    if key.kind in OF_THE_CYCLE:
        return source(key)
    value = source(key) * question.asked.sense
    if part != "size":
        return bearing(value) if part == "angle" else np.real(value) if part == "x" else np.imag(value)
    if not np.iscomplexobj(value):
        return value if question.signed or question.angular else abs(value)
    way = _positive_way(key, mechanism, source) if question.signed else None
    return abs(value) if way is None else abs(value) * sign(dot(way, value))


def has_sense(question: Question, mechanism: Mechanism) -> bool:
    """Whether a sign on this quantity means anything. On Rⁿ, say, it depends on how the student drew the arrow."""
    key = question.key
    scalar = key.kind in ("omega", "epsilon", "vr", "ar", "s", "phi", "M", "Mi", "Mb", "Mz", "Fb", "P")
    return scalar or question.asked.part != "size" or _positive_way(key, mechanism, lambda _: 0j + 1) is not None


def _positive_way(key: Key, mechanism: Mechanism, source: Source) -> Point | None:
    """Counter-clockwise for a part square to a link; along the guide for a point that runs on the frame."""
    if key.origin and key.kind in ("v", "at"):
        return 1j * (source(Key("r", key.point)) - source(Key("r", key.origin)))
    for slide in mechanism.slides if key.kind in ("v", "a") and not key.origin else ():
        if slide.guide == FRAME and key.point in mechanism.links[slide.slider].points:
            return slide.direction(mechanism.links)
    return None


def exact_numbers(questions: Sequence[Question], exact: Exact) -> Real:
    mechanism = exact.state.mechanism

    def value(key: Key) -> Point:
        return _of_stroke(key, _exact_stroke(mechanism, key)) if key.kind in OF_THE_CYCLE else exact.value(key)

    return numbers(questions, mechanism, value, len(exact.state.angles))


def _exact_stroke(mechanism: Mechanism, key: Key) -> Stroke | None:
    cycle = cycle_of(mechanism)
    return cycle.strokes.get(key.link or cycle.output or "")


def _of_stroke(key: Key, stroke: Stroke | None) -> Real:
    if stroke is None:
        return np.nan
    value = stroke.extent if key.kind == "stroke" else stroke.time_ratio
    return np.nan if value is None else value


def drawn_source(construction: Construction) -> Source:
    """What was read on the plans; and what was not, from the same images and readings. NaN if it is missing."""
    readings = construction.readings
    position = construction.position

    @cache
    def drawn_stroke(reversals: Reversals) -> Stroke:
        return draw_extremes(construction.mechanism, reversals, construction.instruments, position.scale.value).stroke

    def value(key: Key) -> Point:
        if key.kind in OF_THE_CYCLE:
            exact = _exact_stroke(construction.mechanism, key)
            return _of_stroke(key, exact and drawn_stroke(exact.reversals))
        if key in readings:
            return readings[key].value
        if construction.missing:
            return np.nan
        kind, point, origin, link = key
        if kind in ("v", "a"):
            plan = construction.velocity if kind == "v" else construction.acceleration
            end = plan.image(LinkPoint(point, link))
            start = plan.image(LinkPoint(origin, link)) if origin else 0j
            if end is None or start is None:
                return np.nan
            return construction.mistakes.on((end - start) * plan.scale.value, ("reading", plan.plan))
        if not origin:
            return 0j if kind in ("ak", "Fi") else 0.0 if kind == "Mi" else np.nan
        arm = value(Key("r", point)) - value(Key("r", origin))
        if kind in ("an", "at"):
            return arm * (
                -(value(Key("omega", link=link)) ** 2) if kind == "an" else 1j * value(Key("epsilon", link=link))
            )
        way = unit(arm) * (1 if kind == "Rn" else 1j)
        return way * dot(way, value(Key("R", point, link=link)))

    return value


def apart(questions: Sequence[Question], first: Real, second: Real) -> Real:
    """How far the numbers differ, row by row."""
    gap = abs(first - second)
    angular = np.array([question.angular for question in questions])[:, None]
    return np.where(angular, abs((gap + 180) % 360 - 180), gap)
