"""Values set against the simulated hands, as data and as a table."""

from __future__ import annotations

from graphoan.language.messages import Amount, Language, Message
from graphoan.marking.against import Against
from graphoan.solution.data import Data, number


def against_data(against: Against) -> Data:
    values = [
        {"name": each.mark.question.asked.name, "given": each.mark.given, "analytical": each.mark.expected}
        | {"low": number(each.band.low), "high": number(each.band.high), "inside": each.inside}
        for each in against.values
    ]
    return {"student": against.who, "angle": against.angle, "scales": against.scales, "quantities": values}


def against_table(against: Against, language: Language) -> tuple[Message, list[Message], list[list[object]]]:
    """Its caption, header and rows."""
    scales = [against.scales[plan] for plan in ("length", "velocity", "acceleration")]
    caption = Message("accuracy.against", who=against.who or "–", angle=Amount(against.angle, "deg"), scales=scales)
    header = [
        Message(key)
        for key in (
            "table.quantity",
            "accuracy.given",
            "table.analytical",
            "accuracy.low",
            "accuracy.high",
            "accuracy.where",
        )
    ]
    rows: list[list[object]] = [
        [
            each.mark.question.asked.name,
            *(
                language.number(value or 0.0)
                for value in (each.mark.given, each.mark.expected, each.band.low, each.band.high)
            ),
            Message("accuracy.inside" if each.inside else "accuracy.outside"),
        ]
        for each in against.values
    ]
    return caption, header, rows
