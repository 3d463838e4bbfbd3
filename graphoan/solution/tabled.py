"""What the tables of results hold, on the sheet and in the note alike."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

from graphoan.language.messages import Message
from graphoan.language.text import Symbol
from graphoan.mechanism.driver import Turner
from graphoan.mechanism.links import FRAME
from graphoan.mechanism.pairs import Slide
from graphoan.mechanism.quantities import Key
from graphoan.mechanism.scheme import Mechanism
from graphoan.solution.both_ways import UNSURE, Position
from graphoan.solution.cells import Cell, footnotes, measured_cell
from graphoan.solution.comparison import size_of

_KINDS = {"velocity": ("v", "omega"), "acceleration": ("a", "epsilon")}


class Series(NamedTuple):
    """One quantity over some positions, named and signed as the plans have it."""

    symbol: Symbol
    unit: str
    cells: list[Cell]


def table_keys(mechanism: Mechanism, plan: str) -> list[Key]:
    letter, rate = _KINDS[plan]
    chain = mechanism.chain
    keys = [Key(letter, point) for point in chain.owners if point not in mechanism.links[FRAME].points]
    for slide in mechanism.slides:
        if slide.guide != FRAME:
            keys += _keys_on_moving_guide(mechanism, slide, letter)
    fixed = {FRAME, *(drive.link for drive in mechanism.drives if isinstance(drive, Turner))}
    turning = [link for link in mechanism.moving if fixed.isdisjoint(chain.turning_with(link))]
    return keys + [Key(rate, link=link) for link in turning if _speaks_for_family(mechanism, link)]


def _speaks_for_family(mechanism: Mechanism, link: str) -> bool:
    """A block turns with its guide, and a piston with its barrel, so one row serves both."""
    if any(drive.link == link for drive in mechanism.drives):
        return False
    return len(mechanism.links[link].points) > 1 or any(link == slide.guide for slide in mechanism.slides)


def _keys_on_moving_guide(mechanism: Mechanism, slide: Slide, letter: str) -> list[Key]:
    keys = []
    if not mechanism.translates(slide.guide):
        keys.append(Key(letter, slide.point, link=slide.guide))
        if letter == "a":
            keys.append(Key("ak", link=slide.slider))
    return [*keys, Key(letter + "r", link=slide.slider)]


def read(positions: Sequence[Position], key: Key) -> list[float]:
    readings = (position.construction.readings for position in positions)
    return [float(size_of(each[key].value)) if key in each else math.nan for each in readings]


def column_name(position: Position, plan: str) -> str:
    return position.name + "*" if position.unsure(plan) else position.name


def table_notes(positions: Sequence[Position], plan: str, series: Sequence[Series]) -> list[Message]:
    notes = footnotes(cell for each in series for cell in each.cells)
    if any(position.unsure(plan) for position in positions):
        notes.append(Message("sheet.unsure", percent=UNSURE))
    return notes


def tabled(positions: Sequence[Position], plan: str) -> list[Series]:
    mechanism = positions[0].mechanism
    found = []
    for key in table_keys(mechanism, plan):
        symbol, sense = positions[0].lookup.found_as(key)
        cells = [measured_cell(position, key, sense) for position in positions]
        if driver := next((drive for drive in mechanism.drives if (drive.pin, "") == (key.point, key.link)), None):
            # It is calculated and laid off, not found: read back, it would waver with the coefficient.
            cells = [Cell(mechanism.driver_at(each.angle, driver).pin_rate(plan)) for each in positions]
        only_if_found = key.link and key.kind in ("v", "a", "ak")
        if not (only_if_found and all(math.isnan(cell.value) for cell in cells)):
            found.append(Series(symbol, key.unit, cells))
    return found
