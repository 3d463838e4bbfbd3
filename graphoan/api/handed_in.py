"""What a class has handed in: tables, drawings, and folders of both."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from graphoan.api.request import Request
from graphoan.errors import refusal
from graphoan.language.messages import Message
from graphoan.reading.drawings.files import is_drawing

MOST_FILES = 2000
_TABLES = (".csv", ".tsv", ".txt", ".xlsx", ".docx")
_OWN_OUTPUTS = ("-marked.pdf", "-overlay.pdf", "-overlay.svg")


class HandedIn(NamedTuple):
    tables: list[Path]
    drawings: list[Path]


def handed_in(request: Request, paths: Sequence[Path], others: Sequence[Path]) -> HandedIn:
    """`others` are the lecturer's own files, which may lie in the same folder."""
    own = {path.resolve() for path in (*others, *request.inputs)}
    files = []
    for path in paths:
        if path.is_dir():
            files += _in_folder(request, path, own)
        else:
            files.append(path)
    files = list(dict.fromkeys(files))
    tables = [path for path in files if not is_drawing(path)]
    drawings = [path for path in files if is_drawing(path)]
    return HandedIn(tables, drawings)


def _in_folder(request: Request, folder: Path, own: set[Path]) -> list[Path]:
    try:
        inside = sorted(path for path in folder.iterdir() if not path.name.startswith((".", "~$")))
    except OSError as error:
        raise refusal("handed.unreadable-folder", folder=str(folder), cause=error.strerror or "") from None
    inside = [path for path in inside if path.resolve() not in own and not path.name.endswith(_OWN_OUTPUTS)]
    files = [path for path in inside if path.is_file() and (is_drawing(path) or path.suffix.lower() in _TABLES)]
    if not files or len(files) > MOST_FILES:
        raise refusal("handed.odd-folder", folder=str(folder), count=len(files), most=MOST_FILES)
    if passed_over := [path.name for path in inside if path not in files]:
        request.notify(Message("handed.passed-over", folder=str(folder), names=passed_over[:20]))
    return files
