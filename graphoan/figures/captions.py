"""What stands round a plan: its title and coefficient above, and the attributes that let it be measured."""

from __future__ import annotations

from graphoan.drawing.blocks import column, lines
from graphoan.drawing.primitives import Figure
from graphoan.language.formula import Quantity
from graphoan.language.messages import Language
from graphoan.language.text import Text
from graphoan.mechanism.driver import Driver

TITLE_HEIGHT = 5.0
LEAST_TEXT_WIDTH = 150
RED = "#c62828"  # of what a hand drew, over the right plan


def plan_data(plan: str, angle: float, scale: float) -> dict[str, str]:
    return {"plan": plan, "angle": f"{angle:.12g}", "scale": repr(float(scale))}


def coefficient(scale: Quantity, language: Language) -> Text:
    return language.text(scale.shown())


def stated_coordinate(drive: Driver, coordinate: float) -> tuple[object, ...]:
    """As "φ₁ = 30°", to go into a message."""
    return drive.symbol, " = ", drive.amount(coordinate)


def coordinate_heading(drive: Driver, language: Language) -> Text:
    """As "φ₁, °", for an axis or a table."""
    return drive.symbol, f", {language.unit(drive.unit)}"


def titled(figure: Figure, title: Text, *notes: Text, height: float = TITLE_HEIGHT) -> Figure:
    width = max(figure.box.width, LEAST_TEXT_WIDTH)
    under = lines(notes, 3.5 if height >= TITLE_HEIGHT else 2.5, width, centred=True)
    gap = min(height, TITLE_HEIGHT)
    return column([column([lines([title], height, width, centred=True), under], gap / 2), figure], gap)
