"""Typed access to a TOML file, in which every refusal names the file, the line and the key."""

from __future__ import annotations

import math
import re
import tomllib
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from pathlib import Path
from typing import Any

from graphoan.errors import GraphoanError, nearest, refusal
from graphoan.language.messages import Message
from graphoan.reading.arithmetic import RESERVED, Node, parse
from graphoan.reading.key_lines import KeyLines
from graphoan.reading.look_alikes import decoded, latin, mended_toml, read_bytes
from graphoan.reading.syntax_errors import syntax_slip
from graphoan.reading.toml_limits import require_limits

FORMAT = 1
LARGEST_FILE = 256 * 1024
LARGEST_NUMBER = 1e12
MOST_PARAMETERS = 1000
_MOST_ARITHMETIC = 100_000  # characters in one file
_MOST_NOTICES = 50
_LONGEST_TEXT = 300
_MOST_NESTED_PARAMETERS = 40
UNITS = {"m": 1.0, "cm": 0.01, "mm": 0.001, "in": 0.0254}
_UNIT_SPELLINGS = {"м": "m", "см": "cm", "мм": "mm"}
_UNIT_WORDS = ("mm", "cm", "kg", "kN", "rpm", "rad", *map(latin, ("мм", "см", "кг", "кН")))


class Source:
    """One file: its lines for error messages, its parameters, and the doubts raised so far."""

    def __init__(self, name: str, text: str) -> None:
        self.name = name
        self.lines = text.split("\n")
        self.notices: list[Message] = []
        self.parameters = Table(self, (), {})
        self.unaltered: Table | None = None  # the file's top table with its own parameters, if some are overridden
        self.unwritten: set[str] = set()  # the centres of mass that we have named ourselves
        self._told: set[str] = set()
        self._arithmetic = 0
        self._values: dict[str, tuple[float, bool]] = {}
        self._open: list[str] = []

    def parameter(self, name: str) -> tuple[float, bool]:
        """Its value, and whether that is an angle marked in degrees (and so is now in radians)."""
        if name not in self._values:
            if name not in self.parameters:
                cure = Message("file.number-with-unit") if name in _UNIT_WORDS else nearest(name, self.parameters)
                raise refusal("file.unknown-parameter", name=name, cure=cure)
            if name in self._open or len(self._open) > _MOST_NESTED_PARAMETERS:
                raise refusal("file.circular", names=self._open[-5:])
            self._open.append(name)
            self._values[name] = self.parameters.evaluated(name, self.parameters.raw(name))
            self._open.pop()
        return self._values[name]

    def located(self, path: Sequence[str], problem: Message) -> Message:
        place = ".".join(path).replace(".[", "[")
        line = self._key_lines.line_of(path)
        if line is None:
            return Message("file.at-key" if path else "file.in", file=self.name, place=place, problem=problem)
        return Message("file.at-line", file=self.name, line=line, place=place, problem=problem)

    @cached_property
    def _key_lines(self) -> KeyLines:
        return KeyLines(self.lines)

    def notify(self, path: Sequence[str], doubt: Message) -> None:
        """Once for each key, however often its value is read."""
        if len(self.notices) >= _MOST_NOTICES:
            return
        notice = self.located(path, doubt)
        if str(notice) not in self._told:
            self._told.add(str(notice))
            self.notices.append(notice)

    def parsed(self, text: str) -> Node:
        tree = parse(text)
        self._arithmetic += len(text)
        if self._arithmetic > _MOST_ARITHMETIC:
            raise refusal("file.too-much-arithmetic", most=_MOST_ARITHMETIC)
        return tree

    def written(self, points: Iterable[str]) -> list[str]:
        """Those that a message may name."""
        return [point for point in points if point not in self.unwritten]


