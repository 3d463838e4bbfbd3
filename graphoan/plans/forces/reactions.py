"""The reactions that the groups have given, under the names of the results."""

from __future__ import annotations

from collections.abc import Sequence

from msgspec import Struct
from msgspec.structs import replace

from graphoan.board.board import Board
from graphoan.board.found import ORIGIN
from graphoan.language.formula import Quantity
from graphoan.language.messages import Message
from graphoan.language.text import Symbol
from graphoan.mechanism.driver import Driver, Turner
from graphoan.mechanism.pairs import Pair
from graphoan.mechanism.quantities import Key
from graphoan.plane import unit
from graphoan.plans.forces.actions import Force
from graphoan.plans.forces.equilibrium import Balancing, Equilibrium, Reaction
from graphoan.plans.kinds import Kind
from graphoan.plans.names import Names, point_symbol
from graphoan.plans.reading import Reading, Readings


class _Found(Struct, frozen=True):
    reaction: Reaction
    group: Equilibrium

    def on(self, link: str) -> Force:
        force = self.reaction.force
        if link == self.reaction.link:
            return force
        return force.reversed(force.name)


class Reactions:
    def __init__(self, groups: Sequence[Equilibrium], names: Names, board: Board) -> None:
        self.names = names
        self.board = board
        self.readings: Readings = {}
        self.found_as: dict[Key, Symbol] = {}  # R₂₃ may have been found as R₃₂
        self._found: dict[Pair, _Found] = {}
        for group in groups:
            self._found |= {pair: _Found(reaction, group) for pair, reaction in group.reactions.items()}
            self.readings |= {key: _reading(group, force) for key, force in group.parts.items()}
        for pair, found in self._found.items():
            if not pair.lets_turn:
                self._read_guide(pair, found)
        for link, point in names.mechanism.pins:
            if Key("R", point, link=link) not in names.mechanism.assembly.indeterminate:
                self._read_pin(link, point)
        for group in groups:
            for driver, balancing in group.balancing.items():
                self._pass_through_guides(driver, balancing)
        self.readings = {key: reading for key, reading in self.readings.items() if self._is_determinate(key)}

    def _is_determinate(self, key: Key) -> bool:
        if key.kind in ("Rn", "Rt"):
            key = Key("R", key.point, link=key.link)
        return key not in self.names.mechanism.assembly.indeterminate

    def _pass_through_guides(self, driver: Driver, balancing: Balancing) -> None:
        """A balancing moment may have been found on a link that only turns with the driver."""
        if not isinstance(driver, Turner):
            return
        load = driver.balancing_load
        for slide, further in driver.way_to(balancing.link):
            key = Key("M", link=slide.slider)
            name = self.names.quantity(key)
            reason = Message("force.through-guide", name=driver.link, other=balancing.link, moment=name)
            self.board.begin(Kind.GUIDE_MOMENT, name, reason, slide.slider)
            without = Quantity(replace(name, sup="*"), self.readings[key].number, "N·m")
            moment = Quantity(self.names.quantity(load), balancing.readings[load].number, "N·m")
            whole = without + moment if further == slide.slider else without - moment
            self.readings[key] = Reading(self.board.calculate(name, whole, "N·m").value)

    def _read(self, key: Key, found: _Found) -> None:
        self.readings[key] = _reading(found.group, found.on(key.link))
        self.found_as[key] = found.reaction.force.name

    def _read_guide(self, slide: Pair, found: _Found) -> None:
        key = slide.reaction_key(found.reaction.link)
        self._read(key, found)
        self.readings[Key("M", link=key.link)] = Reading(found.reaction.moment * slide.sense(found.reaction.link))

    def _read_pin(self, link: str, point: str) -> None:
        key = Key("R", point, link=link)
        shares = [found for pair, found in self._found.items() if link in pair.links and pair.reaction_key(link) == key]
        if len(shares) == 1:
            self._read(key, shares[0])
        else:
            self.readings[key] = self._at_compound_hinge(key, shares)

    def _at_compound_hinge(self, key: Key, shares: Sequence[_Found]) -> Reading:
        """The forces from the other links are laid tip to tail, and their sum is measured."""
        board = self.board
        name = self.names.quantity(key)
        scale = max((found.group.scale for found in shares), key=lambda each: each.value)
        reason = Message("force.compound", point=point_symbol(key.point), name=key.link)
        board.begin(Kind.REACTION, name, reason, key.link)
        tip = ORIGIN
        for force in (found.on(key.link) for found in shares):
            direction = replace(force.direction, unit=unit(force.vector))
            tip = board.lay_off(tip, direction, force.size.size() / scale)
        length = board.measure(ORIGIN, tip, Symbol("z"))
        return Reading(board.calculate(name, length * scale, "N").value * unit(tip.at), length.value, scale.value)


def _reading(group: Equilibrium, force: Force) -> Reading:
    """With its segment, if it was read from a polygon."""
    for polygon in group.polygons:
        if force.name in polygon.segments:
            return Reading(force.vector, polygon.segments[force.name], group.scale.value)
    return Reading(force.vector)
