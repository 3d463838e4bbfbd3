"""One group cut out of the mechanism: its loads, its moment equations, and the reactions as they are found."""

from __future__ import annotations

import copy
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from msgspec import Struct
from msgspec.structs import replace

from graphoan.board.board import Board
from graphoan.board.found import Direction
from graphoan.board.marks import Arrow, Piece, Twist
from graphoan.language.formula import Formula, Quantity, in_letters
from graphoan.language.messages import Message
from graphoan.language.text import Symbol
from graphoan.many import for_all, for_any
from graphoan.mechanism.driver import Crank, Driver
from graphoan.mechanism.pairs import Pair
from graphoan.mechanism.quantities import Key
from graphoan.plane import Real, cross, sign
from graphoan.plans.decisions import Decisions
from graphoan.plans.forces.actions import Action, Couple, Force, Unknown, acting
from graphoan.plans.forces.moments import Arms, Moment
from graphoan.plans.forces.polygon import Polygon
from graphoan.plans.kinds import Kind
from graphoan.plans.names import point_symbol, reaction_symbol
from graphoan.plans.position.plan import PositionPlan
from graphoan.plans.reading import Readings


class Reaction(NamedTuple):
    """What `link` gets from the pair's other link. A guide's moment is about the sliding point."""

    link: str
    force: Force
    moment: Real
    couple: Couple | None = None  # the same, where the force is taken through its own point
    parts: Sequence[Force] = ()  # of the force, where it was found as two


class Balancing(Struct, frozen=True):
    """A driver's load, as it was found from the equilibrium of `link`."""

    link: str
    power: Quantity
    readings: Readings


def reaction_name(link: str, pair: Pair, mark: str = "") -> Symbol:
    """R₁₂, on link 2 in its pair with link 1; `mark` names a part of it."""
    return reaction_symbol(pair.other(link), link, mark)


