"""The force analysis of one position: the loads, then stage by stage from the last back to the first."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import reduce
from operator import add

from msgspec import Struct, field

from graphoan.board.board import Board, ParallelLines
from graphoan.language.formula import Quantity
from graphoan.language.messages import Message
from graphoan.language.text import Symbol
from graphoan.mechanism.driver import Driver, Pusher
from graphoan.mechanism.freeing import triad_leads
from graphoan.mechanism.groups import Dyad, Group, Single
from graphoan.mechanism.links import FRAME
from graphoan.mechanism.quantities import Key
from graphoan.mechanism.stroke import Timing
from graphoan.plans.cycle.extremes import TooFine
from graphoan.plans.forces.actions import Action
from graphoan.plans.forces.drawn import DrawnForces, DrawnGroup, DrawnLever
from graphoan.plans.forces.dyads import balance_dyad
from graphoan.plans.forces.equilibrium import Equilibrium
from graphoan.plans.forces.false_positions import balance_by_false_positions
from graphoan.plans.forces.lever import Lever
from graphoan.plans.forces.loads import find_loads
from graphoan.plans.forces.reactions import Reactions
from graphoan.plans.forces.singles import balance_single
from graphoan.plans.forces.triad import balance_triad
from graphoan.plans.kinds import Kind
from graphoan.plans.motion.acceleration import AccelerationPlan
from graphoan.plans.motion.rates import rate
from graphoan.plans.motion.velocity import VelocityPlan
from graphoan.plans.names import Names, reaction_keys
from graphoan.plans.position.choices import PositionChoices
from graphoan.plans.position.singular_point import TwoLeads, best_of_three, ruled_out
from graphoan.plans.position.whole import draw_position
from graphoan.plans.reading import Reading


class ForceChoices(Struct, frozen=True):
    """Coefficients by the groups' names. The rehearsal has none, and works in newtons and metres."""

    timing: Timing
    lever_scale: float
    scales: Mapping[str, float] = field(default_factory=dict)
    lengths: Mapping[str, float] = field(default_factory=dict)  # for the groups that are drawn afresh


def analyse_forces(plan: AccelerationPlan, position: PositionChoices, choices: ForceChoices) -> DrawnForces:
    mechanism = plan.mechanism
    if plan.found.missing:
        return DrawnForces(Message("force.missing"))
    try:
        loads = find_loads(plan, choices.timing)
    except TooFine:
        return DrawnForces(Message("force.no-stroke"))
    cutter = _Cutter(plan, position, choices, loads.on_links)
    try:
        for group in reversed(position.stages):
            _balance(cutter.cut_out(group.links), group, plan)
    except ParallelLines:
        return DrawnForces(Message("force.missing"))

    balancing = {driver: each for group in cutter.groups for driver, each in group.balancing.items()}
    readings = loads.readings | {key: reading for each in balancing.values() for key, reading in each.readings.items()}
    readings[Key("P")] = _whole_power(plan.board.beside("pins"), [each.power for each in balancing.values()])
    reactions = Reactions(cutter.groups, plan.names, plan.board.beside("pins"))
    readings |= reactions.readings

    drawn_lever = None
    if plan.driver().speed:
        lever = Lever(plan.velocity, choices.lever_scale)
        others = [each.power for driver, each in balancing.items() if driver.gearing]
        readings[mechanism.drive.by_lever] = lever.balance(loads.on_links, others)
        lean = sum(place.at for place in lever.places.values())
        drawn_lever = DrawnLever(lever.board.plan, lever.scale, lever.board.record.steps, lean)
    return DrawnForces(
        groups=[DrawnGroup.of(each, redrawn="-".join(each.links) in choices.lengths) for each in cutter.groups],
        lever=drawn_lever,
        phase=loads.phase,
        loads=loads.on_links,
        readings=readings,
        found_as=reactions.found_as,
        notices=[*loads.notices, *_of_indeterminate(plan.names)],
    )


def _whole_power(board: Board, powers: Sequence[Quantity]) -> Reading:
    if len(powers) == 1:
        return Reading(powers[0].value)
    board.begin(Kind.POWER, "whole", Message("force.whole-power"))
    return Reading(board.calculate(Symbol("P"), reduce(add, reversed(powers)), "W").value)


def _of_indeterminate(names: Names) -> list[Message]:
    mechanism = names.mechanism
    keys = [key for key in reaction_keys(mechanism) if key in mechanism.assembly.indeterminate]
    if not keys:
        return []
    links = [stage.link for stage in mechanism.passive]
    return [Message("force.indeterminate", links=links, reactions=[names.quantity(key) for key in keys])]


def _balance(group: Equilibrium, whole: Group, plan: AccelerationPlan) -> None:
    if isinstance(whole, Single):
        balance_single(group, whole)
        return
    if isinstance(whole, Dyad):
        balance_dyad(group, whole)
        return
    leads = triad_leads(plan.mechanism.chain, whole)

    def leads_to_extend() -> TwoLeads | None:
        best = best_of_three(plan.position, leads, plan.decisions.paper)
        return None if ruled_out(plan.mechanism.method, best.objection, best.cut) else best.leads

    if leads and (extended := plan.decisions.take(("leads for forces", whole), leads_to_extend)):
        balance_triad(group, leads, extended)
    else:
        balance_by_false_positions(group, whole)


def _given_speed(plan: VelocityPlan, driver: Driver) -> Quantity:
    if isinstance(driver, Pusher):
        return plan.found.sliding[driver.slide]
    return rate(plan, driver.link)


class _Cutter:
    """Draws each group alone, with the loads that it has by then."""

    def __init__(
        self,
        plan: AccelerationPlan,
        position: PositionChoices,
        choices: ForceChoices,
        loads: Mapping[str, list[Action]],
    ) -> None:
        self.plan = plan
        self.position_choices = position
        self.choices = choices
        self.loads = {link: list(actions) for link, actions in loads.items()}
        self.loads[FRAME] = []
        self.groups: list[Equilibrium] = []
        self.speeds = {driver: _given_speed(plan.velocity, driver) for driver in plan.mechanism.drives}
        # What a group's drawing needs of the position plan is marked on a copy, and that plan stays as it was.
        self.position = plan.position.fork(plan.position.board.unrecorded())

    def cut_out(self, links: Sequence[str]) -> Equilibrium:
        name = "-".join(links)
        position = self.position
        if name in self.choices.lengths:
            position = draw_position(self.position_choices, position.board.trial(), self.choices.lengths[name])
            position.distances = self.position.distances
        board = self.plan.board.beside(f"force {name}")
        scale = self.choices.scales.get(name, 1.0)
        self.groups.append(Equilibrium(position, board, links, self.loads, scale, self.plan.decisions, self.speeds))
        return self.groups[-1]
