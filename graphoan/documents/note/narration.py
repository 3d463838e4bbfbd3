"""Recorded steps told as prose: like steps are gathered into one sentence, and no sum is worked twice."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from enum import Enum
from itertools import groupby, takewhile

from msgspec.structs import replace

from graphoan.board.steps import Step
from graphoan.documents.model import Document, Equation
from graphoan.documents.wording import sense_of_rotation
from graphoan.language.formula import Calculation, Formula, Operation, Quantity
from graphoan.language.messages import Language, Message
from graphoan.language.text import Symbol, Text, joined, lowered
from graphoan.plans.kinds import Kind

KNOWN_TERMS = (Kind.KNOWN_TURNING, Kind.KNOWN_SLIDING, Kind.NORMAL_PART, Kind.CORIOLIS_PART)
_LAYING_OFF = (*KNOWN_TERMS, Kind.DIRECTION_LINE, Kind.DISTANCE)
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
# So are these three, in this order.
_CLOSING = [Kind.LINE_OF_ACTION, Kind.LINE_OF_ACTION, Kind.POLYGON_CLOSES]
_ONE_RATE = {"velocity": "plan.omega", "acceleration": "plan.epsilon"}
_SEVERAL_RATES = {"velocity": "note.rates", "acceleration": "note.accelerations"}
_SEGMENT = Symbol("z")  # the board's name for any force's segment
_FULL_PARAGRAPH = 8  # sentences
_FEW_STEPS = 3  # too few for a paragraph of their own


class Narrator:
    """Sentences gather until a formula or the end of a paragraph sends them to the note."""

    def __init__(self, note: Document) -> None:
        self._note = note
        self._language = note.language
        self._sentences: list[Text] = []
        self._worked: set[Text] = set()
        self._told: set[Step] = set()  # in the sentence of an earlier step

    def say(self, *sentences: object) -> None:
        """A sentence that repeats the one before is left out."""
        for sentence in map(self._language.text, sentences):
            if sentence not in self._sentences[-1:]:
                self._sentences.append(sentence)

    def end(self) -> None:
        """Close the paragraph."""
        self._note.paragraph(*self._sentences)
        self._sentences = []

    def show(self, equations: Sequence[Text] = (), calculations: Iterable[Calculation] = ()) -> None:
        """Display formulas after the last sentence, which then ends with a colon."""
        fresh = self._not_yet_worked(calculations)
        if equations and fresh:
            self._display(Equation(equations, ";", stacked=True), Equation(fresh))
        elif equations:
            self._display(Equation(equations, stacked=True))
        elif fresh:
            self._display(Equation(fresh))

    def tell(self, steps: Sequence[Step]) -> None:
        done = 0
        for kind, run in groupby(steps, lambda step: step.kind):
            alike = list(run)
            if kind in _GATHERED:
                self._tell_together(alike)
            elif kind is Kind.RATE:
                self._tell_rates(alike)
            else:
                for place in range(done, done + len(alike)):
                    self._tell_first(steps[place:])
            done += len(alike)

    def _display(self, *formulas: Equation) -> None:
        if self._sentences:
            self._sentences[-1] = _with_colon(self._sentences[-1])
        self.end()
        for formula in formulas:
            self._note.add(formula)
            self._worked |= {part.text(self._language) for part in formula.parts if isinstance(part, Calculation)}

    def _not_yet_worked(self, calculations: Iterable[Calculation]) -> list[Calculation]:
        by_text = {each.text(self._language): each for each in calculations}
        return [each for text, each in by_text.items() if text not in self._worked]

    def _show_each(self, steps: Iterable[Step]) -> None:
        """Each step's sums start a line, so that a value stays beside what follows from it."""
        blocks = self._note.blocks
        start = len(blocks)
        for step in steps:
            self.show(calculations=step.calculations)
        for place in range(start, len(blocks) - 1):
            block = blocks[place]
            if isinstance(block, Equation):
                blocks[place] = replace(block, ending=";")

    def _tell_first(self, steps: Sequence[Step]) -> None:
        """Tell the first of these steps, with an eye on those that follow."""
        step = steps[0]
        if step.kind in _OPENINGS and len(self._sentences) > 1:
            self.end()
        if step.kind in KNOWN_TERMS:
            self._work_out_known_terms(steps)
        self._say_why(steps)
        self.show(step.equations, self._with_segments_named([step]))
        if step.tool == "pencil" and len(self._sentences) >= _FULL_PARAGRAPH and len(steps) > _FEW_STEPS:
            self.end()

    def _say_why(self, steps: Sequence[Step]) -> None:
        step = steps[0]
        closing = steps[: len(_CLOSING)]
        if step.kind is Kind.EQUATIONS:
            self.say(Message("note.equations-for", point=step.reason.arguments["point"]))
        elif [each.kind for each in closing] == _CLOSING:
            self.say(Message("note.forces-close", first=_force_of(step), second=_force_of(closing[1])))
            self._told.update(closing[1:])
        elif step not in self._told:
            self.say(step.reason)

    def _work_out_known_terms(self, steps: Sequence[Step]) -> None:
        """All that one construction lays off is worked out first, so that the drawing is told without a break."""
        stage = list(takewhile(lambda step: step.kind in _LAYING_OFF, steps))
        fresh = self._not_yet_worked(calculations_of(stage))
        if not fresh:
            return
        term = fresh[0].result.symbol
        if len(fresh) > 2:  # one term has two sums: its value, and its segment
            self.say(Message("note.known-terms", term=term))
        elif fresh[0].result.unit == "mm":
            self.say(Message("note.known-segment", term=term))
        else:
            self.say(Message("note.known-term", term=term))
        self._show_each(stage)

    def _tell_rates(self, steps: Sequence[Step]) -> None:
        """The sizes first, then the senses."""
        first = steps[0]
        if len(steps) > 1:
            self.say(Message(_SEVERAL_RATES[first.plan]))
        else:
            without_sense = first.reason.arguments | {"sense": ""}
            self.say(Message(_ONE_RATE[first.plan], **without_sense))
        self._show_each(steps)
        if senses := _senses(steps):
            self.say(Message("note.sense", senses=joined("; ", map(self._language.text, senses))))

    def _tell_together(self, steps: Sequence[Step]) -> None:
        calculations = self._with_segments_named(steps)
        if calculations and not self._not_yet_worked(calculations):
            return
        if len(steps) == 1:
            self.say(steps[0].reason)
            self.show(calculations=calculations)
            return
        self.say(Message(_GATHERED[steps[0].kind], forces=[*map(_force_with_image, steps)]))
        self.show(calculations=calculations)
        not_drawn = [_force_of(step) for step in steps if step.kind is Kind.FORCE and step.length is None]
        if not_drawn:
            self.say(Message("note.forces-small", forces=not_drawn))

    def _with_segments_named(self, steps: Iterable[Step]) -> list[Calculation]:
        return [_with_segment_named(each, self._language) for each in calculations_of(steps)]


