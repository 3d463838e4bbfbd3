"""A file to double-click that opens the studio, for people who would rather not type commands."""

from __future__ import annotations

import os
import shlex
import stat
import sys
from pathlib import Path

from graphoan.api.outputs.transaction import write_all
from graphoan.errors import refusal

_OURS = "Made by graphoan shortcut."
_DESKTOP = 0x10  # CSIDL_DESKTOPDIRECTORY


def make_shortcut(folder: Path | None, place: Path | None, lang: str | None = None) -> tuple[Path, Path]:
    """The shortcut, by default on the desktop; and the folder that it opens, which is made if need be."""
    folder = (folder or Path.home() / "graphoan").resolve()
    name, text = launcher(sys.executable, str(folder), lang, on_windows=os.name == "nt")
    path = (place or _desktop()) / name
    if os.path.lexists(path) and not (path.is_file() and _OURS.encode() in path.read_bytes()):
        raise refusal("command.exists", file=str(path))
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise refusal("studio.no-folder", folder=str(folder), cause=error.strerror or "") from None
    write_all({path: text.encode("utf-8")})
    path.chmod(path.stat().st_mode | stat.S_IXUSR)
    return path, folder


def launcher(python: str, folder: str, lang: str | None = None, *, on_windows: bool) -> tuple[str, str]:
    """Its name and its text. It names this very Python, so nothing need be activated or be on the PATH."""
    options = ["--lang", lang] if lang else []
    if not on_windows:
        command = shlex.join([python, "-m", "graphoan", "studio", folder, *options])
        return "graphoan.command", f"#!/bin/sh\n# {_OURS}\nexec {command}\n"
    # The code page is for names in Cyrillic. A final backslash would swallow the quote after it.
    command = " ".join([f'"{python}" -m graphoan studio "{folder}\\."', *options]).replace("%", "%%")
    lines = ["@echo off", f"rem {_OURS}", "chcp 65001 > nul", command, "if errorlevel 1 pause", ""]
    return "graphoan.cmd", "\r\n".join(lines)


def _desktop() -> Path:
    if sys.platform == "win32":
        import ctypes

        # OneDrive moves it, so only Windows knows where it is.
        name = ctypes.create_unicode_buffer(1024)
        if ctypes.windll.shell32.SHGetFolderPathW(None, _DESKTOP, None, 0, name) == 0:
            return Path(name.value)
    desktop = Path.home() / "Desktop"
    return desktop if desktop.is_dir() else Path()
