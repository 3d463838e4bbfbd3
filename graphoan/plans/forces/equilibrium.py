"""One group cut out of the mechanism: its loads, and the reactions as they are found."""

from __future__ import annotations

import copy
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from graphoan.board.board import Board
from graphoan.board.marks import Arrow, Piece, Segment, Twist
from graphoan.language.formula import Formula, Quantity, in_letters
from graphoan.language.messages import Message
from graphoan.language.text import Symbol
from graphoan.mechanism.pairs import Pair, Slide
from graphoan.mechanism.quantities import Key
from graphoan.plane import Box, Point, Real, cross, sign
from graphoan.plans.forces.loads import Action, Couple, Force, acting
from graphoan.plans.forces.moments import Arms
from graphoan.plans.forces.polygon import Polygon, Unknown
from graphoan.plans.names import point_symbol, reaction_symbol
from graphoan.plans.position import PositionPlan


class Reaction(NamedTuple):
    """What `link` gets from the pair's other link. A guide's moment is about the sliding point."""

    link: str
    force: Force
    moment: Real


class Equilibrium:
    """`loads` is shared by all the groups: a reaction, once found, is a load on the neighbour."""

    def __init__(
        self, position: PositionPlan, board: Board, links: Sequence[str], loads: dict[str, list[Action]], scale: float
    ) -> None:
        self.position, self.board, self.links, self.loads = position, board, list(links), loads
        self.name = "-".join(links)
        self.scale = Quantity(Symbol("μ", "F"), scale, "N/mm")
        self.arms = Arms(board, position.at)
        self.polygons: list[Polygon] = []
        self.reactions: dict[Pair, Reaction] = {}
        self.parts: list[tuple[str, str, str, Force]] = []  # Rn or Rt, the link, its inner hinge, the force
        board.step("force.cut-out" if links[1:] else "force.crank", links[0], links=self.links)
        self.applied = [action for link in links for action in acting(loads[link])]
        board.ink(*(Piece(link) for link in links))
        for link in links:
            self.show(link, *loads[link])

    @property
    def extent(self) -> Box:
        """Of the group with its arms, in metres."""
        position, marks = self.position, (mark for step in self.board.steps for mark in step.marks)
        places = [position.at[point] for link in self.links for point in position.links[link].points]
        places += [position.at[slide.point] for slide in position.mechanism.slides if slide.guide in self.links]
        places += [mark.end for mark in marks if isinstance(mark, Segment)]
        return Box.around(at * position.scale.value for at in places)

    def fork(self) -> Equilibrium:
        """A copy on a spare sheet, for a false position."""
        other = copy.copy(self)
        other.board, other.loads = self.board.scratch(), {link: list(each) for link, each in self.loads.items()}
        other.arms, other.polygons, other.reactions, other.parts = Arms(other.board, self.position.at), [], {}, []
        return other

    def show(self, link: str, *actions: Action) -> None:
        for action in acting(list(actions)):
            if isinstance(action, Force):
                self.board.ink(Arrow(self.position.at[action.point], action.direction, action.name))
            else:
                self.board.ink(Twist(link, action.sense, action.name))

    def polygon(self, *links: str) -> Polygon:
        board = Board(f"{self.board.plan} polygon {len(self.polygons)}", self.board.instruments, self.board.record)
        self.polygons.append(Polygon(board, self.scale, list(links)))
        return self.polygons[-1]

    def unknown(self, link: str, pair: Pair, point: str = "", direction: Point = None, mark: str = "") -> Unknown:
        """The reaction on `link` in a pair, or a part of it. A guide's is square to the guide."""
        if direction is None and isinstance(pair, Slide):
            direction = 1j * self.position.turn[pair.slider]
        return Unknown(reaction_symbol(pair.other(link), link, mark), direction, point or pair.point)

    def moment(self, links: Sequence[str], centre: str, name: Symbol, *more: Action) -> tuple[Real, Formula]:
        """Open a moment equation for these links, in order to find `name`."""
        reason = "force.moments" if links[1:] else "force.link-moments"
        self.board.step(reason, links[0], links=list(links), centre=point_symbol(centre), unknown=name)
        self.board.current.equations.append(("Σ", Symbol("M", str(point_symbol(centre))), f"({', '.join(links)}) = 0"))
        actions = [*(action for link in links for action in self.loads[link]), *more]
        return self.arms.moment(actions, centre, self.position.scale)

    def by_moments(
        self, links: Sequence[str], centre: str, unknown: Unknown, *more: Action, square: bool = False
    ) -> Force:
        """The force along a known line that balances the moments. `square` if its arm is the whole distance."""
        position = self.position
        lever: Formula | None = position.distance(centre, unknown.point, links[0]) if square else None
        sense, moment = self.moment(links, centre, unknown.name, *more)
        if isinstance(moment, Quantity) and moment.symbol is None and not np.any(moment.value):
            self.board.current.reason = Message("force.no-moment", centre=point_symbol(centre), unknown=unknown.name)
            return Force(self.board.calculate(unknown.name, moment, "N"), unknown.direction, unknown.point)
        if lever is None:
            lever = self.arms.arm(unknown.point, unknown.direction, position.at[centre])[1] * position.scale
        turns = sign(cross(position.at[unknown.point] - position.at[centre], unknown.direction))
        return Force(self.solve(unknown.name, moment, lever), unknown.direction * (-sense * turns), unknown.point)

    def solve(self, name: Symbol, moment: Formula, lever: Formula | None = None) -> Quantity:
        """Write out the open moment equation, and solve it for a force on a lever, or for a couple."""
        if self.board.instruments.single:
            unknown = Quantity(name, 0.0)
            self.board.current.equations.append((*in_letters(moment - (unknown * lever if lever else unknown)), " = 0"))
        return self.board.calculate(name, moment / lever, "N") if lever else self.board.calculate(name, moment, "N·m")

    def guide_couple(self, link: str, slide: Pair, point: str) -> Couple:
        """The moment of a guide whose force is taken through `point`, from the link's other loads."""
        name = reaction_symbol(slide.other(link), link, base="M")
        if all(isinstance(each, Force) and each.point == point for each in acting(self.loads[link])):
            force = reaction_symbol(slide.other(link), link)
            self.board.step("force.through-pin", link, name=link, point=point_symbol(point), force=force)
            return Couple.signed(name, 0.0)
        sense, moment = self.moment([link], point, name)
        return Couple(self.solve(name, moment), -sense)

    def react(self, link: str, pair: Pair, force: Force, couple: Couple | None = None) -> None:
        """A reaction is found: the neighbour gets the same, reversed."""
        key = Key("R", link=pair.slider) if isinstance(pair, Slide) else Key("R", pair.point, link=link)
        force = force._replace(size=replace(force.size, value=self.position.slips.on(force.size.value, key)))
        other, moment = pair.other(link), couple.value if couple else 0.0
        back = Quantity(reaction_symbol(link, other), force.size.value, "N")
        self.loads[other].append(Force(back, -force.direction, force.point))
        if couple:
            self.loads[other] += acting([Couple.signed(reaction_symbol(link, other, base="M"), -couple.value)])
            moment = self._placed(link, pair, force, couple)
        self.reactions[pair] = Reaction(link, force, moment)

    def _placed(self, link: str, slide: Pair, force: Force, couple: Couple) -> Real:
        """The guide's moment about the sliding point, and so how far from there its force acts."""
        board, size, sense = self.board, couple.size, couple.sense
        if force.point != slide.point:
            board.step("force.transfer", link, force=force.name, point=point_symbol(slide.point))
            sense, moment = self.arms.moment([force, couple], slide.point, self.position.scale)
            size = board.calculate(Symbol("M", couple.name.sub, "′"), moment, "N·m")
        if np.all(size.value > 1e-9 * force.size.value * self.position.mechanism.size) and np.all(force.size.value):
            board.step("force.placed", link, force=force.name, point=point_symbol(slide.point))
            board.calculate(Symbol("x", couple.name.sub), size / force.size, "m")
        return size.value * sense