class Table:
    def __init__(self, source: Source, path: tuple[str, ...], entries: Mapping[str, Any]) -> None:
        self.source, self.path, self.entries = source, path, entries

    def __contains__(self, key: str) -> bool:
        return key in self.entries

    def __iter__(self) -> Iterator[str]:
        return iter(self.entries)

    def refusal(self, key: str | None, problem: str, /, **arguments: object) -> GraphoanError:
        path = self.path if key is None else (*self.path, key)
        return GraphoanError(self.source.located(path, Message(problem, **arguments)))

    def allow(self, *keys: str) -> None:
        for key in self.entries:
            if key not in keys:
                astray = self.path and key in ("units", "gravity", "title", "format")
                cure = Message("file.belongs-at-top") if astray else nearest(key, keys)
                raise self.refusal(key, "file.unknown-key", key=key, cure=cure)

    def at_most(self, most: int) -> None:
        if len(self.entries) > most:
            raise self.refusal(None, "file.too-many-entries", count=len(self.entries), most=most)

    def names(self, *keys: str) -> set[str]:
        """The words in the strings under these keys, or under all: the parameters that they may use."""
        found, waiting = set(), [self.entries.get(key) for key in keys or self]
        while waiting:
            value = waiting.pop()
            if isinstance(value, str):
                found |= set(re.findall(r"[^\W\d]\w*", latin(value)))
            waiting += value.values() if isinstance(value, dict) else value if isinstance(value, list) else ()
        return found

    def one_of(self, *keys: str) -> str:
        given = [key for key in keys if key in self]
        if len(given) != 1:
            raise self.refusal(None, "file.only-one-of" if given else "file.needs-one-of", keys=list(keys))
        return given[0]

    def raw(self, key: str) -> Any:
        if key not in self.entries:
            raise self.refusal(None, "file.needs-key", key=key)
        return self.entries[key]

    def table(self, key: str, *, required: bool = False) -> Table:
        entries = self.raw(key) if required else self.entries.get(key, {})
        if not isinstance(entries, dict):
            raise self.refusal(key, "file.not-table", key=key)
        return Table(self.source, (*self.path, key), entries)

    def tables(self, key: str, most: int | None = None) -> list[Table]:
        rows = self.entries.get(key, [])
        if not isinstance(rows, list) or not all(isinstance(row, dict) for row in rows):
            raise self.refusal(key, "file.not-tables", key=key)
        if most is not None and len(rows) > most:
            raise self.refusal(key, "file.too-many-entries", count=len(rows), most=most)
        return [Table(self.source, (*self.path, key, f"[{n}]"), row) for n, row in enumerate(rows, 1)]

    def words(self, key: str) -> str:
        value = self.raw(key)
        if isinstance(value, bool | dict | list):
            raise self.refusal(key, "file.not-words")
        if len(str(value)) > _LONGEST_TEXT:
            raise self.refusal(key, "file.words-too-long", most=_LONGEST_TEXT)
        return " ".join(re.sub(r"[\x00-\x1f\x7f-\x9f\ufffe\uffff]", " ", str(value)).split())

    def choice(self, key: str, options: Collection[str]) -> str | None:
        if key not in self:
            return None
        word = self.words(key)
        for option in options:
            if _UNIT_SPELLINGS.get(word, latin(word)).casefold() == option.casefold():
                return option
        raise self.refusal(key, "file.not-a-choice", word=word, options=list(options))

    def flag(self, key: str) -> bool:
        value = self.entries.get(key, False)
        if not isinstance(value, bool):
            raise self.refusal(key, "file.not-flag")
        return value

    def number(self, key: str, default: float | None = None) -> float:
        if default is not None and key not in self:
            return default
        return self.evaluated(key, self.raw(key))[0]

    def degrees(self, key: str, default: float | None = None) -> float:
        """An angle. Keys are in degrees already, so `"30°"` means 30, not its radians."""
        if default is not None and key not in self:
            return default
        raw = self.raw(key)
        value, marked = self.evaluated(key, raw)
        if isinstance(raw, str) and abs(value) < 7 and not marked and re.search(r"(?<![a-z_])pi\b|π", raw):
            self.source.notify((*self.path, key), Message("file.radians", value=value))
        if not marked:
            return value
        try:
            value = self._unmarked(parse(raw))
        except GraphoanError as error:
            raise GraphoanError(self.source.located((*self.path, key), error.message)) from None
        return self.evaluated(key, value)[0]

    def _unmarked(self, node: Node) -> float:
        """The value with every degree mark read as 1, so that `"phi + 30°"` adds degrees to degrees."""
        if node.kind == "°":
            return self._unmarked(node.operands[0])
        if node.kind == "name":
            value, marked = self.source.parameter(node.name)
            return math.degrees(value) if marked else value
        if node.kind in ("+", "-", "*", "/", "negative"):
            node = Node(node.kind, tuple(Node("number", value=self._unmarked(part)) for part in node.operands))
        return node.evaluate(lambda name: self.source.parameter(name)[0])

    def positive(self, key: str) -> float:
        value = self.number(key)
        if value < 1 / LARGEST_NUMBER:
            raise self.refusal(key, "file.not-positive", value=value)
        return value

    def whole(self, key: str, default: int, least: int, most: int) -> int:
        value = self.number(key, float(default))
        if not value.is_integer() or not least <= value <= most:
            raise self.refusal(key, "file.not-whole", value=value, least=least, most=most)
        return int(value)

    def numbers(self, key: str) -> tuple[float, ...]:
        items = self.raw(key)
        if not isinstance(items, list) or not items:
            raise self.refusal(key, "file.not-numbers")
        return tuple(self.evaluated(key, item)[0] for item in items)

    def place(self, key: str) -> complex:
        items = self.raw(key)
        if not isinstance(items, list) or len(items) != 2:
            commas = isinstance(items, list) and len(items) in (3, 4)
            raise self.refusal(key, "file.place-with-commas" if commas else "file.not-place")
        return complex(*self.numbers(key))

    def evaluated(self, key: str, raw: object) -> tuple[float, bool]:
        marked = False
        if isinstance(raw, str):
            raw, marked = self._expression(key, raw)
        if isinstance(raw, bool) or not isinstance(raw, int | float) or raw != raw:
            raise self.refusal(key, "file.not-number")
        if abs(raw) > LARGEST_NUMBER:
            raise self.refusal(key, "file.too-large")
        return float(raw), marked

    def _expression(self, key: str, text: str) -> tuple[float, bool]:
        source = self.source
        try:
            tree = source.parsed(text)
            # Named values first, so that a chain of parameters does not recurse through each tree.
            named = {node.name: source.parameter(node.name) for node in list(tree.walk()) if node.name}
            value = tree.evaluate(lambda name: named[name][0])
        except GraphoanError as error:
            if "file" in error.message.arguments:
                raise
            raise GraphoanError(source.located((*self.path, key), error.message)) from None
        angles = {name for name, (_, marked) in named.items() if marked}
        for function, angle in tree.bare_angles(lambda name: named[name][0], angles):
            source.notify((*self.path, key), Message("file.bare-angle", function=function, angle=angle))
        return value, tree.in_degrees(angles)


