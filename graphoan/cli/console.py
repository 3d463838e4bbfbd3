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
    table = _laid_out([header, *rows], left)
    printed = printable(table, sys.stdout)
    if len(printed) != len(table):  # some signs are spelt out, and their columns must be wider
        printed = _laid_out([[printable(cell, sys.stdout) for cell in line] for line in (header, *rows)], left)
    print(printed)


def _laid_out(lines: Sequence[Sequence[str]], left: Sequence[int]) -> str:
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    form = "  ".join(f"{{:{'<' if n in left else '>'}{width or ''}}}" for n, width in enumerate(widths))
    rule = ["-" * width for width in widths]
    return "\n".join(form.format(*line).rstrip() for line in (lines[0], rule, *lines[1:]))
