"""What is drawn before any position: a synthesis, and the law of motion. Their steps have negative numbers."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from msgspec.structs import replace

from graphoan.board.steps import Step
from graphoan.documents.player.drawings import Drawing
from graphoan.drawing.primitives import Figure, Primitive
from graphoan.figures.dynamics import chart_figure, chart_title
from graphoan.figures.synthesis import synthesis_figure, synthesis_title
from graphoan.figures.vector import vector_figure
from graphoan.language.messages import Language, Message
from graphoan.plans.dynamics.drawn import DrawnDynamics
from graphoan.solution.both_ways import Solution


class Prelude(NamedTuple):
    drawings: list[Drawing]
    steps: list[tuple[int, Step]]


class _Part(NamedTuple):
    """Its figures know their steps by their places in the record."""

    drawings: list[Drawing]
    record: Sequence[Step]


def prelude(solution: Solution, language: Language) -> Prelude:
    parts = []
    if drawn := solution.synthesis:
        drawing = Drawing(synthesis_title(drawn), drawn.scale, synthesis_figure(drawn, language), (drawn.plan,))
        parts.append(_Part([drawing], drawn.record))
    if dynamics := solution.drawn_dynamics:
        parts += _of_dynamics(dynamics, language)
    whole = Prelude([], [])
    first = -sum(len(part.record) for part in parts)
    for drawings, record in parts:
        plans = {plan for drawing in drawings for plan in drawing.plans}
        whole.drawings.extend(each._replace(figure=_counted_from(each.figure, first)) for each in drawings)
        whole.steps.extend((number, step) for number, step in enumerate(record, first) if step.plan in plans)
        first += len(record)
    return whole


def _of_dynamics(drawn: DrawnDynamics, language: Language) -> list[_Part]:
    station, _, _, plan, steps = drawn.positions[drawn.worked]
    title = Message("dynamics.assumed-plan", number=station.name)
    reduction = Drawing(title, plan.scale, vector_figure(plan, station.coordinate, language), (steps[0].plan,))
    charts = [
        Drawing(
            chart_title(chart, drawn.mechanism.drive), chart.scale, chart_figure(chart, drawn, language), (chart.plan,)
        )
        for chart in drawn.charts
    ]
    return [_Part([reduction], plan.record), _Part(charts, drawn.record)]


def _counted_from(figure: Figure, first: int) -> Figure:
    def renumbered(item: Primitive) -> Primitive:
        return replace(item, tag=item.tag._replace(step=first + (item.tag.step or 0)))

    return Figure(tuple(replace(group, items=tuple(map(renumbered, group.items))) for group in figure.groups))
