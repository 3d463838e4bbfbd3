"""What an earlier run has left beside this run's outputs. It is pointed out, and never deleted."""

from __future__ import annotations

import os
import re
from collections.abc import Collection, Iterable
from itertools import count, takewhile
from pathlib import Path

from graphoan.api.outputs.batch import KEPT
from graphoan.api.outputs.file_names import sheet_path

_NOT_AN_OUTPUT = re.compile(rf"^\.|^~\$|{re.escape(KEPT)}\d+\.\w+$")  # drafts, lock files, and files set aside
_DRAWINGS = [
    f"{name}.svg"
    for name in ("synthesis", "dynamics", "position", "velocity", "acceleration", "forces", "point", "wheels")
]


def stale_drawings(folder: Path, current: Collection[Path]) -> list[Path]:
    """Those that `draw` writes for another kind of file."""
    return [path for path in _others(folder, current) if path.name in _DRAWINGS]


def stale_sheets(first: Path, written: int) -> list[Path]:
    """Those that follow the last of this run's."""
    further = (sheet_path(first, number) for number in count(written + 1))
    return list(takewhile(os.path.exists, further))


def stale_pages(folder: Path, current: Collection[Path]) -> list[Path]:
    """Those of students who are not in the table, and overlays that this run could not draw."""
    endings = (".html", "-overlay.svg", "-overlay.pdf", "-marked.pdf")
    return [path for path in _others(folder, current) if path.name.endswith(endings)]


def stale_folders(root: Path, current: Collection[Path]) -> list[Path]:
    """Other folders that hold files named as the `current` ones, which lie in the variants' folders."""
    names = {path.name for path in current}
    others = _others(root, {path.parent for path in current})
    return [folder for folder in others if any(os.path.lexists(folder / name) for name in names)]


def _others(folder: Path, current: Iterable[Path]) -> list[Path]:
    try:
        entries = sorted(folder.iterdir())
    except OSError:
        return []
    # On Windows, a name that differs from a current one in letter case is the same file.
    ours = {os.path.realpath(path) for path in current}
    return [path for path in entries if os.path.realpath(path) not in ours and not _NOT_AN_OUTPUT.search(path.name)]
