"""The solution as plain data, in the shape of `solve --json`: SI and degrees, and None for what does not exist."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np

from graphoan.analytic.dynamics.law import true_motion
from graphoan.analytic.dynamics.run import Running
from graphoan.language.messages import Language
from graphoan.mechanism.driver import Driver, Pusher
from graphoan.mechanism.freeing import conditional_driver
from graphoan.mechanism.groups import Dyad, Group, formula
from graphoan.mechanism.quantities import Key
from graphoan.mechanism.scheme import Mechanism
from graphoan.mechanism.stroke import Stroke
from graphoan.plane import Point, normal
from graphoan.plans.cycle.extremes import Extremes
from graphoan.plans.drawn import DrawnPlan
from graphoan.plans.dynamics.drawn import Values
from graphoan.solution.both_ways import Position, Solution
from graphoan.solution.comparison import Row, compare, compare_sizes
from graphoan.solution.dynamic_results import compare_results, exact_results, result_letters
from graphoan.solution.dynamic_wording import verdicts

FORMAT = 1
Data = dict[str, Any]
_BALANCING = {"angle": "balancing_moment", "travel": "balancing_force"}


def number(value: Any) -> float | None:
    if value is None or not np.isfinite(value):
        return None
    return float(value) + 0.0  # the sum turns −0 into 0


def vector(value: Point | None) -> list[float] | None:
    if value is None or not np.isfinite(value):
        return None
    return [float(value.real) + 0.0, float(value.imag) + 0.0]


def solution_data(solution: Solution, language: Language) -> Data:
    return {
        "format": FORMAT,
        "title": solution.mechanism.title,
        "instruments": solution.instruments.name,
        "structure": structure_data(solution.mechanism),
        **_unknowns(solution),
        "cycle": _cycle(solution),
        **_dynamics(solution, language),
        "positions": [position_data(position, language) for position in solution.positions],
    }


def _unknowns(solution: Solution) -> Data:
    if solution.mechanism.problem is None:
        return {}
    drawn = solution.synthesis
    synthesis = drawn and {
        "kind": drawn.brief.family.value,
        "scale": drawn.scale.value,
        "comparison": [_row(row) for row in compare_sizes(solution)],
    }
    return {"found": solution.mechanism.found, "synthesis": synthesis}


def _dynamics(solution: Solution, language: Language) -> Data:
    mechanism = solution.mechanism
    if mechanism.dynamics is None:
        return {}
    motion = true_motion(mechanism)
    drawn = solution.drawn_dynamics
    exact = exact_results(mechanism)
    read = {name: reading.number for name, reading in drawn.results.items()} if drawn else {}
    found: Data = {
        "graphical": {name: number(read.get(name)) for name in result_letters(mechanism)},
        "analytical": {name: number(exact.get(name)) for name in result_letters(mechanism)},
        "verdict": [language.say(line) for line in verdicts(mechanism)],
        "comparison": [],
        "positions": [],
    }
    if isinstance(motion, Running):
        found["outcome"] = motion.outcome.value
    else:
        found["wheel_diameter"] = motion.diameter
        found["constant_inertia_by_mertsalov"] = motion.by_mertsalov() if motion.unevenness else None
    if drawn and (dynamics := solution.dynamics):
        found["comparison"] = [_row(row) for row in compare_results(mechanism, drawn)]
        for station, graphical, true in zip(dynamics.stations, drawn.values, dynamics.exact, strict=True):
            both = {"graphical": _of_station(graphical), "analytical": _of_station(true)}
            found["positions"].append(
                {"name": station.name, **coordinate_data(mechanism.drive, station.coordinate), **both}
            )
    return {"dynamics": found}


def _of_station(values: Values) -> Data:
    names = ("reduced_load", "reduced_inertia", "energy_gained", "speed", "acceleration", "time")
    return dict(zip(names, map(number, values), strict=True))


def structure_data(mechanism: Mechanism) -> Data:
    conditional = conditional_driver(mechanism.chain, mechanism.stages)
    return {
        "mobility": mechanism.chain.mobility,
        "class": mechanism.rank,
        "groups": [_group(group) for group in mechanism.groups],
        "formula": formula(mechanism.stages),
        "drivers": [{"link": drive.link, "given": drive.key} for drive in mechanism.drives],
        "passive": [stage.link for stage in mechanism.passive],
        "conditional": conditional and {"driver": conditional[0], "formula": formula(conditional[1])},
    }


def _group(group: Group) -> Data:
    kind = group.kind if isinstance(group, Dyad) else None
    return {"links": list(group.links), "class": group.rank, "order": group.order, "kind": kind}


def _cycle(solution: Solution) -> Data:
    reach = solution.mechanism.assembly.reach
    strokes = {}
    for link, exact in solution.cycle.strokes.items():
        drawn = solution.extremes.get(link)
        strokes[link] = {
            "graphical": drawn and _drawn_stroke(drawn, solution.mechanism),
            "analytical": _stroke(exact, solution.mechanism, [reach.named(angle) for angle in exact.angles]),
        }
    return {
        "full_turn": reach.full,
        "turns": reach.turns if reach.full else None,
        "range": None if reach.full else list(reach.ends),
        "output": solution.cycle.output,
        "extremes": strokes,
    }


def _drawn_stroke(extremes: Extremes, mechanism: Mechanism) -> Data:
    """A crank angle that had to be computed is not given as graphical."""
    reach = mechanism.assembly.reach
    angles = [None if end.computed else reach.as_read(end.angle) for end in extremes.ends]
    return _stroke(extremes.stroke, mechanism, angles) | {"time_ratio": number(extremes.time_ratio)}


def _stroke(stroke: Stroke, mechanism: Mechanism, coordinates: list[float | None]) -> Data:
    if stroke.sliding:
        ends = {"travel": [float(at) for at in stroke.values], "stroke": float(stroke.extent)}
    else:
        ends = {"angles": [normal(at) for at in stroke.values], "swing": float(stroke.extent)}
    at: Data = {"crank_angles": coordinates}
    if isinstance(mechanism.drive, Pusher):
        at = {"crank_angles": None, "driver_travels": coordinates}
    return {**at, **ends, "time_ratio": number(stroke.time_ratio)}


def coordinate_data(drive: Driver, coordinate: float | None) -> Data:
    """`angle` is always there, as it was before any driver could slide."""
    return {"angle": None, drive.key: coordinate}


def position_data(position: Position, language: Language) -> Data:
    construction = position.construction
    mechanism = construction.mechanism
    plans = construction.velocity, construction.acceleration

    def graphical(key: Key) -> Point | None:
        if key.kind == "ak" and mechanism.translates(key.link):
            return 0j
        reading = construction.readings.get(key)
        return reading.value if reading else None

    return {
        **coordinate_data(mechanism.drive, position.angle),
        "number": position.number,
        "scales": {
            "length": construction.position.scale.value,
            **{plan.plan: float(plan.scale.value) for plan in plans},
            **_force_scales(position),
        },
        "graphical": _values(mechanism, graphical),
        "analytical": _values(mechanism, position.exact),
        "comparison": [_row(row) for row in compare(position)],
        "methods": {plan.plan: _methods(plan, language) for plan in plans},
        "centres": _centres(position, language),
        "missing": [language.say(why) for why in construction.missing],
        "notices": [language.say(notice) for notice in construction.notices],
    }


def _methods(plan: DrawnPlan, language: Language) -> Data:
    return {
        group.name: {"method": method.way.value, "reason": language.say(method.reason)}
        for group, method in plan.methods.items()
    }


def _values(mechanism: Mechanism, value: Callable[[Key], Point | None]) -> Data:
    of_point = {"position": "r", "velocity": "v", "acceleration": "a"}
    of_link = {"angle": "phi", "omega": "omega", "epsilon": "epsilon"}
    of_slider = {"travel": "s", "velocity": "vr", "acceleration": "ar"}

    def numbers(kinds: dict[str, str], link: str) -> Data:
        return {name: number(value(Key(kind, link=link))) for name, kind in kinds.items()}

    return {
        "points": {
            point: {name: vector(value(Key(kind, point))) for name, kind in of_point.items()}
            for point in mechanism.chain.owners
        },
        "links": {link: numbers(of_link, link) for link in mechanism.moving},
        "sliders": {
            slide.slider: {**numbers(of_slider, slide.slider), "coriolis": vector(value(Key("ak", link=slide.slider)))}
            for slide in mechanism.slides
        },
        **(_forces(mechanism, value) if mechanism.loaded else {}),
    }


def _force_scales(position: Position) -> Data:
    forces = position.construction.forces
    if forces is None:
        return {}
    scales = {group.name: group.scale.value for group in reversed(forces.groups)}
    of_groups = {group.name: scales[group.name] for group in position.mechanism.groups if group.name in scales}
    return {"crank_force": scales.get(position.mechanism.drive.link), "force": of_groups}


def _forces(mechanism: Mechanism, value: Callable[[Key], Point | None]) -> Data:
    pins = [
        {"on": link, "at": point, "force": vector(value(Key("R", point, link=link)))} for link, point in mechanism.pins
    ]
    guides = [
        {
            "on": link,
            "at": "guide",
            "force": vector(value(Key("R", link=link))),
            "moment": number(value(Key("M", link=link))),
        }
        for link in (slide.slider for slide in mechanism.slides)
    ]
    drive = mechanism.drive
    name = _BALANCING[drive.key]
    loads = {name: drive.balancing_load, f"{name}_by_lever": drive.by_lever, "power": Key("P")}
    found: Data = {"reactions": pins + guides, **{name: number(value(key)) for name, key in loads.items()}}
    if len(mechanism.drives) > 1:
        found["drivers"] = [
            {"link": each.link, _BALANCING[each.key]: number(value(each.balancing_load))} for each in mechanism.drives
        ]
    return found


def _row(row: Row) -> Data:
    values = ("segment", "graphical", "analytical", "error", "percent", "by_centre")
    return {"name": row.name, **{name: number(getattr(row, name)) for name in values}, "flag": row.flag}


def _centres(position: Position, language: Language) -> Data:
    plan = position.construction.position
    found: Data = {}
    for centre in position.construction.centres:
        place = None if centre.at is None else centre.at * plan.scale.value
        found.setdefault(centre.link, {})[centre.kind] = {"position": vector(place), "note": language.say(centre.note)}
    return found
