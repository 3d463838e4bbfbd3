"""The folder that the studio was opened in. Every file that it reads or writes is found through this."""

from __future__ import annotations

import hashlib
import json
import os
import re
import shutil
from contextlib import suppress
from itertools import count
from pathlib import Path, PureWindowsPath
from typing import NamedTuple

from graphoan.api.outputs.batch import KEPT
from graphoan.api.outputs.transaction import write_all
from graphoan.api.source import Source
from graphoan.errors import GraphoanError, refusal
from graphoan.reading.look_alikes import decoded, read_bytes
from graphoan.reading.toml_table import LARGEST_FILE
from graphoan.solution.data import Data

OWN = ".graphoan-studio"  # for unsaved work, and for uploads while the studio runs
LARGEST_UPLOAD = 30_000_000  # bytes
LARGEST_DRAFT = 6_000_000
_ALL_UPLOADS = 1_000_000_000
_MOST_UPLOADS = 4000
_MOST_LISTED = 200
_LONGEST_NAME = 120
_UNSAFE = re.compile(r'[\x00-\x1f<>:"|?*/\\\ud800-\udfff]|^\.|[. ]$')


class Opened(NamedTuple):
    text: str
    digest: str


class Folder:
    def __init__(self, root: Path) -> None:
        self.root = root.resolve()
        self._uploads = f"{OWN}/uploads-{os.urandom(4).hex()}"
        self._uploaded: list[int] = []  # sizes

    def inside(self, name: str) -> Path:
        """Wherever a link may lead."""
        if PureWindowsPath(name).anchor:
            raise refusal("studio.outside", name=name)
        try:
            path = (self.root / name.replace("\\", "/")).resolve()
        except (OSError, ValueError, RuntimeError):
            raise refusal("studio.bad-name", name=name) from None
        if not path.is_relative_to(self.root):
            raise refusal("studio.outside", name=name)
        return path

    def _mechanism_file(self, name: str) -> Path:
        path = self.inside(name)
        for part in name.split("/"):
            _require_safe(part)
        if path.suffix.lower() != ".toml":
            raise refusal("studio.bad-name", name=name)
        return path

    def listed(self) -> list[str]:
        """The mechanism files here and one folder down, the latest first."""
        changed = {}
        for path in (*self.root.glob("*.toml"), *self.root.glob("*/*.toml")):
            name = path.relative_to(self.root).as_posix()
            with suppress(GraphoanError, OSError):
                changed[name] = self._mechanism_file(name).stat().st_mtime
        return sorted(changed, key=changed.__getitem__, reverse=True)[:_MOST_LISTED]

    def open(self, name: str) -> Opened:
        content = read_bytes(self._mechanism_file(name), LARGEST_FILE)
        return Opened(as_text(content, name), _digest(content))

    def save(self, name: str, text: str, digest: str | None, *, replace: bool = False) -> str | None:
        """The new digest; or None if the file there is not the one with this digest.

        With `replace` that file is kept under another name.
        """
        path = self._mechanism_file(name)
        old = read_bytes(path, LARGEST_UPLOAD) if path.exists() else None
        if old and b"\r\n" in old:
            text = text.replace("\n", "\r\n")
        content = Source.of_text(text, name).content
        copies = {}
        if old is not None and old != content and _digest(old) != digest:
            if not replace:
                return None
            names = (path.with_stem(f"{path.stem}{KEPT}{number}") for number in count(1))
            copies[path] = next(each for each in names if not os.path.lexists(each))
        write_all({path: content}, copies)
        return _digest(content)

    def source(self, name: str, text: str) -> Source:
        """With its style, which must lie in this folder too."""
        source = Source.of_text(text, name)
        if "style" not in text:
            return source
        top = source.table()
        if "style" not in top:
            return source
        path = self.inside(str(Path(name).parent / top.words("style")))
        return source.styled(path, {})

    # Unsaved work.

    def _draft(self, key: str) -> Path:
        _require_key(key)
        return self.inside(f"{OWN}/{key}.json")

    def keep_draft(self, key: str, draft: Data | None) -> None:
        if draft is None:
            self._draft(key).unlink(missing_ok=True)
        else:
            write_all({self._draft(key): json.dumps(draft).encode()})

    def draft(self, key: str) -> Data | None:
        with suppress(GraphoanError, ValueError, RecursionError):
            draft = json.loads(read_bytes(self._draft(key), LARGEST_DRAFT))
            if isinstance(draft, dict) and isinstance(draft.get("text"), str):
                return draft
        return None

    def drafts(self) -> list[Data]:
        paths = sorted(self.inside(OWN).glob("*.json"), key=lambda path: -path.lstat().st_mtime)
        found = filter(None, (self.draft(path.stem) for path in paths[:_MOST_LISTED]))
        return [{key: draft.get(key) for key in ("id", "name", "digest", "time", "unsaved")} for draft in found]

    # Uploads.

    def uploads(self, batch: str) -> Path:
        _require_key(batch)
        return self.inside(f"{self._uploads}/{batch}")

    def uploaded(self, batch: str, name: str) -> Path:
        _require_safe(name)
        return self.uploads(batch) / name

    def upload(self, batch: str, name: str, content: bytes) -> Path:
        path = self.uploaded(batch, name)
        if len(self._uploaded) >= _MOST_UPLOADS or sum(self._uploaded) + len(content) > _ALL_UPLOADS:
            raise refusal("studio.too-many-uploads")
        self._uploaded.append(len(content))
        write_all({path: content})
        return path

    def tidy(self) -> None:
        """Uploads are copies, so nothing is lost with them."""
        with suppress(GraphoanError, OSError):
            shutil.rmtree(self.inside(self._uploads), ignore_errors=True)
            self.inside(OWN).rmdir()


def as_text(content: bytes, name: str) -> str:
    return decoded(content, name).replace("\r\n", "\n")


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def _require_safe(name: str) -> None:
    is_device = re.match(r"(con|prn|aux|nul|com\d|lpt\d)(\.|$)", name, re.I)
    if not 0 < len(name.encode(errors="replace")) <= 2 * _LONGEST_NAME or _UNSAFE.search(name) or is_device:
        raise refusal("studio.bad-name", name=name[:_LONGEST_NAME])


def _require_key(key: str) -> None:
    if not re.fullmatch("[0-9a-f]{8,32}", key):
        raise refusal("studio.bad-name", name=key[:_LONGEST_NAME])
