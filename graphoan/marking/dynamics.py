"""The quantities of the law of motion that a student may be asked for. They are compared by size."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from graphoan.accuracy.dynamics import by_hands
from graphoan.analytic.dynamics.law import true_motion
from graphoan.board.hand import Hand
from graphoan.many import Array, reals
from graphoan.mechanism.scheme import Mechanism
from graphoan.plane import Real
from graphoan.plans.construction import Construction
from graphoan.plans.dynamics.letters import letters_of
from graphoan.reading.tables.headings import squashed
from graphoan.solution.dynamic_results import exact_results, found_names, result_letters
from graphoan.solution.dynamics.both_ways import dynamics_of

# The first of each is the form's. The names of the JSON serve too.
_OF_STEADY = {
    "mean_moment": "M_mean M_m M_ср M_сер M_д M_дв M_р",
    "mean_power": "P_mean P_m P_ср P_сер N_ср N_сер",
    "constant_inertia": "J_I J_const",
    "flywheel": "J_f I_f J_м I_м J_мах I_мах",
    "unevenness": "delta",
    "omega_max": "omega_max w_max",
    "omega_min": "omega_min w_min",
    "reduced_load": "M_red M_r M_пр",
    "reduced_inertia": "J_II",
}
_OF_TURNING_RUN = {
    "time": "t",
    "final_speed": "omega_end omega_e omega_к",
    "reduced_load": "M_red M_r M_пр",
    "reduced_inertia": "J_red I_red J_r J_пр I_пр J_зв I_зв",
}
_OF_SLIDING_RUN = {
    "time": "t",
    "final_speed": "v_end",
    "reduced_load": "F_red F_r F_пр",
    "reduced_inertia": "m_red m_r m_пр m_зв",
}
_OF_POSITION = ("reduced_load", "reduced_inertia")


class ResultName(NamedTuple):
    in_json: str
    on_form: str


def _spellings(mechanism: Mechanism) -> dict[str, str]:
    if mechanism.law is None:
        return {}
    if not mechanism.runs:
        return _OF_STEADY
    if mechanism.drive.key == "travel":
        return _OF_SLIDING_RUN
    return _OF_TURNING_RUN


def result_named(name: str, mechanism: Mechanism) -> ResultName | None:
    for result, words in _spellings(mechanism).items():
        if squashed(name) in map(squashed, (result, *words.split())):
            return ResultName(result, words.split()[0])
    return None


def usual_names(mechanism: Mechanism) -> list[str]:
    """What the problem asks for, and the driver's true rates."""
    spellings = _spellings(mechanism)
    if not spellings:
        return []
    results = [name for name in (*found_names(mechanism), *_OF_POSITION) if name in spellings]
    _, speed, acceleration = mechanism.drive.given
    return [*(spellings[name].split()[0] for name in results), str(speed), str(acceleration)]


def unit_of_result(result: str, mechanism: Mechanism) -> str:
    names = letters_of(mechanism)
    letters = result_letters(mechanism) | {"reduced_load": names.load, "reduced_inertia": names.inertia}
    return letters[result].unit


def exact_result(result: str, mechanism: Mechanism, coordinates: Array) -> Real:
    """NaN for one that does not exist, as the time of a run that never ends."""
    if result not in _OF_POSITION:
        return abs(exact_results(mechanism).get(result, np.nan))
    reduction = true_motion(mechanism).reduction
    way = reduction.way(reals(coordinates))
    load, inertia, _ = reduction.at_coordinates(coordinates, way)
    if result == "reduced_load":
        return reals(abs(load - reduction.effort_at(reals(way))))
    if mechanism.runs:
        return reals(inertia)
    return reals(inertia - mechanism.crank_inertia)  # J_II, the part that varies


def by_hand(result: str, construction: Construction) -> Real | None:
    """As the construction's hands would find it on the diagrams. None for any other instruments."""
    hand = construction.instruments
    mechanism = construction.mechanism
    if not isinstance(hand, Hand):
        return None
    dynamics = dynamics_of(mechanism, mechanism.cycle.positions, construction.position.coordinate)
    if not dynamics:
        return None
    found = by_hands(dynamics, hand.care, hand.seed, hand.count)
    if result not in found:
        return None
    return reals(found[result])
