"""Why a file cannot be written, said with its cure."""

from __future__ import annotations

import errno
import os
import stat
import sys
from pathlib import Path

from graphoan.errors import GraphoanError, refusal

WINDOWS = sys.platform == "win32"
_SHARING_VIOLATIONS = (32, 33, 1224)  # Windows' codes: the file is open, locked in part, or mapped
_PROGRAMS = {".csv": "Excel", ".xlsx": "Excel", ".docx": "Word"}


def require_writable(path: Path) -> None:
    """Find what can be found before any file is touched."""
    for folder in path.parents:
        if os.path.lexists(folder) and not folder.is_dir():
            raise refusal("command.not-a-folder", file=str(path), folder=str(folder))
    if not path.exists():
        return
    if path.is_dir():
        raise refusal("command.is-folder", file=str(path))
    if not path.is_file():
        raise refusal("command.not-a-file", file=str(path))
    if not path.stat().st_mode & stat.S_IWUSR:
        raise refusal("command.read-only", file=str(path))
    # Windows refuses this while Excel or Word holds the file, so there a lock file that a crash has left is harmless.
    path.open("r+b").close()
    if WINDOWS:
        return
    for lock in _lock_files(path):
        if os.path.lexists(lock):
            raise refusal("command.lock-file", file=str(path), lock=str(lock))


def explained(error: OSError, path: Path) -> GraphoanError:
    if error.errno in (errno.ENOSPC, errno.EDQUOT):
        return refusal("command.disk-full", file=str(path))
    if _is_lock(error, path):
        if program := _PROGRAMS.get(path.suffix.lower()):
            return refusal("command.open-in", file=str(path), program=program)
        return refusal("command.open-elsewhere", file=str(path))
    if isinstance(error, PermissionError) or error.errno == errno.EROFS:
        return refusal("command.no-permission", file=str(path))
    return refusal("command.cannot-write", file=str(path), cause=error.strerror or str(error))


def _is_lock(error: OSError, path: Path) -> bool:
    if getattr(error, "winerror", None) in _SHARING_VIOLATIONS or error.errno in (errno.EBUSY, errno.ETXTBSY):
        return True
    # A lock mostly comes as a bare "access denied", for a file that the user has every right to write.
    return isinstance(error, PermissionError) and os.access(path, os.W_OK) and os.access(path.parent, os.W_OK)


def _lock_files(path: Path) -> list[Path]:
    """What Excel, LibreOffice and Word leave beside a file while they have it open."""
    names = [f"~${path.name}", f".~lock.{path.name}#"]
    if path.suffix.lower() == ".docx":
        dropped = min(max(len(path.stem) - 6, 0), 2)  # Word writes its sign over the first letters of a long name
        names.append(f"~${path.name[dropped:]}")
    return [path.with_name(name) for name in names]
