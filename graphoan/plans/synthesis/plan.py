"""A synthesis in the making, and the finished drawing."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from msgspec.structs import replace

from graphoan.board import crossings
from graphoan.board.board import Board
from graphoan.board.found import Place
from graphoan.board.marks import Arc, Dot, Locus
from graphoan.language.formula import ONE, Formula, Quantity
from graphoan.language.messages import Message
from graphoan.language.text import Symbol, lowered
from graphoan.plane import Box, Point
from graphoan.plans.drawn import Drawn
from graphoan.plans.kinds import Kind
from graphoan.plans.names import point_symbol, segment
from graphoan.plans.reading import Reading
from graphoan.plans.synthesis.brief import Brief

PRIMES = ("′", "′′")


class NotEnough(Exception):
    """What is given leads to none of the constructions."""


class Outline(NamedTuple):
    """The rehearsal's choices: roughly how the figure lies, in metres from the datum."""

    pivot: complex
    axis: complex  # the direction that halves the swing
    guesses: Mapping[str, tuple[float, float]]  # for the crank and the rod, on either side of the truth


class DrawnSynthesis(Drawn, frozen=True):
    brief: Brief
    at: Mapping[str, Point]  # under their roles: pivot, centre, and pin, joint and tip with their primes
    sizes: Mapping[str, Reading]  # those that were to be found
    symbols: Mapping[str, Symbol]

    @property
    def extent(self) -> Box:
        """In metres, with the crank's circle."""
        dots = [mark.at for step in self.steps for mark in step.marks if isinstance(mark, Dot)]
        radius = abs(self.at["pin′"] - self.at["pivot"])
        circle = [self.at["pivot"] + radius * way for way in (1 + 1j, -1 - 1j)]
        return Box.around(at * self.scale.value for at in (*dots, *circle))

    def scaled(self, factor: float) -> DrawnSynthesis:
        return replace(super().scaled(factor), at={role: at * factor for role, at in self.at.items()})


class SynthesisPlan:
    def __init__(self, brief: Brief, outline: Outline, board: Board, scale: float) -> None:
        self.brief = brief
        self.outline = outline
        self.board = board
        self.scale = Quantity(Symbol("μ", "l"), scale, "m/mm")
        self.places: dict[str, Place] = {}
        self.found: dict[str, Reading] = {}
        parts = brief.parts
        self._points = {
            "pivot": parts.crank.pivot,
            "centre": parts.on_frame.point,
            "pin": parts.pin,
            "joint": parts.joint,
            "tip": brief.tip,
        }
        self.symbols = self._symbols()
        self.known = {name: Quantity(self.symbols.get(name), value) for name, value in brief.given.items()}

    def _symbols(self) -> dict[str, Symbol]:
        def length(first: str, second: str) -> Symbol:
            return Symbol("l", lowered(self._points[first] + self._points[second]))

        return {
            "crank": length("pivot", "pin"),
            "rod": length("pin", "joint"),
            "rocker": length("centre", "joint"),
            "tip": length("centre", "tip"),
            "base": length("pivot", "centre"),
            "offset": Symbol("e"),
            "bearing": Symbol("α", lowered(self._points["pivot"] + self._points["centre"])),
            "stroke": Symbol("H"),
            "swing": Symbol("ψ"),
            "K": Symbol("K"),
            "rod/crank": Symbol("λ"),
            "base/tip": Symbol("k"),
        }

    def name(self, role: str) -> Symbol:
        """The letter of a point, such as "joint′"."""
        plain = role.rstrip("′")
        return point_symbol(self._points[plain], mark=role.removeprefix(plain))

    def begin(self, kind: Kind, subject: str, wording: str, **words: object) -> None:
        """Any message may name the points by their roles."""
        names = {role: self.name(role) for role in self._points}
        names |= {"first": self.name("joint′"), "second": self.name("joint′′")}
        self.board.begin(kind, subject, Message(wording, **names | words), self.brief.parts.output)

    def keep(self, role: str, place: Place) -> Place:
        self.places[role] = place
        self.board.ink(Dot(place.at, (self.name(role),), aid=role))
        return place

    def to_scale(self, name: Symbol, length: Formula) -> Quantity:
        return self.board.calculate(name, length / self.scale, "mm")

    def between(self, first: str, second: str) -> Symbol:
        return segment(self.name(first), self.name(second))

    def measure(self, first: str, second: str) -> Quantity:
        return self.board.measure(self.places[first], self.places[second], self.between(first, second))

    def find(self, size: str, drawn: Formula) -> None:
        """A size from its drawn length."""
        self.known[size] = self.board.calculate(self.symbols[size], self.scale * drawn, "m")
        self.found[size] = Reading(self.known[size].value, drawn.value, self.scale.value)

    def time_angle(self) -> Quantity:
        """θ = 180°·(K − 1)/(K + 1), by which the crank's two dead positions are out of line."""
        ratio = self.known["K"]
        self.begin(Kind.TIME_ANGLE, "", "synthesis.time-angle")
        return self.board.calculate(Symbol("θ"), Quantity(None, 180.0) * (ratio - ONE) / (ratio + ONE), "deg")

    def cross_near(self, first: Locus, second: Locus, near: Point) -> Place:
        """Of two crossings, the one that is nearer to a place."""
        arc, other = (first, second) if isinstance(first, Arc) else (second, first)
        if not isinstance(arc, Arc):
            return self.board.intersect(first, second, 1).place
        side = min((1, -1), key=lambda each: abs(crossings.of_arc(arc, other, each) - near))
        return self.board.intersect(arc, other, side).place

    def drawn(self) -> DrawnSynthesis:
        at = {role: place.at for role, place in self.places.items()}
        board = self.board
        return DrawnSynthesis(board.plan, self.scale, board.record.steps, self.brief, at, self.found, self.symbols)
