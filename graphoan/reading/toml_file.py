"""A TOML file as messages speak of it: where each key stands, and the doubts raised so far."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cached_property

from graphoan.language.messages import Message
from graphoan.reading.key_lines import KeyLines

_MOST_NOTICES = 50


class TomlFile:
    def __init__(self, name: str, text: str) -> None:
        self.name = name
        self.lines = text.split("\n")
        self.notices: list[Message] = []
        self.unwritten: set[str] = set()  # the centres of mass that we have named ourselves
        self._told: set[str] = set()

    def located(self, path: Sequence[str], problem: Message) -> Message:
        place = ".".join(path).replace(".[", "[")
        line = self._key_lines.line_of(path)
        if line is not None:
            return Message("file.at-line", file=self.name, line=line, place=place, problem=problem)
        if path:
            return Message("file.at-key", file=self.name, place=place, problem=problem)
        return Message("file.in", file=self.name, place=place, problem=problem)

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

    def written(self, points: Iterable[str]) -> list[str]:
        """Those that a message may name."""
        return [point for point in points if point not in self.unwritten]
