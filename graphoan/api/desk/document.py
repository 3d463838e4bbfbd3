"""A mechanism file's text, changed key by key. Its comments, its order and its parameters stay as they were."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Any

import tomlkit
from tomlkit.exceptions import TOMLKitError

from graphoan.errors import refusal
from graphoan.language.text import levelled
from graphoan.reading.look_alikes import latin, mended_toml

KeyPath = Sequence[str | int]
_DIGITS = 5
_MOST_ALIASES = 5  # parameters that only name the next; they may go round in a circle
_DOTTED = ("points", "masses")  # in a link


def tidy(value: float, digits: int = _DIGITS) -> int | float:
    """As a person would write it."""
    rounded = float(f"{round(value, 15):.{digits}g}")
    return int(rounded) if rounded.is_integer() else rounded


def _plain(key: object) -> str:
    return levelled(latin(str(key)))


class Document:
    def __init__(self, text: str) -> None:
        try:
            self._top = tomlkit.parse(mended_toml(text))
        except TOMLKitError:
            raise refusal("studio.mend-the-text") from None

    @property
    def text(self) -> str:
        """With one empty line above each table, or above its comment."""
        text = re.sub(r"(?m)^([^#\n].*\n)(?=\[\[?[\w.]+\]\]?$)", r"\1\n", tomlkit.dumps(self._top))
        return re.sub(r"\n\n\n+", "\n\n", text).rstrip("\n") + "\n"

    def get(self, *path: str | int) -> Any:
        found: Any = self._top
        for part in path:
            key = _key_in(found, part)
            if key is None:
                return None
            found = found[key]
        return found

    def set(self, path: KeyPath, value: object) -> None:
        if len(path) == 4 and path[2] in _DOTTED and self.get(*path[:3]) is None:
            self._parent(path[:3]).append(tomlkit.key([*map(str, path[2:])]), _item(value))
            self._top = tomlkit.parse(tomlkit.dumps(self._top))
            return
        is_first_link = path[0] == "links" and "links" not in self._top
        parent = self._parent(path)
        key = _key_in(parent, path[-1])
        if key is not None and parent[key] == value:
            return
        parent[path[-1] if key is None else key] = _item(value)
        if is_first_link and "sketch" in self._top:
            self._top["sketch"] = self._top.pop("sketch")  # so that it comes after the links

    def assign(self, path: KeyPath, value: object) -> None:
        """Where the file gives only a parameter's name, a number goes to that parameter."""
        for _ in range(_MOST_ALIASES):
            old = self.get(*path)
            if not (isinstance(value, int | float) and isinstance(old, str) and self.is_parameter(old.strip())):
                break
            path = ("parameters", old.strip())
        self.set(path, value)

    def is_parameter(self, name: str) -> bool:
        return self.get("parameters", name) is not None

    def remove(self, *path: str | int) -> None:
        """A table that this leaves empty goes too."""
        parent = self.get(*path[:-1])
        key = _key_in(parent, path[-1])
        if key is None:
            return
        del parent[key]
        if not parent and len(path) > 1 and not isinstance(path[-2], int):
            self.remove(*path[:-1])

    def append(self, name: str, entries: dict[str, object]) -> None:
        """To an array of tables. A single table becomes its first."""
        rows = self.get(name)
        if not isinstance(rows, list):
            first = [rows.unwrap()] if rows else []
            self.remove(name)
            self._top[name] = tomlkit.aot()
            for row in first:
                self.get(name).append(row)
        self.get(name).append(entries)

    def _parent(self, path: KeyPath) -> Any:
        found: Any = self._top
        for depth, part in enumerate(path[:-1]):
            if _key_in(found, part) is None:
                self._open(found, path, depth)
            found = found[_key_in(found, part)]
        return found

    def _open(self, parent: Any, path: KeyPath, depth: int) -> None:
        if isinstance(path[depth], int) or isinstance(path[depth + 1], int):
            raise refusal("studio.mend-the-text")
        is_of_links = path[0] == "links"
        if depth == 0:
            parent[path[depth]] = tomlkit.table(is_super_table=is_of_links)
        elif depth == 1 and is_of_links:
            parent[path[depth]] = tomlkit.table(is_super_table=False)
        else:
            parent[path[depth]] = tomlkit.inline_table()


def _key_in(container: Any, wanted: str | int) -> Any:
    """A Cyrillic А in the file is the point A."""
    if isinstance(container, list):
        return wanted if isinstance(wanted, int) and 0 <= wanted < len(container) else None
    if isinstance(container, dict):
        return next((key for key in container if _plain(key) == _plain(wanted)), None)
    return None


def _item(value: object) -> object:
    if not isinstance(value, dict):
        return value
    pairs = (f"{tomlkit.key(key).as_string()} = {tomlkit.item(_item(each)).as_string()}" for key, each in value.items())
    return tomlkit.value("{ " + ", ".join(pairs) + " }")
