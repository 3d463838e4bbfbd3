"""A job's progress as a bar on a terminal."""

from __future__ import annotations

import sys
from collections.abc import Callable
from contextlib import ExitStack

import click

from graphoan.cli.console import printable


class ProgressBar(ExitStack):
    """It opens when the size of the work is known, and closes when that is done, so that no notice lands in it."""

    def __init__(self, least: float, label: str = "") -> None:
        super().__init__()
        self._least = least  # smaller work gets no bar
        self._label = label
        self._advance: Callable[[int], None] | None = None
        self._done = 0

    def show(self, done: int, total: int) -> None:
        if total < self._least or not sys.stderr.isatty():
            return
        if self._advance is None:
            label = printable(self._label, sys.stderr)
            bar = click.progressbar(length=total, label=label, show_pos=bool(label), file=sys.stderr)
            self._advance = self.enter_context(bar).update
        if done > self._done:
            self._advance(done - self._done)
            self._done = done
        if done >= total:
            self.close()
