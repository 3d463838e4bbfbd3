"""The record as scenes: for each step, the drawing that it is on, its tool and its caption."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple, TypedDict

from graphoan.board.marks import Arc, Line
from graphoan.board.steps import Step
from graphoan.documents.player.drawings import Drawing
from graphoan.documents.player.markup import inline_text
from graphoan.documents.player.preludes import Prelude
from graphoan.language.messages import Amount, Language, Message
from graphoan.plane import Point, dot, heading, unit
from graphoan.solution.both_ways import Position, Solution

_SHORTEST_STROKE = 1  # mm along a set square; with less to draw, it is shown drawing the usual stroke
_USUAL_STROKE = 20

# From where a tool starts, or the compass's needle stands, to where the pencil ends.
Move = tuple[Point, Point]
ToolInUse = TypedDict("ToolInUse", {"kind": str, "from": list[float], "to": list[float]})


class Scene(TypedDict):
    """As `player.js` reads it. The texts are HTML."""

    step: int | None
    drawing: int
    link: str | None
    tool: ToolInUse | None
    reason: str
    formulas: list[str]
    length: str


class _Numbered(NamedTuple):
    number: int | None  # in the position's record, by which the drawings know the step's marks
    step: Step


def scenes(
    solution: Solution, position: Position, drawings: Sequence[Drawing], before: Prelude, language: Language
) -> list[Scene]:
    drawing_of_plan: dict[str, int] = {}
    for place, drawing in enumerate(drawings):
        drawing_of_plan |= dict.fromkeys(drawing.plans, place)
    return [
        Scene(
            step=number,
            drawing=drawing_of_plan.get(step.plan, 0),
            link=step.link,
            tool=_tool(step, position.angle),
            reason=inline_text(step.reason, language),
            formulas=_formulas(step, language),
            length=_length(step, language),
        )
        for number, step in (*before.steps, *_steps_shown(solution, position))
    ]


def _steps_shown(solution: Solution, position: Position) -> list[_Numbered]:
    """The extreme positions come when the position is complete; their marks carry no step, and appear with the last."""
    steps = [_Numbered(number, step) for number, step in enumerate(position.construction.record)]
    if solution.mechanism.static:
        steps = [each for each in steps if each.step.plan != "acceleration"]
    if not solution.mechanism.style.shows("lever"):
        steps = [each for each in steps if each.step.plan != "lever"]
    extremes = solution.output_extremes
    if extremes is None:
        return steps
    complete = next(place for place, each in enumerate(steps) if each.step.plan != "position")
    return steps[:complete] + [_Numbered(None, step) for step in extremes.steps] + steps[complete:]


def _formulas(step: Step, language: Language) -> list[str]:
    sums = [calculation.text(language) for calculation in step.calculations]
    return [inline_text(text, language) for text in step.equations + sums]


def _length(step: Step, language: Language) -> str:
    if step.length is None:
        return ""
    return inline_text(Message("player.length", length=Amount(step.length, "mm")), language)


def _tool(step: Step, angle: float) -> ToolInUse | None:
    move = _move(step, angle)
    if move is None or step.plan == "pins":
        return None
    start, end = move
    return {"kind": step.tool, "from": _on_screen(start), "to": _on_screen(end)}


def _move(step: Step, angle: float) -> Move | None:
    """Along the last arc or line that the step's tool has drawn, or else where its ruler lies."""
    for mark in reversed(step.marks):
        if step.tool == "compass" and isinstance(mark, Arc):
            return _of_compass(mark, angle)
        if step.tool == "square" and isinstance(mark, Line):
            return _of_set_square(mark)
    return step.span


def _of_compass(arc: Arc, angle: float) -> Move:
    """On a whole circle, the pencil ends at `angle`."""
    if arc.stops:
        return arc.centre, arc.stops[0]
    return arc.centre, arc.centre + arc.radius * heading(angle)


def _of_set_square(line: Line) -> Move:
    distances = [dot(line.direction, stop - line.through) for stop in line.stops]
    stroke = max(distances, key=abs, default=0.0)
    if abs(stroke) <= _SHORTEST_STROKE:
        stroke = _USUAL_STROKE
    return line.through, line.through + unit(line.direction) * stroke


def _on_screen(point: Point) -> list[float]:
    """There y runs downward."""
    return [round(float(point.real), 2), round(-float(point.imag), 2)]
