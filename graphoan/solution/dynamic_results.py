"""What the law of motion comes to: the exact results, and the board's beside them."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
from msgspec.structs import replace

from graphoan.analytic.dynamics.law import true_motion
from graphoan.analytic.dynamics.run import Running
from graphoan.analytic.dynamics.steady import SteadyRunning
from graphoan.language.text import Symbol
from graphoan.many import reals
from graphoan.mechanism.dynamics import Outcome, Steady
from graphoan.mechanism.quantities import Key
from graphoan.mechanism.scheme import Mechanism
from graphoan.plans.dynamics import letters
from graphoan.plans.dynamics.drawn import DrawnDynamics, Values
from graphoan.plans.dynamics.letters import Letter, letters_of
from graphoan.plans.reading import Reading
from graphoan.solution.both_ways import Solution
from graphoan.solution.comparison import Row
from graphoan.solution.dynamics.both_ways import Dynamics

_ABOUT_ZERO = 2e-3  # of the largest of its kind
_OF_STEADY = {
    "mean_moment": letters.MEAN_MOMENT,
    "mean_power": letters.MEAN_POWER,
    "required_inertia": letters.REQUIRED_INERTIA,
    "constant_inertia": letters.CONSTANT_INERTIA,
    "flywheel": letters.FLYWHEEL,
    "unevenness": letters.UNEVENNESS,
    "omega_max": letters.GREATEST_SPEED,
    "omega_min": letters.LEAST_SPEED,
    "wheel_mass": letters.WHEEL_MASS,
    "wheel_width": letters.WHEEL_WIDTH,
}


class Series(NamedTuple):
    """One of the values that each station has."""

    name: str
    letter: Letter
    graphical: list[float]
    analytical: list[float]


def result_letters(mechanism: Mechanism) -> dict[str, Letter]:
    """By the results' names in the JSON."""
    if not mechanism.runs:
        return _OF_STEADY
    drive = mechanism.drive
    speed = letters_of(mechanism).speed
    return {
        "time": letters.TIME,
        "final_speed": speed._replace(symbol=Symbol(speed.symbol.base, "e", word="end")),
        "stops_at": Letter(Symbol(drive.letter, "e", word="end"), drive.unit),
        "time_to_stop": letters.TIME,
    }


def exact_results(mechanism: Mechanism) -> dict[str, float]:
    """Those that exist."""
    motion = true_motion(mechanism)
    if isinstance(motion, Running):
        return _of_run(motion)
    assert isinstance(mechanism.dynamics, Steady)
    return _of_steady(motion, mechanism.dynamics)


def _of_steady(motion: SteadyRunning, asked: Steady) -> dict[str, float]:
    found = {
        "mean_moment": motion.motor * motion.mechanism.drive.sense,
        "mean_power": motion.motor * motion.mean_speed,
        "constant_inertia": motion.constant_inertia,
        "flywheel": motion.flywheel,
        "unevenness": motion.unevenness,
        "omega_max": motion.greatest,
        "omega_min": motion.least,
    }
    if motion.required is not None:
        found["required_inertia"] = motion.required
    if motion.diameter:
        found["wheel_mass"] = asked.wheel.mass(motion.flywheel, motion.diameter)
        found["wheel_width"] = asked.wheel.true_width(found["wheel_mass"], motion.diameter)
    return found


def _of_run(motion: Running) -> dict[str, float]:
    end = np.array(motion.end)
    stop = float(motion.reduction.coordinate(motion.end))
    match motion.outcome:
        case Outcome.NEVER_STARTS:
            return {}
        case Outcome.STOPS_SHORT:
            return {"stops_at": stop, "time_to_stop": motion.duration}
        case Outcome.CREEPS:
            return {"final_speed": 0.0}
    return {"time": motion.duration, "final_speed": float(motion.rates_along(end, np.array(stop))[0])}


def drive_load(mechanism: Mechanism, coordinate: float) -> float:
    """The mean moment, or a run's given load; signed as the balancing load is."""
    motion = true_motion(mechanism)
    if isinstance(motion, Running):
        return float(mechanism.drive.sense * motion.reduction.effort_at(reals(motion.reduction.way(coordinate))))
    return motion.motor * mechanism.drive.sense


def found_names(mechanism: Mechanism) -> list[str]:
    """The results that the problem asks for: not those that it gives, or that only repeat another."""
    asked = mechanism.dynamics
    exact = exact_results(mechanism)
    left_out: set[str] = set()
    if isinstance(asked, Steady):
        left_out = {"flywheel", "constant_inertia"}
        if asked.unevenness and exact["flywheel"]:
            left_out = {"unevenness", "required_inertia"}
    return [name for name in result_letters(mechanism) if name in exact and name not in left_out]


def compare_results(mechanism: Mechanism, drawn: DrawnDynamics) -> list[Row]:
    exact = exact_results(mechanism)
    names = result_letters(mechanism)
    rows = []
    for name in found_names(mechanism):
        row = Row(name, *names[name], None, math.nan, exact[name], zero=not exact[name])
        if name == "stops_at":
            row = replace(row, key=Key("s"))
        rows.append(row.with_reading(drawn.results[name]))
    return [
        replace(row, computed=row.name.startswith("omega") and "unevenness" not in found_names(mechanism))
        for row in rows
    ]


def results_along_the_motion(mechanism: Mechanism, drawn: DrawnDynamics) -> list[Row]:
    """For a table beside the diagrams, on which the motor's moment is positive whichever way it turns."""
    sense = mechanism.drive.sense
    rows = []
    for row in compare_results(mechanism, drawn):
        if row.name == "mean_moment":
            row = replace(row, graphical=sense * row.graphical, analytical=sense * row.analytical)
        rows.append(row)
    return rows


def series_of(dynamics: Dynamics, drawn: DrawnDynamics) -> list[Series]:
    mechanism = dynamics.mechanism
    names = letters_of(mechanism)
    each = [
        names.load,
        names.inertia,
        letters.WORK if mechanism.runs else letters.EXCESS,
        names.speed,
        names.acceleration,
    ]
    if mechanism.runs:
        each.append(letters.TIME)
    columns = zip(
        Values._fields, each, zip(*drawn.values, strict=True), zip(*dynamics.exact, strict=True), strict=False
    )
    return [Series(name, letter, list(graphical), list(exact)) for name, letter, graphical, exact in columns]


def compare_dynamics(solution: Solution) -> list[Row]:
    """The results, and the main position's values."""
    dynamics = solution.dynamics
    drawn = solution.drawn_dynamics
    if dynamics is None or drawn is None:
        return []
    return [*compare_results(solution.mechanism, drawn), *_compare_worked(dynamics, drawn)]


def _compare_worked(dynamics: Dynamics, drawn: DrawnDynamics) -> list[Row]:
    """The values of the one position whose sums are written out."""
    rows = []
    for name, (symbol, unit), graphical, exact in series_of(dynamics, drawn):
        true = exact[drawn.worked]
        zero = abs(true) <= _ABOUT_ZERO * np.nanmax(np.abs(exact))
        if name in ("load", "inertia"):
            name = f"reduced_{name}"
        if name not in ("excess", "time"):
            rows.append(
                Row(name, symbol, unit, None, math.nan, true, bool(zero)).with_reading(Reading(graphical[drawn.worked]))
            )
    return rows
