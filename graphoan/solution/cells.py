"""A measured value as a table shows it: never with more confidence than its segment allows."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence

from msgspec import Struct

from graphoan.language.messages import Amount, Language, Message
from graphoan.mechanism.quantities import Key
from graphoan.solution.both_ways import Position
from graphoan.solution.comparison import SHORT_SEGMENT, size_of

_NOISE = 1e-9


class Cell(Struct, frozen=True):
    value: float  # NaN where the plan gives none
    rough: bool = False  # from a short segment
    under: float | None = None  # the segment is too short to read, and shows only that the size is under this

    def written(self, number: str, language: Language) -> str:
        if self.under is not None:
            return "<" + language.number(_rounded_up(self.under), 2)
        return "≈" + number if self.rough else number


def measured_cell(position: Position, key: Key, sense: int = 1) -> Cell:
    construction = position.construction
    reading = construction.readings.get(key)
    if reading is None:
        return Cell(math.nan)
    value = sense * float(size_of(reading.value))
    if key.kind == "ak":
        return _coriolis_cell(position, key, value)
    if reading.segment is None or reading.per_mm is None:
        return Cell(value)
    if reading.segment < 1e-6 and position.is_zero(key):
        return Cell(0.0)
    return _read_cell(value, reading.segment, reading.per_mm, construction.instruments.shortest)


def ordinate_cell(value: float, scale: float, shortest: float) -> Cell:
    """Of a value that was read off a diagram."""
    return _read_cell(value, abs(value) / scale, scale, shortest)


def _read_cell(value: float, segment: float, per_mm: float, shortest: float) -> Cell:
    if segment < shortest - _NOISE:
        return Cell(value, under=float(shortest * per_mm))
    return Cell(value, rough=bool(_NOISE < segment < SHORT_SEGMENT - _NOISE))


def _coriolis_cell(position: Position, key: Key, value: float) -> Cell:
    """It is calculated as 2·ω·v_r, so it is as sure as those two are."""
    guide = position.mechanism.slide_of(key.link).guide
    factors = [measured_cell(position, each) for each in (Key("omega", link=guide), Key("vr", link=key.link))]
    if any(factor == Cell(0.0) for factor in factors):
        return Cell(0.0)
    if any(factor.under for factor in factors):
        return Cell(value, under=2 * math.prod(factor.under or abs(factor.value) for factor in factors))
    return Cell(value, rough=any(factor.rough for factor in factors))


def _rounded_up(value: float) -> float:
    """To two digits."""
    unit = 10.0 ** (math.floor(math.log10(value)) - 1)
    return math.ceil(value / unit - 1e-6) * unit


def aligned(cells: Sequence[Cell], language: Language) -> list[str]:
    """To the same decimal place, which gives the larger values three digits. None gets under two, or over four."""
    sizes = sorted(abs(cell.value) for cell in cells if abs(cell.value) > _NOISE and cell.under is None)
    usual = min(sizes[-1], 4 * sizes[len(sizes) // 2]) if sizes else 100
    return [cell.written(_number(cell, _decimals(usual, 3), language), language) for cell in cells]


def _number(cell: Cell, decimals: int, language: Language) -> str:
    if abs(cell.value) < _NOISE:
        return "0"
    if math.isfinite(cell.value):
        fewest = _decimals(abs(cell.value), 1 if cell.rough else 2)
        decimals = min(max(decimals, fewest), _decimals(abs(cell.value), 4))
    return language.fixed(cell.value, decimals)


def _decimals(size: float, digits: int) -> int:
    return min(max(digits - 1 - math.floor(math.log10(size) + 1e-9), 0), 6)


def footnotes(cells: Iterable[Cell]) -> list[Message]:
    """What the signs in these cells mean."""
    cells = list(cells)
    notes = []
    if any(cell.rough for cell in cells):
        notes.append(Message("sheet.short", length=Amount(SHORT_SEGMENT, "mm")))
    if any(cell.under is not None for cell in cells):
        notes.append(Message("sheet.unreadable"))
    return notes