class Equilibrium:
    """`loads` is shared by all the groups: a reaction, once found, is a load on the neighbour."""

    def __init__(
        self,
        position: PositionPlan,
        board: Board,
        links: Sequence[str],
        loads: dict[str, list[Action]],
        scale: float,
        decisions: Decisions,
        given_speeds: Mapping[Driver, Quantity],
    ) -> None:
        self.position = position
        self.board = board
        self.links = list(links)
        self.loads = loads
        self.scale = Quantity(Symbol("μ", "F"), scale, "N/mm")
        self.decisions = decisions
        self.given_speeds = given_speeds
        self.applied = [action for link in links for action in acting(loads[link])]
        self._start_afresh()
        wording = "force.cut-out" if len(links) > 1 else "force.cut-out-link"
        if any(isinstance(driver, Crank) and [driver.link] == self.links for driver in given_speeds):
            wording = "force.crank"
        board.begin(Kind.CUT_OUT, "", Message(wording, links=self.links), links[0])
        board.ink(*(Piece(link) for link in links))
        for link in links:
            self.show(link, *loads[link])

    def _start_afresh(self) -> None:
        self.arms = Arms(self.board, self.position.place)
        self.polygons: list[Polygon] = []
        self.reactions: dict[Pair, Reaction] = {}
        self.parts: dict[Key, Force] = {}  # of reactions, along and across their links
        self.balancing: dict[Driver, Balancing] = {}

    def fork(self) -> Equilibrium:
        """A copy on spare paper, for a false position."""
        other = copy.copy(self)
        other.board = self.board.trial()
        other.loads = {link: list(actions) for link, actions in self.loads.items()}
        other._start_afresh()
        return other

    def loads_on(self, links: Iterable[str]) -> list[Action]:
        return [action for link in links for action in self.loads[link]]

    def take_on(self, link: str, pair: Pair) -> None:
        """A reaction that has been found on the link is now one of its loads.

        It stays in its parts, since the small one is known far more closely than the polygon shows it.
        """
        reaction = self.reactions[pair]
        self.loads[link] += acting([*(reaction.parts or [reaction.force]), reaction.couple])

    def show(self, link: str, *actions: Action | None) -> None:
        for action in acting(actions):
            if isinstance(action, Force):
                self.board.ink(Arrow(self.position.at[action.point], action.direction.unit, action.name))
            else:
                self.board.ink(Twist(link, action.sense, action.name))

    def polygon(self, *links: str) -> Polygon:
        """Start a force polygon of some of the group's links."""
        board = self.board.beside(f"{self.board.plan} polygon {len(self.polygons)}")
        self.polygons.append(Polygon(board, self.scale, list(links)))
        return self.polygons[-1]

    # What is known of a reaction beforehand.

    def line_of(self, pair: Pair) -> Direction | None:
        """With no friction, a guide's force is square to the guide. A hinge's may point anywhere."""
        if pair.lets_turn:
            return None
        return self.normal_to(pair)

    def normal_to(self, slide: Pair) -> Direction:
        return self.position.axis(slide.links[0]).square

    def guide_force(self, link: str, slide: Pair, point: str) -> Unknown:
        """That of a sliding pair on one of its links, taken through a point."""
        return Unknown(reaction_name(link, slide), self.normal_to(slide), point)

    # Moment equations.

    def moment_about(self, centre: str, links: Sequence[str], wanted: Symbol, *more: Action) -> Moment:
        """Open a moment equation for these links, in order to find `wanted`."""
        wording = "force.moments" if len(links) > 1 else "force.link-moments"
        reason = Message(wording, links=list(links), centre=point_symbol(centre), unknown=wanted)
        step = self.board.begin(Kind.MOMENTS, wanted, reason, links[0])
        step.equations.append(("Σ", Symbol("M", str(point_symbol(centre))), f"({', '.join(links)}) = 0"))
        return self.arms.moment([*self.loads_on(links), *more], centre, self.position.scale)

    def by_moments(
        self, centre: str, links: Sequence[str], unknown: Unknown, *more: Action, arm_is_length: bool = False
    ) -> Force:
        """The force along a known line that balances the moments.

        The loads' arms are measured. So is its own, unless it is square to a link, whose length is then its arm.
        """
        position = self.position
        arm: Formula | None = None
        if arm_is_length:
            arm = position.distance(centre, unknown.point, links[0])
        moment = self.moment_about(centre, links, unknown.name, *more)
        if _is_nothing(moment):
            step = self.board.current
            step.kind = Kind.NO_MOMENT
            step.reason = Message("force.no-moment", centre=point_symbol(centre), unknown=unknown.name)
            return Force(self.board.calculate(unknown.name, moment.size, "N"), unknown.direction, unknown.point)
        if arm is None:
            arm = self.arms.arm(unknown.point, unknown.direction, position.place(centre)).length * position.scale
        self._write_out(moment.size - Quantity(unknown.name, 0.0) * arm)
        size = self.board.calculate(unknown.name, moment.size / arm, "N")
        turns = sign(cross(position.at[unknown.point] - position.at[centre], unknown.direction.unit))
        return Force(size, unknown.direction.times(-moment.sense * turns), unknown.point)

    def couple_by_moments(self, centre: str, link: str, name: Symbol, *along_with: str) -> Couple:
        """The couple that balances a link's moments."""
        moment = self.moment_about(centre, [link, *along_with], name)
        self._write_out(moment.size - Quantity(name, 0.0))
        return Couple(self.board.calculate(name, moment.size, "N·m"), -moment.sense)

    def _write_out(self, left_side: Formula) -> None:
        if self.board.instruments.single and self.board.record.kept:
            letters = in_letters(left_side, self.position.mechanism.style.notation)
            self.board.current.equations.append((*letters, " = 0"))

    def guide_couple(self, link: str, slide: Pair, point: str, *along_with: str) -> Couple:
        """The moment of a guide whose force is taken through `point`, from the link's other loads."""
        name = reaction_symbol(slide.other(link), link, base="M")
        loads = acting(self.loads_on([link, *along_with]))
        if not all(isinstance(load, Force) and load.point == point for load in loads):
            return self.couple_by_moments(point, link, name, *along_with)
        reason = Message("force.through-pin", name=link, point=point_symbol(point), force=reaction_name(link, slide))
        self.board.begin(Kind.GUIDE_MOMENT, name, reason, link)
        return Couple.signed(Quantity(name, 0.0, "N·m"))

    # Reactions.

    def react(self, link: str, pair: Pair, force: Force, couple: Couple | None = None) -> None:
        """A reaction on `link` is found: the neighbour gets the same, reversed."""
        force = replace(force, size=self.position.mistakes.spoil(force.size, pair.reaction_key(link)))
        neighbour = pair.other(link)
        passed_on = force.reversed(reaction_name(neighbour, pair))
        if neighbour not in self.links:
            passed_on = replace(passed_on, size=self.position.mistakes.spoil(passed_on.size, ("passed on", neighbour)))
        self.loads[neighbour].append(passed_on)
        moment = 0.0
        if couple:
            back = couple.size.valued(-couple.value).named(reaction_symbol(link, neighbour, base="M"))
            self.loads[neighbour] += acting([Couple.signed(back)])
            referred = self._about_sliding_point(link, pair, force, couple)
            self._place_guide_force(link, pair, force, referred)
            moment = referred.value
        self.reactions[pair] = Reaction(link, force, moment, couple)

    def _about_sliding_point(self, link: str, slide: Pair, force: Force, couple: Couple) -> Couple:
        """A guide's couple, when its force is moved to the sliding point."""
        if force.point == slide.point:
            return couple
        name = Symbol("M", couple.name.sub, "′")
        reason = Message("force.transfer", force=force.name, point=point_symbol(slide.point))
        self.board.begin(Kind.GUIDE_MOMENT, name, reason, link)
        moment = self.arms.moment([force, couple], slide.point, self.position.scale)
        return Couple(self.board.calculate(name, moment.size, "N·m"), moment.sense)

    def _place_guide_force(self, link: str, slide: Pair, force: Force, couple: Couple) -> None:
        """x = M / R from the sliding point. The figure still shows the force at its hinge, with the couple."""
        least = 1e-9 * force.size.value * self.position.mechanism.size
        if for_all(couple.size.value > least) and for_all(force.size.value):
            offset = Symbol("x", couple.name.sub)
            reason = Message("force.placed", force=force.name, point=point_symbol(slide.point))
            self.board.begin(Kind.GUIDE_MOMENT, offset, reason, link)
            self.board.calculate(offset, couple.size / force.size, "m")


def _is_nothing(moment: Moment) -> bool:
    size = moment.size
    return isinstance(size, Quantity) and size.symbol is None and not for_any(size.value)
