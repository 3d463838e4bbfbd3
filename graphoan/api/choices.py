"""What a front end may offer its user to choose from."""

from __future__ import annotations

from graphoan.board.hand import PRESETS
from graphoan.board.tools import INSTRUMENTS, Tools
from graphoan.mechanism.options import METHODS, PAPERS, STANDARDS
from graphoan.reading.look_alikes import straightened
from graphoan.reading.scheme import MOST_POSITIONS

__all__ = ["INSTRUMENTS", "METHODS", "MOST_POSITIONS", "PAPERS", "PRESETS", "STANDARDS", "Tools", "typed_number"]


def typed_number(text: str) -> float:
    """With a decimal point or comma, and perhaps a degree sign. Anything else is a ValueError."""
    return float(straightened(text).replace(",", ".").rstrip("°"))
