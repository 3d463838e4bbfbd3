"""A mechanism file's content, read once and kept, since each variant reads it with other parameters."""

from __future__ import annotations

import os
from collections.abc import Mapping
from pathlib import Path

from msgspec import Struct
from msgspec.structs import replace

from graphoan.analytic.dynamics.law import with_law
from graphoan.analytic.unknowns import solved
from graphoan.errors import refusal
from graphoan.mechanism.scheme import Mechanism
from graphoan.mechanism.style import USUAL_STYLE, HouseStyle
from graphoan.reading.look_alikes import read_bytes
from graphoan.reading.scheme import read_scheme
from graphoan.reading.style import read_style
from graphoan.reading.toml_table import LARGEST_FILE, Table, read_table

Parameters = Mapping[str, float | str]


class Source(Struct, frozen=True):
    name: str  # for messages, and for the usual names of outputs
    content: bytes
    path: Path | None = None  # if it came from the disk
    style: HouseStyle = USUAL_STYLE
    style_path: Path | None = None

    @classmethod
    def of_file(cls, path: Path) -> Source:
        return cls(str(path), read_bytes(path, LARGEST_FILE), path)

    @classmethod
    def of_text(cls, text: str | bytes, name: str = "<text>") -> Source:
        if isinstance(text, bytes):
            return cls(name, text)
        try:
            return cls(name, text.encode("utf-8"))
        except UnicodeEncodeError:
            raise refusal("file.not-text", file=name) from None

    def styled(self, path: Path | None, parameters: Parameters) -> Source:
        """In the style of that file; or else of the one that it names itself, which is sought beside it."""
        if path is None and self.style_path is None:
            path = self._own_style(self.table(parameters))
        if path is None:
            return self
        return replace(self, style=read_style(Source.of_file(path).table()), style_path=path)

    def _own_style(self, top: Table) -> Path | None:
        if "style" not in top:
            return None
        folder = self.path.parent if self.path else Path()
        path = folder / top.words("style").replace("\\", "/")
        if not os.path.lexists(path):
            raise top.refusal("style", "file.no-style", path=str(path))
        return path

    def table(self, parameters: Parameters | None = None) -> Table:
        return read_table(self.name, self.content, parameters)

    def mechanism(self, parameters: Parameters) -> Mechanism:
        return with_law(solved(lambda unknowns: read_scheme(self.table({**parameters, **unknowns}), self.style)))
