"""The force analysis of one position: the loads, then group by group from the last back to the driver."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Protocol

from graphoan.board.board import ParallelLines
from graphoan.language.messages import Message
from graphoan.mechanism.freeing import triad_leads
from graphoan.mechanism.links import FRAME
from graphoan.mechanism.stroke import OnStroke
from graphoan.mechanism.structure import Dyad, Group
from graphoan.plans.cycle.extremes import TooFine
from graphoan.plans.forces.actions import Action, Force
from graphoan.plans.forces.drawn import DrawnForces, DrawnGroup, DrawnLever
from graphoan.plans.forces.dyads import balance_dyad
from graphoan.plans.forces.equilibrium import Equilibrium
from graphoan.plans.forces.false_positions import balance_by_false_positions
from graphoan.plans.forces.leads import last_reaction
from graphoan.plans.forces.lever import Lever
from graphoan.plans.forces.loads import find_loads
from graphoan.plans.forces.reactions import Reactions
from graphoan.plans.forces.triad import balance_triad
from graphoan.plans.motion.acceleration import AccelerationPlan
from graphoan.plans.motion.velocity import VelocityPlan
from graphoan.plans.position.choices import PositionChoices
from graphoan.plans.position.singular_point import TwoLeads, best_of_three
from graphoan.plans.position.whole import draw_position
from graphoan.plans.reading import Readings


class Balancing(Protocol):
    """What the force analysis asks of the driver. `plans.drivers` answers."""

    def balance(self, driver: Equilibrium, velocity: VelocityPlan) -> Readings:
        """Find the balancing load from the driver's equilibrium."""

    def balance_by_lever(self, lever: Lever, force: Force) -> Readings:
        """Find it again, from the force that holds Zhukovsky's lever at the pin."""


@dataclass(frozen=True)
class ForceChoices:
    """Coefficients by the groups' names. The rehearsal has none, and works in newtons and metres."""

    on_stroke: OnStroke | None
    lever_scale: float
    scales: Mapping[str, float] = field(default_factory=dict)
    lengths: Mapping[str, float] = field(default_factory=dict)  # for the groups that are drawn afresh


def analyse_forces(
    plan: AccelerationPlan, position: PositionChoices, choices: ForceChoices, balancing: Balancing
) -> DrawnForces:
    mechanism = plan.mechanism
    drive = mechanism.drive
    if plan.found.missing:
        return DrawnForces(Message("force.missing"))
    try:
        loads = find_loads(plan, choices.on_stroke)
    except TooFine:
        return DrawnForces(Message("force.no-stroke"))
    cutter = _Cutter(plan, position, choices, loads.on_links)
    try:
        for group in reversed(mechanism.groups):
            _balance(cutter.cut_out(group.links), group, plan)
    except ParallelLines:
        return DrawnForces(Message("force.missing"))

    driver = cutter.cut_out([drive.link])
    readings = loads.readings | balancing.balance(driver, plan.velocity)
    last_reaction(driver, drive.link, drive.pair)
    reactions = Reactions(cutter.groups, plan.names, plan.board.beside("pins"))
    readings |= reactions.readings

    drawn_lever = None
    if drive.speed:
        lever = Lever(plan.velocity, choices.lever_scale)
        readings |= balancing.balance_by_lever(lever, lever.balance(loads.on_links))
        lean = sum(place.at for place in lever.places.values())
        drawn_lever = DrawnLever(lever.board.plan, lever.scale, lever.board.record.steps, lean)
    return DrawnForces(
        groups=[DrawnGroup.of(each, redrawn="-".join(each.links) in choices.lengths) for each in cutter.groups],
        lever=drawn_lever,
        phase=loads.phase,
        any_load=any(loads.on_links.values()),
        readings=readings,
        found_as=reactions.found_as,
        notices=loads.notices,
    )


def _balance(group: Equilibrium, whole: Group, plan: AccelerationPlan) -> None:
    if isinstance(whole, Dyad):
        balance_dyad(group, whole)
        return
    leads = triad_leads(plan.mechanism.chain, whole)

    def leads_to_extend() -> TwoLeads | None:
        best = best_of_three(plan.position, leads, plan.decisions.paper)
        return None if best.objection else best.leads

    if leads and (extended := plan.decisions.take(("leads for forces", whole), leads_to_extend)):
        balance_triad(group, leads, extended)
    else:
        balance_by_false_positions(group, whole)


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
        self.groups.append(Equilibrium(position, board, links, self.loads, scale, self.plan.decisions))
        return self.groups[-1]
