"""The law of motion in words."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from graphoan.analytic.dynamics.law import true_motion
from graphoan.analytic.dynamics.run import Running
from graphoan.analytic.dynamics.steady import SteadyRunning
from graphoan.language.messages import Amount, Message
from graphoan.mechanism.dynamics import FASTEST_RIM, Outcome, Run, Steady
from graphoan.mechanism.scheme import Mechanism
from graphoan.plans.dynamics import letters
from graphoan.plans.dynamics.drawn import DrawnDynamics
from graphoan.plans.dynamics.letters import letters_of
from graphoan.plans.dynamics.stations import Why
from graphoan.solution.dynamic_results import exact_results

_DENSEST_IRON = 7400.0  # kg/m³


def dynamics_title(mechanism: Mechanism) -> Message:
    return Message("dynamics.title" if mechanism.runs else "dynamics.title-steady")


def verdicts(mechanism: Mechanism, drawn: DrawnDynamics | None = None) -> list[Message]:
    """With the values that were `drawn`, or else the computed ones."""
    results = exact_results(mechanism)
    if drawn:
        results = {name: float(reading.number) for name, reading in drawn.results.items()}
    motion = true_motion(mechanism)
    if isinstance(motion, Running):
        return [_of_run(motion, results)]
    return [_of_flywheel(motion, results), _of_motor(motion, results), *_of_rim(motion)]


def _of_flywheel(motion: SteadyRunning, results: Mapping[str, float]) -> Message:
    asked = motion.mechanism.dynamics
    assert isinstance(asked, Steady)
    unevenness = letters.UNEVENNESS.of(results["unevenness"]).shown()
    flywheel = letters.FLYWHEEL.of(results["flywheel"]).shown()
    if asked.unevenness is None:
        return Message("dynamics.with-flywheel", flywheel=flywheel, unevenness=unevenness)
    if motion.flywheel:
        return Message("dynamics.needs-flywheel", flywheel=flywheel, unevenness=unevenness)
    return Message("dynamics.needs-none", unevenness=unevenness, allowed=asked.unevenness)


def _of_motor(motion: SteadyRunning, results: Mapping[str, float]) -> Message:
    if not motion.motor:
        return Message("dynamics.no-motor")
    moment = Amount(abs(results["mean_moment"]), "N·m")
    power = Amount(abs(results["mean_power"]), "W")
    return Message("dynamics.motor" if motion.motor > 0 else "dynamics.engine", moment=moment, power=power)


def _of_rim(motion: SteadyRunning) -> list[Message]:
    asked = motion.mechanism.dynamics
    assert isinstance(asked, Steady)
    speed = motion.greatest * (motion.diameter or 0.0) / 2
    if speed > FASTEST_RIM and asked.wheel.density < _DENSEST_IRON:
        return [Message("dynamics.fast-rim", speed=Amount(speed, "m/s"))]
    return []


def _of_run(motion: Running, results: Mapping[str, float]) -> Message:
    mechanism = motion.mechanism
    drive = mechanism.drive
    assert isinstance(mechanism.dynamics, Run)
    names = letters_of(mechanism)
    words = {"name": drive.link, "start": drive.amount(drive.coordinate), "end": drive.amount(mechanism.dynamics.until)}
    match motion.outcome:
        case Outcome.ARRIVES:
            speed = Amount(results["final_speed"], names.speed.unit)
            return Message("dynamics.arrives", **words, time=Amount(results["time"], "s"), speed=speed)
        case Outcome.STOPS_SHORT:
            time = Amount(results["time_to_stop"], "s")
            return Message("dynamics.stops-short", **words, stop=drive.amount(results["stops_at"]), time=time)
        case Outcome.CREEPS:
            return Message("dynamics.creeps", **words)
    effort = motion.reduction.effort_at(0.0)
    needed = effort - float(motion.reduction.at(np.array(0.0)).load)
    unit = names.load.unit
    return Message("dynamics.never-starts", **words, effort=Amount(effort, unit), needed=Amount(needed, unit))


def method_lines(mechanism: Mechanism) -> list[Message]:
    """What the method itself costs, before any line is drawn."""
    motion = true_motion(mechanism)
    if isinstance(motion, Running) or not (motion.flywheel and motion.unevenness):
        return []
    exact = Amount(motion.constant_inertia, "kg·m2")
    lines = [Message("dynamics.two-methods", exact=exact, mertsalov=Amount(motion.by_mertsalov(), "kg·m2"))]
    if motion.required and motion.own_inertia > motion.flywheel:
        lines.append(Message("dynamics.small-difference", times=round(motion.constant_inertia / motion.flywheel)))
    return lines


def given_lines(mechanism: Mechanism) -> list[Message]:
    """What [dynamics] gives."""
    asked = mechanism.dynamics
    if isinstance(asked, Run):
        return [
            Message("dynamics.given-run", end=mechanism.drive.amount(asked.until), effort=_effort(mechanism, asked))
        ]
    if asked is None:
        return []
    if asked.unevenness:
        return [Message("dynamics.given-steady", unevenness=letters.UNEVENNESS.of(asked.unevenness).shown())]
    return [Message("dynamics.given-wheel", flywheel=letters.FLYWHEEL.of(asked.flywheel or 0.0).shown())]


def _effort(mechanism: Mechanism, run: Run) -> object:
    letter = letters_of(mechanism).effort
    if not run.effort.over:
        return letter.of(run.effort.values[0]).shown()
    pairs = zip(run.effort.knots, run.effort.values, strict=True)
    points = [("(", mechanism.drive.amount(knot), ";\u00a0", Amount(value, letter.unit), ")") for knot, value in pairs]
    return Message("dynamics.tabled-effort", symbol=letter.symbol, points=points)


def further_positions(drawn: DrawnDynamics) -> list[Message]:
    """Why there are more than the numbered ones."""
    stations = [position.station for position in drawn.positions]
    jumps = [station.name for station in stations if station.jumps]
    others = [station.name for station in stations if station.why not in (Why.NUMBERED, Why.JUMP)]
    lines = [("dynamics.further-jump", jumps), ("dynamics.further", others)]
    return [Message(wording, positions=names) for wording, names in lines if names]
