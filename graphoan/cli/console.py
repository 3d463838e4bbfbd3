"""Printing that survives any console, a Windows one in cp1251 or cp866 included."""

from __future__ import annotations

import sys
from collections.abc import Sequence
from typing import TextIO

from graphoan.cli.spelling import spelt
from graphoan.language.messages import Language, Message


def printable(text: str, stream: TextIO) -> str:
    if text.isascii():
        return text
    # A plain space and a plain minus, so that a number copied from the terminal is a number.
    return spelt(text.replace("\u00a0", " ").replace("−", "-"), stream.encoding or "utf-8")


def echo(text: str = "") -> None:
    print(printable(text, sys.stdout))


def warn(language: Language, message: object) -> None:
    print(printable(language.say(message), sys.stderr), file=sys.stderr)


def warn_of_notice(language: Language, notice: object) -> None:
    warn(language, Message("command.notice", notice=notice))


def warn_of_error(language: Language, problem: object) -> None:
    warn(language, Message("command.error", problem=problem))


def echo_table(header: Sequence[str], rows: Sequence[Sequence[str]], left: Sequence[int] = (0,)) -> None:
    """Columns of numbers to the right; those listed in `left` to the left."""
    lines = [_printable_cells(line) for line in (header, *rows)]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    lines.insert(1, ["-" * width for width in widths])
    print("\n".join(_padded(line, widths, left) for line in lines))


def _padded(line: Sequence[str], widths: Sequence[int], left: Sequence[int]) -> str:
    cells = (cell.ljust(widths[n]) if n in left else cell.rjust(widths[n]) for n, cell in enumerate(line))
    return "  ".join(cells).rstrip()


def _printable_cells(line: Sequence[str]) -> list[str]:
    return [printable(cell, sys.stdout) for cell in line]
