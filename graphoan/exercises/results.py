"""An exercise's values both ways: as rows of the comparison, and as plain data."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from graphoan.exercises.exercise import Exercise, Instant, Values
from graphoan.exercises.point_motion import PointMotion
from graphoan.exercises.wheel_train import WheelTrain
from graphoan.language.messages import Language
from graphoan.reading.toml_table import Table
from graphoan.solution.comparison import Row, size_of
from graphoan.solution.data import FORMAT, Data, number, vector

_POINT_KEYS = {"velocity": "v", "acceleration": "a", "tangential": "at", "normal": "an", "radius": "rho", "path": "s"}


def read_exercise(top: Table) -> PointMotion | WheelTrain:
    return PointMotion(top) if "point" in top else WheelTrain(top)


def compare(exercise: Exercise, instant: Instant) -> list[Row]:
    exact, rows = {name: float(size_of(value)) for name, value in exercise.exact(instant.time).items()}, []
    for name, (symbol, unit) in exercise.quantities.items():
        peers = [abs(exact[other]) for other, own in exercise.quantities.items() if own[1] == unit and other != "rho"]
        largest, reading = float(np.nanmax([0.0, *peers])), instant.readings.get(name)
        segment = None if reading is None or reading.segment is None else float(reading.segment)
        drawn = math.nan if reading is None else float(size_of(reading.value))
        rows.append(
            Row(
                name,
                symbol,
                unit,
                segment,
                drawn,
                exact[name],
                abs(exact[name]) <= 2e-3 * largest,
                noise=1e-9 * largest,
                computed=name in instant.computed,
            )
        )
    return rows


def _values(exercise: Exercise, values: Values) -> Data:
    found = {name: vector(value) if np.iscomplexobj(value) else number(value) for name, value in values.items()}
    if isinstance(exercise, PointMotion):
        return {"position": [found["x"], found["y"]], **{key: found.get(name) for key, name in _POINT_KEYS.items()}}
    assert isinstance(exercise, WheelTrain)
    parts = {"velocity": "v", "normal": "an", "tangential": "at", "acceleration": "a"}
    return {
        "weight": {"velocity": found.get("v"), "acceleration": found.get("a")},
        "wheels": {
            name: {rate: found.get(f"{rate}_{name}") for rate in ("omega", "epsilon")} for name in exercise.wheels.rims
        },
        "points": {name: {key: found.get(f"{kind}_{name}") for key, kind in parts.items()} for name in exercise.points},
    }


def exercise_data(exercise: Exercise, instants: Sequence[Instant], language: Language) -> Data:
    return {
        "format": FORMAT,
        "scales": dict(instants[0].scales),
        "instants": [
            {
                "time": each.time,
                **_values(exercise, exercise.exact(each.time)),
                "graphical": _values(exercise, {name: reading.value for name, reading in each.readings.items()}),
                "computed": each.computed,
                "remarks": [*map(language.say, exercise.remarks(each.time))],
            }
            for each in instants
        ],
    }
