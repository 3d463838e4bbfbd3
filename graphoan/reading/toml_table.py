"""Typed access to a TOML file, in which every refusal names the file, the line and the key."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Collection, Iterator, Mapping
from typing import Any, NamedTuple

from graphoan.errors import GraphoanError, nearest, refusal
from graphoan.language.messages import Message
from graphoan.reading.arithmetic import RESERVED, Node, parse
from graphoan.reading.look_alikes import decoded, latin, mended_toml, require_length
from graphoan.reading.syntax_errors import parsed_toml
from graphoan.reading.toml_file import TomlFile
from graphoan.reading.toml_limits import require_limits

FORMAT = 1
LARGEST_FILE = 256 * 1024
LARGEST_NUMBER = 1e12
MOST_PARAMETERS = 1000
_MOST_ARITHMETIC = 100_000  # characters in one file
_LONGEST_TEXT = 300
_NAME = r"[^\W\d]\w*"
_MOST_NESTED_PARAMETERS = 40
UNITS = {"m": 1.0, "cm": 0.01, "mm": 0.001, "in": 0.0254}
_UNIT_SPELLINGS = {"м": "m", "см": "cm", "мм": "mm"}
_UNIT_WORDS = ("mm", "cm", "kg", "kN", "rpm", "rad", *map(latin, ("мм", "см", "кг", "кН")))


class Evaluated(NamedTuple):
    value: float
    in_degrees: bool  # it is an angle marked in degrees, and so is now in radians


class Source(TomlFile):
    """A file with its parameters, each worked out when it is first wanted."""

    def __init__(self, name: str, text: str) -> None:
        super().__init__(name, text)
        self.parameters = Table(self, (), {})
        self.unaltered: Table | None = None  # the file's top table with its own parameters, if some are overridden
        self._arithmetic = 0
        self._values: dict[str, Evaluated] = {}
        self._open: list[str] = []

    def parameter(self, name: str) -> Evaluated:
        if name in self._values:
            return self._values[name]
        if name not in self.parameters:
            raise refusal("file.unknown-parameter", name=name, cure=self._cure(name))
        if name in self._open or len(self._open) > _MOST_NESTED_PARAMETERS:
            raise refusal("file.circular", names=self._open[-5:])
        self._open.append(name)
        self._values[name] = self.parameters.evaluated(name, self.parameters.raw(name))
        self._open.pop()
        return self._values[name]

    def _cure(self, unknown: str) -> Message:
        if unknown in _UNIT_WORDS:
            return Message("file.number-with-unit")
        return nearest(unknown, self.parameters)

    def value_of(self, name: str) -> float:
        return self.parameter(name).value

    def parsed(self, text: str) -> Node:
        tree = parse(text)
        self._arithmetic += len(text)
        if self._arithmetic > _MOST_ARITHMETIC:
            raise refusal("file.too-much-arithmetic", most=_MOST_ARITHMETIC)
        return tree

    def unmarked(self, node: Node) -> float:
        """The value with every degree mark read as 1, so that `"phi + 30°"` adds degrees to degrees."""
        if node.kind == "°":
            return self.unmarked(node.operands[0])
        if node.kind == "name" and self.parameter(node.name).in_degrees:
            return math.degrees(self.value_of(node.name))
        if node.kind in ("+", "-", "*", "/", "negative"):
            operands = [Node("number", value=self.unmarked(operand)) for operand in node.operands]
            node = Node(node.kind, tuple(operands))
        return node.evaluate(self.value_of)


class Table:
    def __init__(self, source: Source, path: tuple[str, ...], entries: Mapping[str, Any]) -> None:
        self.source = source
        self.path = path
        self.entries = entries

    def __contains__(self, key: str) -> bool:
        return key in self.entries

    def __iter__(self) -> Iterator[str]:
        return iter(self.entries)

    def refusal(self, key: str | None, problem: str, /, **arguments: object) -> GraphoanError:
        path = self.path
        if key is not None:
            path += (key,)
        return GraphoanError(self.source.located(path, Message(problem, **arguments)))

    def allow(self, *keys: str) -> None:
        for key in self.entries:
            if key in keys:
                continue
            if self.path and key in ("units", "gravity", "title", "format", "style", "omit"):
                raise self.refusal(key, "file.unknown-key", key=key, cure=Message("file.belongs-at-top"))
            raise self.refusal(key, "file.unknown-key", key=key, cure=nearest(key, keys))

    def at_most(self, most: int) -> None:
        if len(self.entries) > most:
            raise self.refusal(None, "file.too-many-entries", count=len(self.entries), most=most)

    def names(self, *keys: str) -> set[str]:
        """The words in the strings under these keys, or under all: the parameters that they may use."""
        found: set[str] = set()
        waiting = [self.entries.get(key) for key in keys or self]
        while waiting:
            match waiting.pop():
                case str(text):
                    found.update(re.findall(_NAME, latin(text)))
                case dict(entries):
                    waiting += entries.values()
                case list(items):
                    waiting += items
        return found

    def one_of(self, *keys: str) -> str:
        given = [key for key in keys if key in self]
        if not given:
            raise self.refusal(None, "file.needs-one-of", keys=list(keys))
        if len(given) > 1:
            raise self.refusal(None, "file.only-one-of", keys=list(keys))
        return given[0]

    def optional(self, key: str, read: Callable[[str], float]) -> float | None:
        if key not in self:
            return None
        return read(key)

    def raw(self, key: str) -> Any:
        if key not in self.entries:
            raise self.refusal(None, "file.needs-key", key=key)
        return self.entries[key]

    def table(self, key: str, *, required: bool = False) -> Table:
        if required and key not in self:
            raise self.refusal(None, "file.needs-key", key=key)
        entries = self.entries.get(key, {})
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
        return self.evaluated(key, self.raw(key)).value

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
            value = self.source.unmarked(parse(raw))
        except GraphoanError as error:
            raise GraphoanError(self.source.located((*self.path, key), error.message)) from None
        return self.evaluated(key, value).value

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
        return tuple(self.evaluated(key, item).value for item in items)

    def place(self, key: str) -> complex:
        match self.raw(key):
            case [_, _]:
                return complex(*self.numbers(key))
            case [_, _, _] | [_, _, _, _]:
                raise self.refusal(key, "file.place-with-commas")
        raise self.refusal(key, "file.not-place")

    def evaluated(self, key: str, raw: object) -> Evaluated:
        marked = False
        if isinstance(raw, str):
            raw, marked = self._expression(key, raw)
        if isinstance(raw, bool) or not isinstance(raw, int | float) or raw != raw:
            raise self.refusal(key, "file.not-number")
        if abs(raw) > LARGEST_NUMBER:
            raise self.refusal(key, "file.too-large")
        return Evaluated(float(raw), marked)

    def _expression(self, key: str, text: str) -> Evaluated:
        source = self.source
        try:
            tree = source.parsed(text)
            # Named values first, so that a chain of parameters does not recurse through each tree.
            named = {node.name: source.parameter(node.name) for node in list(tree.walk()) if node.name}
            value = tree.evaluate(source.value_of)
        except GraphoanError as error:
            if "file" in error.message.arguments:
                raise
            raise GraphoanError(source.located((*self.path, key), error.message)) from None
        angles = {name for name, parameter in named.items() if parameter.in_degrees}
        for function, angle in tree.bare_angles(source.value_of, angles):
            source.notify((*self.path, key), Message("file.bare-angle", function=function, angle=angle))
        return Evaluated(value, tree.in_degrees(angles))


def strings_in(value: Any, path: tuple[str, ...] = ()) -> Iterator[tuple[tuple[str, ...], str]]:
    """Each string of a file's entries, with the keys that lead to it."""
    if isinstance(value, str) and path[-1] not in ("title", "style"):
        yield path, latin(value)
    elif isinstance(value, dict):
        for key, each in value.items():
            yield from strings_in(each, (*path, key))
    elif isinstance(value, list):
        for each in value:
            yield from strings_in(each, path)