def calculations_of(steps: Iterable[Step]) -> list[Calculation]:
    calculations = []
    for step in steps:
        calculations += step.calculations
    return calculations


def _with_colon(sentence: Text) -> Text:
    ending = str(sentence[-1])
    if not ending.endswith("."):
        return sentence
    return (*sentence[:-1], ending.removesuffix(".") + ":")


def _senses(steps: Iterable[Step]) -> list[Message]:
    """A clause for the rates that are counter-clockwise, and one for the others."""
    rates: dict[int, list[object]] = {}
    for step in steps:
        if step.sense:
            rates.setdefault(step.sense, []).append(step.calculations[-1].result.symbol)
    return [Message("note.sense-of", rate=symbols, way=sense_of_rotation(sense)) for sense, symbols in rates.items()]


def _force_of(step: Step) -> object:
    return step.reason.arguments.get("force", "")


def _force_with_image(step: Step) -> object:
    """On Zhukovsky's lever, a force is named with the image to which it is carried."""
    image = step.reason.arguments.get("image")
    if image is None:
        return _force_of(step)
    return _force_of(step), "\u00a0→\u00a0", image


def _with_segment_named(calculation: Calculation, language: Language) -> Calculation:
    """In z = F/μ and in F = z·μ, the segment takes the force's name as its index."""
    result = calculation.result
    formula = calculation.formula
    if not isinstance(formula, Operation):
        return calculation
    first, *rest = formula.operands
    if result.symbol == _SEGMENT:
        return Calculation(_segment_of(first, result, language), formula)
    if isinstance(first, Quantity) and first.symbol == _SEGMENT:
        return Calculation(result, replace(formula, operands=(_segment_of(result, first, language), *rest)))
    return calculation


def _segment_of(force: Formula, segment: Quantity, language: Language) -> Quantity:
    if not isinstance(force, Quantity):
        return segment
    (name,) = language.text(force.symbol)  # its index may depend on the language
    if not isinstance(name, Symbol):
        return segment
    return segment.named(Symbol(_SEGMENT.base, name.base + lowered(name.sub), name.sup))