def open_table(path: Path, overrides: Mapping[str, float | str] | None = None) -> Table:
    """The file's top table, with its format checked and its parameters worked out."""
    text = mended_toml(decoded(read_bytes(path, LARGEST_FILE), str(path)))
    require_limits(str(path), text)
    source = Source(str(path), text)
    top = Table(source, (), _parsed(source, text))
    if top.whole("format", FORMAT, 1, 10**6) > FORMAT:
        raise top.refusal("format", "file.newer-format", format=top.raw("format"), known=FORMAT)
    given = top.table("parameters")
    given.at_most(MOST_PARAMETERS)
    entries = {latin(name): given.raw(name) for name in given}
    for name in given:
        if not re.fullmatch(r"[^\W\d]\w*", name) or name in RESERVED:
            raise given.refusal(name, "file.bad-parameter-name", name=name)
        if name != latin(name) and latin(name) in given:
            raise given.refusal(name, "file.twice", name=name)
    if overrides:
        own = Source(source.name, text)
        own.parameters, source.unaltered = Table(own, ("parameters",), dict(entries)), Table(own, (), top.entries)
    for name, value in (overrides or {}).items():
        if latin(name) not in entries:
            raise top.refusal(None, "file.unknown-parameter", name=name, cure=nearest(name, entries))
        entries[latin(name)] = value
    source.parameters = Table(source, ("parameters",), entries)
    for name in entries:
        source.parameter(name)
    return top


def length_unit(top: Table) -> float:
    return UNITS[top.choice("units", UNITS) or "m"]


def _parsed(source: Source, text: str) -> dict[str, Any]:
    try:
        return tomllib.loads(text)
    except ValueError as error:
        where = re.search(r"line (\d+), column (\d+)\)$", str(error))
        line = int(where[1]) if where else len(text.rstrip().split("\n"))
        written = source.lines[line - 1].strip()
        cause = syntax_slip(written, str(error))
        raise refusal("file.bad-line", file=source.name, line=line, text=written[:120], cause=cause) from None
