"""The output's velocity and acceleration as they are read off the diagrams, which the method of chords gives."""

from __future__ import annotations

import numpy as np

from graphoan.board.scales import Room
from graphoan.many import reals
from graphoan.mechanism.quantities import Key
from graphoan.mechanism.scheme import Mechanism
from graphoan.plans.cycle.diagrams import draw_diagrams
from graphoan.solution.both_ways import Solution

_FEWEST_POSITIONS = 6


def by_chords(solution: Solution) -> list[dict[Key, float]]:
    """The values at each position; none, unless the positions are those of a cycle."""
    drive = solution.mechanism.drive
    output = solution.cycle.output
    found: list[dict[Key, float]] = [{} for _ in solution.positions]
    # With another driver's own acceleration, the even motion of the diagrams cannot be corrected to the true one.
    uneven = len(solution.mechanism.drives) > 1 and any(each.acceleration for each in solution.mechanism.drives)
    if uneven or solution.mechanism.law or not (output and drive.speed and _is_a_cycle(solution)):
        return found
    plans = [position.construction.position for position in solution.positions]
    diagrams = draw_diagrams(plans, output, solution.instruments, Room(max(240, 2 * len(plans)), 80))
    _, velocity_graph, acceleration_graph = diagrams.graphs
    velocity_key, acceleration_key = _keys(solution.mechanism, output)
    for n, values in enumerate(found):
        velocity = diagrams.read(velocity_graph, n, solution.instruments)
        acceleration = diagrams.read(acceleration_graph, n, solution.instruments)
        if velocity is not None and acceleration is not None:
            values[velocity_key] = velocity
            # The diagrams take the driver's speed as even; its acceleration adds in proportion to the velocity.
            values[acceleration_key] = acceleration + velocity * drive.acceleration / drive.speed
    return found


def _is_a_cycle(solution: Solution) -> bool:
    """Whether the positions are enough, and evenly spread over the working range."""
    count = len(solution.positions)
    if count < _FEWEST_POSITIONS:
        return False
    evenly = np.array(solution.cycle.positions(count))
    drawn = np.array([position.angle for position in solution.positions])
    return np.allclose(solution.cycle.reach.turn(reals(evenly), reals(drawn)), 0)


def _keys(mechanism: Mechanism, output: str) -> tuple[Key, Key]:
    if slide := mechanism.frame_slide(output):
        return Key("vr", link=slide.slider), Key("ar", link=slide.slider)
    return Key("omega", link=output), Key("epsilon", link=output)