def read_table(file: str, content: bytes, overrides: Mapping[str, float | str] | None = None) -> Table:
    """The top table, with its format checked and its parameters worked out. `file` names it in messages."""
    require_length(file, content, LARGEST_FILE)
    text = mended_toml(decoded(content, file))
    require_limits(file, text)
    source = Source(file, text)
    top = Table(source, (), parsed_toml(file, text))
    if top.whole("format", FORMAT, 1, 10**6) > FORMAT:
        raise top.refusal("format", "file.newer-format", format=top.raw("format"), known=FORMAT)
    parameters = _parameters(top.table("parameters"))
    if overrides:
        unaltered = Source(file, text)
        unaltered.parameters = Table(unaltered, ("parameters",), parameters)
        source.unaltered = Table(unaltered, (), top.entries)
        parameters = _overridden(top, parameters, overrides)
    source.parameters = Table(source, ("parameters",), parameters)
    for name in parameters:
        source.parameter(name)
    return top


def _parameters(given: Table) -> dict[str, object]:
    given.at_most(MOST_PARAMETERS)
    for name in given:
        if not re.fullmatch(_NAME, name) or name in RESERVED:
            raise given.refusal(name, "file.bad-parameter-name", name=name)
        if name != latin(name) and latin(name) in given:
            raise given.refusal(name, "file.twice", name=name)
    return {latin(name): given.raw(name) for name in given}


def _overridden(top: Table, parameters: dict[str, object], overrides: Mapping[str, float | str]) -> dict[str, object]:
    for name in overrides:
        if latin(name) not in parameters:
            raise top.refusal(None, "file.unknown-parameter", name=name, cure=nearest(name, parameters))
    return parameters | {latin(name): value for name, value in overrides.items()}


def length_unit(top: Table) -> float:
    return UNITS[top.choice("units", UNITS) or "m"]
