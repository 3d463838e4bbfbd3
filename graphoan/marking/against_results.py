"""Values set against the simulated hands, as data and as a table."""

from __future__ import annotations

from graphoan.language.messages import Language, Message
from graphoan.marking.against import Against, Beside
from graphoan.solution.data import Data, coordinate_data, number

_COLUMNS = ("table.quantity", "accuracy.given", "table.analytical", "accuracy.low", "accuracy.high", "accuracy.where")
_WHERE = {True: "accuracy.inside", False: "accuracy.outside"}


def against_data(against: Against) -> Data:
    values = [_value_data(each) for each in against.values]
    return {
        "student": against.who,
        **coordinate_data(against.drive, against.angle),
        "scales": against.scales,
        "quantities": values,
    }


def _value_data(beside: Beside) -> Data:
    return {
        "name": beside.mark.name,
        "given": beside.mark.given,
        "analytical": beside.mark.expected,
        "low": number(beside.band.low),
        "high": number(beside.band.high),
        "inside": beside.inside,
    }


def against_table(against: Against, language: Language) -> tuple[Message, list[Message], list[list[object]]]:
    """Its caption, header and rows."""
    scales = [against.scales[plan] for plan in ("length", "velocity", "acceleration")]
    angle = against.drive.amount(against.angle)
    caption = Message("accuracy.against", who=against.who or "–", angle=angle, scales=scales)
    header = [Message(column) for column in _COLUMNS]
    return caption, header, [_row(each, language) for each in against.values]


def _row(beside: Beside, language: Language) -> list[object]:
    values = (beside.mark.given, beside.mark.expected, beside.band.low, beside.band.high)
    numbers = [language.number(value or 0.0) for value in values]
    return [beside.mark.name, *numbers, Message(_WHERE[beside.inside])]
