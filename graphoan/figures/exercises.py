"""The pages of the two exercises: their drawings, with titles and remarks."""

from __future__ import annotations

from collections.abc import Sequence
from typing import assert_never

from graphoan.board.marks import Dot
from graphoan.drawing.blocks import column, grid, lines
from graphoan.drawing.primitives import Figure, Page
from graphoan.exercises.exercise import Exercise, Instant, coefficients
from graphoan.exercises.point_motion import PointMotion
from graphoan.exercises.wheel_train import WheelTrain
from graphoan.figures.captions import LEAST_TEXT_WIDTH, titled
from graphoan.figures.point_motion import trajectory_figure
from graphoan.figures.wheel_train import train_figure
from graphoan.language.messages import Amount, Language, Message
from graphoan.language.text import Symbol, Text


def exercise_pages(
    exercise: PointMotion | WheelTrain, instants: Sequence[Instant], language: Language
) -> dict[str, Page]:
    match exercise:
        case PointMotion():
            figure = trajectory_figure(exercise, instants, language)
            figure = _titled(figure, Message("exercise.point"), exercise, instants, language)
            return {"point": Page.around(figure, exercise.title)}
        case WheelTrain():
            figures = []
            for instant in instants:
                figure = train_figure(exercise, instant, language)
                figures.append(_titled(figure, Message("exercise.wheels"), exercise, [instant], language))
            return {"wheels": Page.around(grid(figures, 20), exercise.title)}
        case _:
            assert_never(exercise)


def _titled(
    figure: Figure, title: Message, exercise: Exercise, instants: Sequence[Instant], language: Language
) -> Figure:
    times = []
    radii = []
    for index, instant in zip(_indices(instants), instants, strict=True):
        times.append((Symbol("t", index), " = ", Amount(instant.time, "s")))
        if "rho" in instant.readings:
            radii.append((Symbol("ρ", index), " = ", Amount(instant.readings["rho"].number, "m")))
    texts = [language.text(radii), *_remarks(exercise, instants, language)]
    body = column([figure, lines(texts, 3.5, max(figure.box.width, LEAST_TEXT_WIDTH))], 6)
    return titled(body, language.text(title), language.text(times), language.text(coefficients(instants[0].scales)))


def _indices(instants: Sequence[Instant]) -> list[str]:
    if len(instants) == 1:
        return [""]
    return [str(n) for n in range(len(instants))]


def _remarks(exercise: Exercise, instants: Sequence[Instant], language: Language) -> list[Text]:
    remarks = []
    if any(map(_shows_centre_of_curvature, instants)):
        remarks.append(Message("exercise.centre"))
    for instant in instants:
        remarks += exercise.remarks(instant.time)
    return [language.text(remark) for remark in remarks]


def _shows_centre_of_curvature(instant: Instant) -> bool:
    marks = (mark for step in instant.board.record.steps for mark in step.marks)
    return any(isinstance(mark, Dot) and mark.aid == "C" for mark in marks)
