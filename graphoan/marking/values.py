"""Any quantity that a student may be asked for, as the one number that is compared with their answer."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from graphoan.analytic.cycle import cycle_of
from graphoan.analytic.values import Exact
from graphoan.many import Array, points
from graphoan.marking.drawn_values import drawn_value
from graphoan.marking.dynamics import by_hand, exact_result
from graphoan.marking.quantities import Asked, Part, unit_of
from graphoan.mechanism.links import FRAME
from graphoan.mechanism.quantities import Key
from graphoan.mechanism.scheme import Mechanism
from graphoan.mechanism.stroke import Reversals, Stroke
from graphoan.plane import Point, Real, bearing, dot, sign
from graphoan.plans.construction import Construction
from graphoan.plans.cycle.extremes import draw_extremes

OF_THE_CYCLE = ("stroke", "K", "found", "dynamics")  # on no plan of one position
_SIGNED_NUMBERS = ("omega", "epsilon", "vr", "ar", "s", "phi", "M", "Mi", "Mb", "Mz", "Fb", "Fz", "P", "found")
PARTS: dict[Part, Callable[[Point], Real]] = {"size": abs, "x": np.real, "y": np.imag, "angle": bearing}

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

    @property
    def keeps_sign(self) -> bool:
        return self.signed or self.angular

    @property
    def is_of_forces(self) -> bool:
        return self.key.kind not in OF_THE_CYCLE and self.key.unit in ("N", "N·m", "W")

    def unit(self, mechanism: Mechanism) -> str:
        return unit_of(self.asked, mechanism)


def numbers(questions: Sequence[Question], mechanism: Mechanism, source: Source, count: int) -> Array:
    """A row for each question, and a column for each hand, mistake or angle of the source."""
    rows = np.empty((len(questions), count))
    for row, question in zip(rows, questions, strict=True):
        row[:] = _number(question, mechanism, source)
    return rows


def are_angular(questions: Sequence[Question]) -> Array:
    """A column, with a row for each question."""
    return np.array([question.angular for question in questions])[:, None]


def differences(questions: Sequence[Question], first: Array, second: Array) -> Array:
    """Row by row; directions by the shorter way round."""
    gap = first - second
    return np.where(are_angular(questions), (gap + 180) % 360 - 180, gap)


def apart(questions: Sequence[Question], first: Array, second: Array) -> Array:
    return np.asarray(abs(differences(questions, first, second)))


def _number(question: Question, mechanism: Mechanism, source: Source) -> Real:
    key = question.key
    if key.kind in OF_THE_CYCLE:
        return source(key).real
    value = source(key) * question.asked.sense
    if question.asked.part != "size":
        return PARTS[question.asked.part](value)
    if question.keeps_sign and not np.iscomplexobj(value):
        return value.real
    if question.signed:
        way = _positive_way(key, mechanism, source)
        if way is not None:
            return abs(value) * sign(dot(way, value))
    return abs(value)


def has_sense(question: Question, mechanism: Mechanism) -> bool:
    """Whether a sign on this quantity means anything. On Rⁿ, say, it depends on how the student drew the arrow."""
    key = question.key
    if key.kind in _SIGNED_NUMBERS or question.asked.part != "size":
        return True
    return _is_square_to_link(key) or _fixed_guide(key, mechanism) is not None


def _positive_way(key: Key, mechanism: Mechanism, source: Source) -> Point | None:
    """Counter-clockwise for a part square to a link; along the guide for a point that runs on the frame."""
    if _is_square_to_link(key):
        return 1j * (source(Key("r", key.point)) - source(Key("r", key.origin)))
    return _fixed_guide(key, mechanism)


def _is_square_to_link(key: Key) -> bool:
    return bool(key.origin) and key.kind in ("v", "at")


def _fixed_guide(key: Key, mechanism: Mechanism) -> Point | None:
    """Its direction, if the key is the velocity or acceleration of a point that runs along one."""
    if key.origin or key.kind not in ("v", "a"):
        return None
    for slide in mechanism.slides:
        if slide.guide == FRAME and key.point in mechanism.links[slide.slider].points:
            return slide.direction(mechanism.links)
    return None


# The two sources of values.


def exact_numbers(questions: Sequence[Question], exact: Exact) -> Array:
    mechanism = exact.state.mechanism

    def value(key: Key) -> Point:
        if key.kind == "dynamics":
            return exact_result(key.link, mechanism, exact.state.angles)
        if key.kind in OF_THE_CYCLE:
            return _exact_constant(mechanism, key)
        return points(exact.value(key))

    return numbers(questions, mechanism, value, np.size(exact.state.angles))


def drawn_source(construction: Construction) -> Source:
    """The values as the construction's instruments find them. NaN for one that does not exist."""
    mechanism = construction.mechanism
    scale = construction.position.scale.value

    @cache
    def drawn_stroke(reversals: Reversals) -> Stroke:
        return draw_extremes(mechanism, reversals, construction.instruments, scale).stroke

    def value(key: Key) -> Point:
        if key.kind == "dynamics":
            return _drawn_result(key.link, construction)
        if mechanism.law and key in mechanism.drive.given[1:]:
            return _drawn_rate(key, construction)
        if key.kind not in OF_THE_CYCLE:
            return drawn_value(construction, key)
        exact = _exact_stroke(mechanism, key)
        if exact is None or key.kind == "found":
            return _exact_constant(mechanism, key)  # an unknown is held to the lecturer's tolerance alone
        return _of_stroke(key, drawn_stroke(exact.reversals))

    return value


def _drawn_result(result: str, construction: Construction) -> Real:
    drawn = by_hand(result, construction)
    if drawn is None:
        return exact_result(result, construction.mechanism, np.array([construction.position.coordinate]))
    return abs(drawn)


def _drawn_rate(key: Key, construction: Construction) -> Point:
    """The plans take the driver's rates as given, but a student has them from the diagrams."""
    drive = construction.mechanism.drive
    _, speed, acceleration = drive.given
    results = {speed: "speed", acceleration: "acceleration"}
    drawn = by_hand(results[key], construction)
    if drawn is None:
        return drawn_value(construction, key)
    return drive.sense * drawn


def _exact_constant(mechanism: Mechanism, key: Key) -> Real:
    if key.kind != "found":
        return _of_stroke(key, _exact_stroke(mechanism, key))
    unknown = mechanism.unknowns[key.link]
    return unknown.value * unknown.in_si


def _exact_stroke(mechanism: Mechanism, key: Key) -> Stroke | None:
    cycle = cycle_of(mechanism)
    return cycle.stroke_of(key.link or cycle.output or "")


def _of_stroke(key: Key, stroke: Stroke | None) -> Real:
    if stroke is None:
        return np.nan
    if key.kind == "stroke":
        return stroke.extent
    if stroke.time_ratio is None:
        return np.nan
    return stroke.time_ratio
