"""Zhukovsky's lever: the balancing force without any reaction.

On the velocity plan turned 90°, a force's moment about the pole is in proportion to its power.
So the turned plan, with every load carried to its image, is a rigid lever in equilibrium.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from itertools import combinations

import numpy as np

from graphoan.board.found import ORIGIN, Place
from graphoan.board.marks import Arrow, Dot, Segment
from graphoan.language.formula import Quantity
from graphoan.language.messages import Message
from graphoan.language.text import Symbol
from graphoan.mechanism.pairs import LinkPoint
from graphoan.mechanism.quantities import Key
from graphoan.plane import cross, sign
from graphoan.plans.forces.actions import Action, Couple, Force
from graphoan.plans.forces.moments import Arms, total
from graphoan.plans.kinds import Kind
from graphoan.plans.motion.velocity import VelocityPlan


class Lever:
    """Its scale does not enter the result, so a plan that is small, or will not fit, is redrawn at a `suiting` one."""

    def __init__(self, plan: VelocityPlan, suiting: float) -> None:
        self.plan = plan
        self.board = plan.board.beside("lever")
        self.places: dict[str, Place] = {}
        self.scale = plan.scale
        if not 1 <= np.mean(plan.scale.value) / suiting <= 1.5:
            self.scale = Quantity(plan.scale.symbol, suiting, plan.scale.unit)
        self.board.begin(Kind.LEVER, "", Message("force.lever", pole=plan.pole))
        self.board.ink(Dot(0j, (plan.pole,), "pole"))
        for link in plan.mechanism.moving:
            self._turn_figure(link)

    def _turn_figure(self, name: str) -> None:
        link = self.plan.mechanism.links[name]
        images = {point: self._turned(LinkPoint(point, name)) for point in link.points}
        corners = [self.places[image].at for point, image in images.items() if point != link.centre]
        self.board.ink(*(Segment(start, end, "figure") for start, end in combinations(corners, 2)))

    def _turned(self, point: LinkPoint) -> str:
        """Carry an image over, and give the name that it has among the `places`."""
        plan = self.plan
        name = str(plan.key(point))
        if name not in self.places:
            image = plan.image(point)
            at = 1j * image.at * (plan.scale.value / self.scale.value)
            self.places[name] = image.moved_to(at, plan.scale)
            if plan.name(point) != plan.pole:
                self.board.ink(Segment(0j, at, "figure"), Dot(at, (plan.name(point),)))
        return name

    def balance(self, loads: Mapping[str, list[Action]]) -> Force:
        """The force at the driver's pin, along its path, that holds these loads."""
        forces = [force for link, actions in loads.items() for load in actions for force in self._carry(link, load)]
        plan = self.plan
        board = self.board
        drive = plan.mechanism.drive
        pin = LinkPoint(drive.pin, drive.link)
        image = self.places[self._turned(pin)]
        name = replace(plan.names.quantity(Key("Fb")), sup="′")
        reason = Message("force.lever-moments", pole=plan.pole, force=name, image=plan.name(pin))
        step = board.begin(Kind.LEVER_MOMENTS, "", reason, drive.link)
        step.equations.append(("Σ", Symbol("M", plan.pole.base), " = 0"))
        moment = total(Arms(board, self.places.__getitem__).moments(forces, ORIGIN))
        size = board.calculate(name, moment.size / board.measure(ORIGIN, image, plan.from_pole(pin)), "N")
        forward = plan.position.direction_of(drive.equation(drive.pin).first)
        direction = forward.times(-moment.sense * sign(cross(image.at, forward.unit)))
        board.ink(Arrow(image.at, direction.unit, name))
        return Force(size, direction, drive.pin)

    def _carry(self, link: str, load: Action) -> list[Force]:
        """A force goes to its point's image; a couple goes as two forces at two points of its link."""
        if isinstance(load, Couple):
            forces = self._two_forces(link, load)
        else:
            point = LinkPoint(load.point, link)
            reason = Message("force.carry", force=load.name, image=self.plan.name(point))
            self.board.begin(Kind.CARRIED_FORCE, load.name, reason, link)
            forces = [load._replace(point=self._turned(point))]
        for force in forces:
            self.board.ink(Arrow(self.places[force.point].at, force.direction.unit, force.name))
        return forces

    def _two_forces(self, link: str, couple: Couple) -> list[Force]:
        plan = self.plan
        if plan.mechanism.translates(link):
            reason = Message("force.idle-couple", couple=couple.name, name=link)
            self.board.begin(Kind.IDLE_COUPLE, couple.name, reason, link)
            return []
        # A block has no two points, so its couple goes on the link that it turns with.
        bases = plan.found.bases
        basis = next(bases[member] for member in plan.mechanism.chain.turning_with(link) if member in bases)
        start, end = plan.mechanism.links[basis.link].longest_side() or (basis.origin, basis.point)
        length = plan.position.distance(start, end, basis.link)
        name = replace(couple.name, base="Q")
        reason = Message("force.pair", couple=couple.name, force=name, span=plan.names.side(basis.link, start, end))
        self.board.begin(Kind.REPLACED_COUPLE, couple.name, reason, link)
        size = self.board.calculate(name, couple.size / length, "N")
        across = plan.position.direction(start, end).square.times(couple.sense)
        at_end = Force(size, across, self._turned(LinkPoint(end, basis.link)))
        at_start = Force(size, across.reversed, self._turned(LinkPoint(start, basis.link)))
        return [at_end, at_start]
