"""An exercise's values both ways: as rows of the comparison, and as plain data."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from typing import assert_never

import numpy as np

from graphoan.exercises.exercise import Exercise, Instant, Values
from graphoan.exercises.point_motion import PointMotion
from graphoan.exercises.wheel_train import WheelTrain
from graphoan.language.messages import Language
from graphoan.plane import Point
from graphoan.reading.toml_table import Table
from graphoan.solution.comparison import Row, size_of
from graphoan.solution.data import FORMAT, Data, number, vector

_ABOUT_ZERO = 2e-3  # of the largest value in the same unit
# The JSON's words for the exercises' own.
_OF_THE_POINT = {"velocity": "v", "acceleration": "a", "tangential": "at", "normal": "an", "radius": "rho", "path": "s"}
_OF_THE_WEIGHT = {"velocity": "v", "acceleration": "a"}
_OF_A_WHEEL = {"omega": "omega", "epsilon": "epsilon"}
_OF_A_RIM_POINT = {"velocity": "v", "normal": "an", "tangential": "at", "acceleration": "a"}


def read_exercise(top: Table) -> PointMotion | WheelTrain:
    if "point" in top:
        return PointMotion(top)
    return WheelTrain(top)


def compare(exercise: Exercise, instant: Instant) -> list[Row]:
    exact = {name: float(size_of(value)) for name, value in exercise.exact(instant.time).items()}
    return [_row(exercise, instant, name, exact) for name in exercise.quantities]


def _row(exercise: Exercise, instant: Instant, name: str, exact: Mapping[str, float]) -> Row:
    symbol, unit = exercise.quantities[name]
    largest = _largest(exercise, exact, unit)
    row = Row(
        name,
        symbol,
        unit,
        segment=None,
        graphical=math.nan,
        analytical=exact[name],
        zero=abs(exact[name]) <= _ABOUT_ZERO * largest,
        noise=1e-9 * largest,
        computed=name in instant.computed,
    )
    return row.with_reading(instant.readings.get(name))


def _largest(exercise: Exercise, exact: Mapping[str, float], unit: str) -> float:
    """A radius of curvature does not count: it may be any number of times the other lengths."""
    peers = [name for name, sought in exercise.quantities.items() if sought.unit == unit and name != "rho"]
    sizes = [abs(exact[name]) for name in peers]
    return float(np.nanmax([0.0, *sizes]))


def exercise_data(exercise: PointMotion | WheelTrain, instants: Sequence[Instant], language: Language) -> Data:
    return {
        "format": FORMAT,
        "scales": dict(instants[0].scales),
        "instants": [_instant_data(exercise, instant, language) for instant in instants],
    }


def _instant_data(exercise: PointMotion | WheelTrain, instant: Instant, language: Language) -> Data:
    drawn = {name: reading.value for name, reading in instant.readings.items()}
    return {
        "time": instant.time,
        **_values_data(exercise, exercise.exact(instant.time)),
        "graphical": _values_data(exercise, drawn),
        "computed": instant.computed,
        "remarks": [language.say(remark) for remark in exercise.remarks(instant.time)],
    }


def _values_data(exercise: PointMotion | WheelTrain, values: Values) -> Data:
    match exercise:
        case PointMotion():
            return {"position": [number(values["x"]), number(values["y"])], **_picked(values, _OF_THE_POINT)}
        case WheelTrain():
            return {
                "weight": _picked(values, _OF_THE_WEIGHT),
                "wheels": {wheel: _picked(values, _OF_A_WHEEL, f"_{wheel}") for wheel in exercise.wheels.rims},
                "points": {point: _picked(values, _OF_A_RIM_POINT, f"_{point}") for point in exercise.points},
            }
        case _:
            assert_never(exercise)


def _picked(values: Values, words: Mapping[str, str], ending: str = "") -> Data:
    return {word: _plain(values.get(name + ending)) for word, name in words.items()}


def _plain(value: Point | None) -> list[float] | float | None:
    if value is not None and np.iscomplexobj(value):
        return vector(value)
    return number(value)
