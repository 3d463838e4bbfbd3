"""Each known mistake, at each place where it could be made in one construction."""

from __future__ import annotations

from itertools import chain

from graphoan.marking.known import forces, lengths, motion, scales
from graphoan.marking.mistakes import Mistake, worked_but_unused
from graphoan.plans.construction import Construction

_OF_WORKED_VALUES = ("normal-omitted", "coriolis-omitted", "inertia-omitted")


def known_mistakes(construction: Construction) -> list[Mistake]:
    mechanism = construction.mechanism
    every = chain(
        scales.of_the_crank(mechanism),
        scales.reporting_mistakes(),
        scales.wrong_scales_on_the_way(mechanism),
        scales.wrong_units_on_the_way(mechanism),
        motion.of_normal_parts(construction),
        motion.normal_formulas(construction),
        motion.of_coriolis_parts(construction),
        motion.wrong_senses(construction),
        motion.from_absolute_velocities(construction),
        motion.from_whole_accelerations(construction),
        motion.mirrored_images(construction),
        motion.reversed_proportions(construction),
        lengths.wrong_divisors(construction),
        lengths.links_drawn_wrong(mechanism),
        forces.of_masses(mechanism),
        forces.of_given_loads(mechanism),
        forces.of_reactions(mechanism),
    )
    mistakes = list(every)
    omissions = [mistake for mistake in mistakes if mistake.id in _OF_WORKED_VALUES]
    return [*mistakes, *(worked_but_unused(mistake, construction.readings) for mistake in omissions)]
