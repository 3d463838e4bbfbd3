"""The whole force analysis of one position, and what is read from it."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from graphoan.board.board import Board, NoCrossing
from graphoan.board.marks import Step, Twist
from graphoan.board.scales import Room
from graphoan.language.formula import Quantity
from graphoan.language.messages import Message
from graphoan.language.text import Symbol
from graphoan.mechanism.freeing import triad_leads
from graphoan.mechanism.links import FRAME
from graphoan.mechanism.pairs import Hinge, Pair, Slide
from graphoan.mechanism.quantities import Key
from graphoan.mechanism.stroke import OnStroke
from graphoan.mechanism.structure import Dyad, Group
from graphoan.plane import Box, Point, sign, unit
from graphoan.plans.acceleration import AccelerationPlan
from graphoan.plans.forces.equilibrium import Equilibrium, Reaction
from graphoan.plans.forces.groups import balance_by_false_positions, balance_dyad, balance_last, balance_triad
from graphoan.plans.forces.lever import LEVER_ROOM, Lever
from graphoan.plans.forces.loads import Action, Force, Loading, phase_of
from graphoan.plans.names import point_symbol
from graphoan.plans.positions import draw_position
from graphoan.plans.reading import Reading, Readings
from graphoan.plans.singular_point import Paper, best_singular_point
from graphoan.plans.velocity import VelocityPlan


class ForceAnalysis:
    """`scales` has each group's coefficient; the rehearsal leaves it empty and works in newtons.

    A group named in `lengths` is drawn afresh at that length coefficient; any other, as on the position plan.
    """

    def __init__(
        self,
        plan: AccelerationPlan,
        rehearsed: VelocityPlan,
        paper: Paper,
        on_stroke: OnStroke | None,
        scales: Mapping[str, float],
        record: list[Step],
        lengths: Mapping[str, float] = {},
        lever_room: Room = LEVER_ROOM,
    ) -> None:
        self.lengths = lengths
        self.plan, self.paper, self.scales, self.record = plan, paper, scales, record
        self.mechanism, self.position = plan.mechanism, plan.position
        self.groups: list[Equilibrium] = []  # in the order solved, the crank last
        self.lever: Lever | None = None
        self.readings: Readings = {}
        self.found_as: dict[Key, Symbol] = {}  # R₂₃ may have been found as R₃₂
        self.notices: list[Message] = []
        self.missing: Message | None = Message("force.missing") if plan.missing else None
        if self.missing:
            return
        board = self._board("loads")
        self.phase = phase_of(self.position, on_stroke, board)
        loading = Loading(plan, rehearsed, board, self.phase)
        self.applied = {link: loading.on(link) for link in self.mechanism.moving}
        self.notices = loading.notices
        self.loads: dict[str, list[Action]] = {FRAME: [], **{link: list(each) for link, each in self.applied.items()}}
        try:
            for group in reversed(self.mechanism.groups):
                self._balance(group)
        except NoCrossing:
            self.groups, self.missing = [], Message("force.missing")
            return
        self.readings.update(loading.readings)
        self._crank()
        self._read()
        if self.mechanism.drive.speed:
            self.lever = Lever(plan.velocity, rehearsed, self._board("lever"), self.applied, lever_room)
            self.readings[Key("Mz")] = Reading(self.lever.moment)

    def _board(self, name: str) -> Board:
        return Board(name, self.plan.board.instruments, self.record)

    def _cut_out(self, *links: str) -> Equilibrium:
        name, position = "-".join(links), self.position
        if name in self.lengths:
            position = draw_position(position.draft, self._board("position").scratch(), self.lengths[name])
            position.distances = self.position.distances
        board, scale = self._board(f"force {name}"), self.scales.get(name, 1.0)
        self.groups.append(Equilibrium(position, board, links, self.loads, scale))
        return self.groups[-1]

    def _balance(self, whole: Group) -> None:
        group, leads = self._cut_out(*whole.links), triad_leads(self.mechanism.chain, whole)
        singular = best_singular_point(self.position.draft, leads, self.paper) if leads else None
        if isinstance(whole, Dyad):
            balance_dyad(group, whole)
        elif singular and not singular.fault:
            balance_triad(group, leads, singular)
        else:
            balance_by_false_positions(group, whole)

    def _crank(self) -> None:
        """The motor's moment balances the crank, and M·ω is its power."""
        drive, name = self.mechanism.drive, self.position.names.quantity
        crank = self._cut_out(drive.link)
        board = crank.board
        sense, formula = crank.moment([drive.link], drive.pivot, name(Key("Mb")))
        moment = crank.solve(name(Key("Mb")), formula)
        moment.value = self.position.slips.on(moment.value, Key("Mb"))
        board.ink(Twist(drive.link, -sense, name(Key("Mb"))))
        board.step("force.power", drive.link, sense=self.plan.sense(-sense * moment.value, "force"))
        force = board.calculate(
            name(Key("Fb")), moment / self.position.distance(drive.pivot, self.mechanism.drive.pin, drive.link), "N"
        )
        # Moment and ω are written as sizes, so the sign says whether the motor drives or brakes.
        omega = self.plan.velocity.rate(drive.link)
        driving, formula = -sense * sign(omega.value), moment * omega.size()
        formula = Quantity(None, driving * formula.value) if np.ndim(driving) else formula if driving > 0 else -formula
        power = board.calculate(name(Key("P")), formula, "W")
        self.readings |= {
            Key("Mb"): Reading(-sense * moment.value),
            Key("Fb"): Reading(-sense * force.value),
            Key("P"): Reading(power.value),
        }
        balance_last(crank, drive.link, Hinge(drive.pivot, (drive.link, FRAME)))

    def _read(self) -> None:
        found: dict[Pair, tuple[Reaction, Equilibrium]] = {}
        for group in self.groups:
            found |= {pair: (reaction, group) for pair, reaction in group.reactions.items()}
            for kind, link, origin, force in group.parts:
                self.readings[Key(kind, force.point, origin, link)] = _reading(group, force, force.vector)
        for pair, (reaction, group) in found.items():
            if isinstance(pair, Slide):
                sense, force = pair.sense(reaction.link), reaction.force
                self.readings[Key("R", link=pair.slider)] = _reading(group, force, force.vector * sense)
                self.found_as[Key("R", link=pair.slider)] = force.name
                self.readings[Key("M", link=pair.slider)] = Reading(reaction.moment * sense)
        for link, point in self.mechanism.pins:
            shares = [
                each
                for pair, each in found.items()
                if isinstance(pair, Hinge) and pair.point == point and link in pair.links
            ]
            self.readings[Key("R", point, link=link)] = self._pin(link, point, shares)

    def _pin(self, link: str, point: str, shares: list[tuple[Reaction, Equilibrium]]) -> Reading:
        """At a compound hinge the forces from the other links are laid tip to tail, and their sum is measured."""
        vectors = [reaction.force.vector * (1 if reaction.link == link else -1) for reaction, _ in shares]
        if len(shares) == 1:
            self.found_as[Key("R", point, link=link)] = shares[0][0].force.name
            return _reading(shares[0][1], shares[0][0].force, vectors[0])
        board, tip = self._board("pins"), 0j
        scale, name = (
            max((group.scale for _, group in shares), key=lambda each: each.value),
            self.position.names.quantity(Key("R", point, link=link)),
        )
        board.step("force.compound", link, point=point_symbol(point), name=link)
        for vector in vectors:
            tip = board.lay_off(tip, unit(vector), abs(vector) / scale.value)
        drawn = board.measure(0j, tip, Symbol("z"))
        return Reading(board.calculate(name, drawn * scale, "N").value * unit(tip), drawn.value, scale.value)

    def extents(self) -> dict[str, list[Box]]:
        """The size of each group's polygons, in newtons."""
        return {
            group.name: [Box.around(corner * group.scale.value for corner in each.corners) for each in group.polygons]
            for group in self.groups
        }


def _reading(group: Equilibrium, force: Force, vector: Point) -> Reading:
    """With its segment, if it was read from a polygon."""
    for polygon in group.polygons:
        if force.name in polygon.segments:
            return Reading(vector, polygon.segments[force.name], group.scale.value)
    return Reading(vector)
