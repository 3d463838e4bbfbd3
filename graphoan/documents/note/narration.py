"""Recorded steps told as prose: like steps are gathered into one sentence, and no sum is worked twice."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace
from enum import Enum
from itertools import groupby, takewhile

from graphoan.board.steps import Step
from graphoan.documents.model import Document, Equation
from graphoan.language.formula import Calculation, Formula, Operation, Quantity
from graphoan.language.messages import Message
from graphoan.language.text import Symbol, Text, joined, lowered
from graphoan.plans.kinds import Kind

KNOWN_TERMS = (Kind.KNOWN_TURNING, Kind.NORMAL_PART, Kind.CORIOLIS_PART)
_LINES = (Kind.DIRECTION_LINE, Kind.DISTANCE)
# Steps that open a paragraph.
_OPENINGS = (
    Kind.EQUATIONS,
    Kind.GUESS,
    Kind.FALSE_LOCUS,
    Kind.MOMENTS,
    Kind.GUESSED_FORCE,
    Kind.POLYGON,
    Kind.LEVER_MOMENTS,
    Kind.LOCI,
    Kind.DIAGRAM_POLE,
)
# A run of these steps is one sentence of the note.
_GATHERED: dict[Enum, str] = {
    Kind.VECTOR_READING: "note.measured",
    Kind.DISTANCE: "note.distances",
    Kind.FORCE_READING: "note.forces-measured",
    Kind.RESULTANT: "note.forces-closed",
    Kind.FORCE: "note.forces-laid",
    Kind.CARRIED_FORCE: "note.forces-carried",
    Kind.REPLACED_COUPLE: "note.couples-replaced",
    Kind.WEIGHT: "note.weights",
    Kind.INERTIA_FORCE: "note.inertia-forces",
    Kind.INERTIA_COUPLE: "note.inertia-couples",
}
_CLOSING = [Kind.LINE_OF_ACTION, Kind.LINE_OF_ACTION, Kind.POLYGON_CLOSES]
_RATES = {"velocity": "note.rates", "acceleration": "note.accelerations"}
_WAYS = {1: "note.counter-clockwise", -1: "note.clockwise"}
_SEGMENT = Symbol("z")  # the board's name for any force's segment
_FULL_PARAGRAPH = 8  # sentences


class Narrator:
    """Sentences gather until a formula or the end of a paragraph sends them to the note."""

    def __init__(self, note: Document) -> None:
        self.note, self.language = note, note.language
        self._sentences: list[Text] = []
        self._worked: set[Text] = set()
        self._told: set[Step] = set()  # in the sentence of an earlier step

    def say(self, *sentences: object) -> None:
        for sentence in map(self.language.text, sentences):
            if sentence not in self._sentences[-1:]:
                self._sentences.append(sentence)

    def end(self) -> None:
        """Close the paragraph."""
        self.note.paragraph(*self._sentences)
        self._sentences = []

    def show(self, equations: Sequence[Text] = (), calculations: Iterable[Calculation] = ()) -> None:
        """Display formulas after the last sentence, which then ends with a colon."""
        fresh = self._fresh(calculations)
        if not (equations or fresh):
            return
        if self._sentences and str(self._sentences[-1][-1]).endswith("."):
            *rest, last = self._sentences[-1]
            self._sentences[-1] = (*rest, str(last)[:-1] + ":")
        self.end()
        if equations:
            self.note.add(Equation(equations, ";" if fresh else ".", stacked=True))
        if fresh:
            self.note.add(Equation(fresh))
        self._worked |= {each.text(self.language) for each in fresh}

    def _show_each(self, steps: Iterable[Step]) -> None:
        """Each step's sums start a line, so that a value stays beside what follows from it."""
        start = len(self.note.blocks)
        for step in steps:
            self.show((), step.calculations)
        self.note.blocks[start:-1] = [
            replace(block, ending=";") if isinstance(block, Equation) else block for block in self.note.blocks[start:-1]
        ]

    def _fresh(self, calculations: Iterable[Calculation]) -> list[Calculation]:
        texts = {each.text(self.language): each for each in calculations}
        return [each for text, each in texts.items() if text not in self._worked]

    def tell(self, steps: Sequence[Step]) -> None:
        done = 0
        for kind, run in groupby(steps, lambda step: step.kind):
            alike = list(run)
            if kind in _GATHERED:
                self._gathered(alike)
            elif kind is Kind.RATE:
                self._rates(alike)
            else:
                for n, step in enumerate(alike, done):
                    self._step(step, steps[n:])
            done += len(alike)

    def _step(self, step: Step, onward: Sequence[Step]) -> None:
        arguments = step.reason.arguments
        if step.kind in _OPENINGS and len(self._sentences) > 1:
            self.end()
        if step.kind in KNOWN_TERMS:
            self._known_terms(onward)
        if step.kind is Kind.EQUATIONS:
            self.say(Message("note.equations-for", point=arguments["point"]))
        elif [each.kind for each in onward[:3]] == _CLOSING:
            self.say(Message("note.forces-close", first=arguments["force"], second=onward[1].reason.arguments["force"]))
            self._told |= {*onward[1:3]}
        elif step not in self._told:
            self.say(step.reason)
        self.show(step.equations, map(self._named, step.calculations))
        if step.tool == "pencil" and len(self._sentences) >= _FULL_PARAGRAPH and onward[3:]:
            self.end()

    def _known_terms(self, onward: Sequence[Step]) -> None:
        """All that one construction lays off is worked out first, so that the drawing is told without a break."""
        stage = list(takewhile(lambda step: step.kind in (*KNOWN_TERMS, *_LINES), onward))
        if fresh := self._fresh(each for step in stage for each in step.calculations):
            self.say(Message("note.known-terms" if len(fresh) > 2 else "note.known-term", term=fresh[0].result.symbol))
            self._show_each(stage)

    def _rates(self, steps: list[Step]) -> None:
        """The sizes first, then the senses."""
        key, arguments = steps[0].reason.key, steps[0].reason.arguments
        self.say(Message(_RATES[steps[0].plan]) if steps[1:] else Message(key, **{**arguments, "sense": ""}))
        self._show_each(steps)
        senses: dict[int, list[object]] = {}
        for step in steps:
            if step.sense:
                senses.setdefault(step.sense, []).append(step.calculations[-1].result.symbol)
        if senses:
            ways = (Message("note.sense-of", rate=rates, way=Message(_WAYS[way])) for way, rates in senses.items())
            self.say(Message("note.sense", senses=joined("; ", map(self.language.text, ways))))

    def _gathered(self, steps: list[Step]) -> None:
        kind, arguments = steps[0].kind, [step.reason.arguments for step in steps]
        calculations = [self._named(each) for step in steps for each in step.calculations]
        if calculations and not self._fresh(calculations):
            return
        small = [
            each["force"]
            for each, step in zip(arguments, steps, strict=True)
            if kind is Kind.FORCE and step.length is None
        ]
        forces = [
            (each.get("force", ""), ("\u00a0→\u00a0", each["image"]) if "image" in each else ()) for each in arguments
        ]
        self.say(Message(_GATHERED[kind], forces=forces) if steps[1:] else steps[0].reason)
        self.show((), calculations)
        if small and steps[1:]:
            self.say(Message("note.forces-small", forces=small))

    def _named(self, calculation: Calculation) -> Calculation:
        """A force's segment z takes the force's name as its index."""
        result, formula = calculation.result, calculation.formula
        if not isinstance(formula, Operation):
            return calculation
        first, *rest = formula.operands
        if result.symbol == _SEGMENT:
            return Calculation(self._segment(result, first), formula)
        if isinstance(first, Quantity) and first.symbol == _SEGMENT:
            return Calculation(result, replace(formula, operands=(self._segment(first, result), *rest)))
        return calculation

    def _segment(self, segment: Quantity, force: Formula) -> Quantity:
        (name,) = self.language.text(force.symbol if isinstance(force, Quantity) else "")
        if not isinstance(name, Symbol):
            return segment
        return replace(segment, symbol=Symbol(_SEGMENT.base, name.base + lowered(name.sub), name.sup))


def by_group(steps: Iterable[Step]) -> list[list[Step]]:
    """The crank's steps, then each group's: a group begins with the step that names its method."""
    parts: list[list[Step]] = [[]]
    for step in steps:
        if step.kind in (Kind.DYAD, Kind.HIGHER_GROUP):
            parts.append([])
        parts[-1].append(step)
    return parts
