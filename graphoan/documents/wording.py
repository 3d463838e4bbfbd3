"""Phrases that several documents, or several chapters of the note, have in common."""

from __future__ import annotations

from collections.abc import Sequence

from graphoan.documents.model import Items
from graphoan.language.formula import Quantity
from graphoan.language.messages import Language, Message
from graphoan.mechanism.quantities import Key
from graphoan.plans.forces.drawn import DrawnPolygon
from graphoan.solution.both_ways import Position

DASH = "–"  # in a cell that has no value
EQUALS = "\u00a0=\u00a0"


def sense_of_rotation(rotation: float) -> Message:
    if rotation > 0:
        return Message("note.counter-clockwise")
    return Message("note.clockwise")


def numbered_position(position: Position) -> Message:
    """Position 1 (φ₁ = 30°)."""
    drive = position.mechanism.drive
    coordinate = position.angle
    if coordinate != drive.coordinate:
        coordinate = drive.rounded(coordinate)  # as the tables have it
    return Message("note.position", number=position.name, angle=(drive.symbol, EQUALS, drive.amount(coordinate)))


def as_read(position: Position, key: Key) -> Quantity:
    """A signed value from the plans, under its symbol."""
    construction = position.construction
    return Quantity(construction.position.names.quantity(key), float(construction.readings[key].number), key.unit)


def polygon_title(polygon: DrawnPolygon) -> Message:
    links = sorted(polygon.links)
    if len(links) > 1:
        return Message("figure.polygon", links=links)
    return Message("figure.link-polygon", links=links)


def with_unit(heading: object, unit: str, language: Language) -> object:
    if not unit:
        return heading
    return heading, ", ", language.unit(unit)


def clauses(parts: Sequence[object], language: Language) -> Items:
    """A list that reads as one sentence: each item ends with a semicolon, and the last with a full stop."""
    items = [language.text((part, ";")) for part in parts[:-1]]
    items += [language.text((part, ".")) for part in parts[-1:]]
    return Items(items)
