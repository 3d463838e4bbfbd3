"""Digests of what this user's graphoan has written, for CSV, where a seal would show as a cell.

It is a cache. Without it a file only counts as somebody's own and is kept, so no failure here is an error.
"""

from __future__ import annotations

import contextlib
import os
import sys
from collections.abc import Iterable
from pathlib import Path

_MOST_DIGESTS = 40_000  # beyond these, the older half is forgotten
_LINE = 65  # bytes


def recall() -> set[str]:
    try:
        return set(_file().read_bytes().decode("ascii", "replace").split())
    except (OSError, RuntimeError):  # the second, where the user has no home folder
        return set()


def remember(digests: Iterable[str]) -> None:
    lines = "".join(f"{each}\n" for each in digests).encode()
    if not lines:
        return
    with contextlib.suppress(OSError, RuntimeError):
        file = _file()
        file.parent.mkdir(parents=True, exist_ok=True)
        if file.exists() and file.stat().st_size > _MOST_DIGESTS * _LINE:
            file.write_bytes(file.read_bytes()[-(_MOST_DIGESTS // 2) * _LINE :])
        # One appending write, so that commands which run side by side keep each other's lines.
        with file.open("ab", buffering=0) as stream:
            stream.write(lines)


def _file() -> Path:
    if folder := os.environ.get("GRAPHOAN_CACHE"):
        return Path(folder) / "written"
    return _users_cache() / "graphoan" / "written"


def _users_cache() -> Path:
    if sys.platform == "win32":
        return Path(os.environ.get("LOCALAPPDATA") or Path.home() / "AppData" / "Local")
    return Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
