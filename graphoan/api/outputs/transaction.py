"""Several files written together: all of them, or none."""

from __future__ import annotations

import contextlib
import os
import shutil
import signal
import threading
import time
from collections.abc import Iterator, Mapping
from pathlib import Path

from msgspec import Struct

from graphoan.api.outputs import obstacles
from graphoan.errors import refusal

_PAUSES = (0.05, 0.1, 0.2, 0.4)  # seconds; on Windows a virus scanner holds a new file for a moment


class _Change(Struct):
    path: Path
    draft: Path  # the new content, until it takes the file's place
    backup: Path | None  # a copy of the old content, if there is any
    keep_backup: bool
    begun: bool = False


def write_all(contents: Mapping[Path, bytes], copies: Mapping[Path, Path] | None = None) -> None:
    """`copies` gives, for some of the files, a free name under which their present content is to stay.

    Old content is copied and not moved away, so no file is missing at any moment.
    """
    copies = copies or {}
    changes: list[_Change] = []
    folders: list[Path] = []
    try:
        for path in contents:
            with _blaming(path):
                obstacles.require_writable(path)
        for path, content in contents.items():
            change = _planned(path, copies.get(path))
            changes.append(change)
            with _blaming(path):
                _make_folder(path.parent, folders)
                change.draft.write_bytes(content)
                if change.backup:
                    shutil.copy2(path, change.backup, follow_symlinks=False)
        for change in changes:
            change.begun = True
            with _blaming(change.path):
                _replace(change.draft, change.path)
    except BaseException:
        with _uninterrupted():
            _roll_back(changes, folders)
        raise
    with _uninterrupted():
        for change in changes:
            if not change.keep_backup:
                _discard(change.backup)


def _planned(path: Path, copy: Path | None) -> _Change:
    # Short names, since the file's own may be as long as the system allows.
    draft = path.with_name(f".{os.urandom(6).hex()}.part")
    backup = None
    if os.path.lexists(path):
        backup = copy or draft.with_suffix(".old")
    return _Change(path, draft, backup, keep_backup=copy is not None)


def _make_folder(folder: Path, made: list[Path]) -> None:
    missing = [each for each in (folder, *folder.parents) if not each.exists()]
    for each in reversed(missing):
        made.append(each)
        each.mkdir(exist_ok=True)


def _replace(source: Path, target: Path) -> None:
    if obstacles.WINDOWS:
        for pause in _PAUSES:
            with contextlib.suppress(PermissionError):
                source.replace(target)
                return
            time.sleep(pause)
    source.replace(target)


def _roll_back(changes: list[_Change], folders: list[Path]) -> None:
    # The draft tells whether a file was replaced: Ctrl+C may come between the deed and any note of it.
    stuck = []
    for change in reversed(changes):
        if change.begun and not os.path.lexists(change.draft):
            try:
                _restore(change)
            except OSError:
                stuck.append(change)
        else:
            _discard(change.draft)
            _discard(change.backup)
    for folder in reversed(folders):
        with contextlib.suppress(OSError):
            folder.rmdir()
    if stuck:
        files = [str(change.path) for change in stuck]
        backups = [str(change.backup or "–") for change in stuck]
        raise refusal("command.not-restored", files=files, copies=backups)


def _restore(change: _Change) -> None:
    if change.backup:
        _replace(change.backup, change.path)
    else:
        change.path.unlink(missing_ok=True)


def _discard(path: Path | None) -> None:
    if path:
        with contextlib.suppress(OSError):
            path.unlink()


@contextlib.contextmanager
def _blaming(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise obstacles.explained(error, path) from None


@contextlib.contextmanager
def _uninterrupted() -> Iterator[None]:
    """A second Ctrl+C must not stop the tidying. Only the main thread ever gets one."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    handler = signal.signal(signal.SIGINT, signal.SIG_IGN)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, handler)
