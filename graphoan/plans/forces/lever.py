"""Zhukovsky's lever: the balancing moment without any reaction.

On the velocity plan turned 90°, a force's moment about the pole is in proportion to its power.
So the turned plan, with every load carried to its image, is a rigid lever in equilibrium.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import combinations

import numpy as np

from graphoan.board.board import Board
from graphoan.board.marks import Arrow, Dot, Segment
from graphoan.board.scales import Room
from graphoan.language.formula import Quantity
from graphoan.language.text import Symbol
from graphoan.mechanism.links import FRAME
from graphoan.mechanism.quantities import Key
from graphoan.plane import Box, Point, Real, cross, sign
from graphoan.plans.forces.loads import Action, Couple, Force
from graphoan.plans.forces.moments import Arms, total
from graphoan.plans.names import segment
from graphoan.plans.relations import Spot, Turning
from graphoan.plans.velocity import VelocityPlan

LEVER_ROOM = Room(200, 170)


class Lever:
    def __init__(
        self, plan: VelocityPlan, rehearsed: VelocityPlan, board: Board, loads: Mapping[str, list[Action]], room: Room
    ) -> None:
        self.plan, self.board = plan, board
        self.at: dict[str, Point] = {}
        # Its scale does not enter the result, so a plan is redrawn if it is small or will not fit.
        size = Box.around(1j * image * rehearsed.scale.value for image in rehearsed.images.values())
        suits = plan is rehearsed or 1 <= np.mean(plan.scale.value) / room.scale_for(size) <= 1.5
        self.scale = plan.scale if suits else replace(plan.scale, value=room.scale_for(size))
        board.step("force.lever", pole=plan.pole)
        board.ink(Dot(0j, (plan.pole,), "pole"))
        for link in plan.mechanism.moving:
            points = plan.mechanism.links[link].points
            images = {point: self._image(Spot(point, link)) for point in points}
            own = [image for point, image in images.items() if point != plan.mechanism.links[link].centre]
            board.ink(*(Segment(self.at[a], self.at[b], "figure") for a, b in combinations(own, 2)))
        forces = [force for link, actions in loads.items() for each in actions for force in self._carried(link, each)]
        self.moment = self._balance(forces)

    def _image(self, spot: Spot) -> str:
        plan, key = self.plan, str(self.plan.key(spot))
        if key not in self.at:
            self.at[key] = 1j * plan.image(spot) * (plan.scale.value / self.scale.value)
            if plan.name(spot) != plan.pole:
                self.board.ink(Segment(0j, self.at[key], "figure"), Dot(self.at[key], (plan.name(spot),)))
        return key

    def _carried(self, link: str, action: Action) -> Iterator[Force]:
        """A force goes to its point's image; a couple goes as two forces at two points of its link."""
        board = self.board
        if isinstance(action, Force):
            spot = Spot(action.point, link)
            board.step("force.carry", link, force=action.name, image=self.plan.name(spot))
            forces = [action._replace(point=self._image(spot))]
        else:
            forces = self._pair(link, action)
        for force in forces:
            board.ink(Arrow(self.at[force.point], force.direction, force.name))
        yield from forces

    def _pair(self, link: str, couple: Couple) -> list[Force]:
        plan, family = self.plan, self.plan.mechanism.chain.turning_with(link)
        if FRAME in family:
            self.board.step("force.idle-couple", link, couple=couple.name, name=link)
            return []
        leg: Turning = next(plan.bases[member] for member in family if member in plan.bases)
        origin, point = plan.mechanism.links[leg.link].longest_side() or (leg.origin, leg.point)
        length, name = plan.position.distance(origin, point, leg.link), replace(couple.name, base="Q")
        self.board.step(
            "force.pair", link, couple=couple.name, force=name, span=plan.names.side(leg.link, origin, point)
        )
        size = self.board.calculate(name, couple.size / length, "N")
        across = 1j * plan.position.direction(origin, point) * couple.sense
        return [
            Force(size, across * sense, self._image(Spot(end, leg.link))) for end, sense in ((point, 1), (origin, -1))
        ]

    def _balance(self, forces: list[Force]) -> Real:
        plan, board, drive = self.plan, self.board, self.plan.mechanism.drive
        pin, names = Spot(plan.mechanism.drive.pin, drive.link), plan.names
        at, name = self.at[self._image(pin)], replace(names.quantity(Key("Fb")), sup="′")
        board.step("force.lever-moments", drive.link, pole=plan.pole, force=name, image=plan.name(pin))
        board.current.equations.append(("Σ", Symbol("M", plan.pole.base), " = 0"))
        sense, moment = total(Arms(board, self.at).terms(forces, 0j))
        size = board.calculate(name, moment / board.measure(0j, at, segment(plan.pole, plan.name(pin))), "N")
        forward = 1j * plan.position.direction(drive.pivot, pin.point)
        way = -sense * sign(cross(at, forward))
        board.ink(Arrow(at, forward * way, name))
        crank: Quantity = plan.position.distance(drive.pivot, pin.point, drive.link)
        return board.calculate(names.quantity(Key("Mz")), size * crank, "N·m").value * way
