"""All that has been found so far on a velocity or acceleration plan."""

from __future__ import annotations

from msgspec import Struct, field

from graphoan.board.found import Place
from graphoan.board.marks import Line
from graphoan.language.formula import Quantity
from graphoan.language.messages import Message
from graphoan.language.text import Symbol
from graphoan.mechanism.groups import Group
from graphoan.mechanism.pairs import Equation, LinkPoint, Slide, Turning
from graphoan.plans.drawn import Method
from graphoan.plans.reading import Readings


class Tip(Struct, frozen=True):
    """Where the known parts of an equation end, and its unknown part begins."""

    place: Place
    name: Symbol


class Findings(Struct):
    scale: Quantity
    images: dict[LinkPoint, Place] = field(default_factory=dict)
    solved: set[str] = field(default_factory=set)  # the links whose motion is known
    bases: dict[str, Turning] = field(default_factory=dict)  # the two points by which a link's ω or ε is read
    cylinders: dict[str, Equation] = field(default_factory=dict)  # the same for a link that has a given sliding in it
    rates: dict[str, Quantity] = field(default_factory=dict)  # each link's ω or ε
    sliding: dict[Slide, Quantity] = field(default_factory=dict)  # each slider's motion along its guide
    sliding_equations: dict[Slide, Equation] = field(default_factory=dict)  # the way round that each was written
    tips: dict[Equation, Tip] = field(default_factory=dict)
    tip_names: list[Symbol] = field(default_factory=list)
    lines: dict[Equation, Line] = field(default_factory=dict)
    readings: Readings = field(default_factory=dict)
    methods: dict[Group, Method] = field(default_factory=dict)
    missing: dict[Group, Message] = field(default_factory=dict)  # why a group's values do not exist

    def copy(self) -> Findings:
        return Findings(
            self.scale,
            self.images.copy(),
            self.solved.copy(),
            self.bases.copy(),
            self.cylinders.copy(),
            self.rates.copy(),
            self.sliding.copy(),
            self.sliding_equations.copy(),
            self.tips.copy(),
            self.tip_names.copy(),
            self.lines.copy(),
            self.readings.copy(),
            self.methods.copy(),
            self.missing.copy(),
        )
