"""The outputs of one command. Only what graphoan wrote, and nobody has changed since, is replaced."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from enum import Enum, auto
from functools import cached_property
from itertools import count
from pathlib import Path
from typing import NamedTuple

from msgspec import Struct, field

from graphoan.api.outputs import register, seals
from graphoan.api.outputs.transaction import write_all
from graphoan.errors import refusal
from graphoan.language.messages import Message

KEPT = ".kept-"  # note.kept-1.docx
_MOST_NAMED = 12  # files in one notice


class IfChanged(Enum):
    """What to do where an output's name is taken by a file that is somebody's own."""

    SET_ASIDE = auto()  # keep that file under another name
    LEAVE = auto()  # write the other outputs only
    REFUSE = auto()  # write nothing


class Output(NamedTuple):
    body: bytes
    if_changed: IfChanged = IfChanged.SET_ASIDE
    # For the files of a release that kept no digests: proof that one holds nothing of anybody's.
    is_blank: Callable[[bytes, str], bool] | None = None


class Written(NamedTuple):
    paths: list[Path]
    notices: list[Message]


class Batch(Struct):
    outputs: dict[Path, Output] = field(default_factory=dict)
    inputs: set[Path] = field(default_factory=set)

    @classmethod
    def of(cls, contents: Mapping[Path, str | bytes], inputs: Iterable[Path]) -> Batch:
        return cls({path: Output(_encoded(content)) for path, content in contents.items()}, set(inputs))

    def include(self, other: Batch) -> None:
        self.outputs |= other.outputs
        self.inputs |= other.inputs

    def contents(self) -> dict[Path, bytes]:
        """Each file to the byte, with its seal: what is written, and what a caller in Python is given."""
        companions: dict[Path, list[str]] = {}
        for path, digest in self._unsealable().items():
            companions.setdefault(path.parent, []).append(digest)
        return {
            path: seals.sealed(output.body, _suffix(path), companions.get(path.parent, ()))
            for path, output in self.outputs.items()
        }

    def write(self) -> Written:
        evidence = _Evidence(self.outputs)
        changed = [path for path in self.outputs if evidence.is_somebodys(path)]
        left = [path for path in changed if self.outputs[path].if_changed is IfChanged.LEAVE]
        due = Batch({path: output for path, output in self.outputs.items() if path not in left}, self.inputs)
        due._require_free(changed)
        copies = {path: self._free_name(path) for path in changed if path not in left}
        write_all(due.contents(), copies)
        due._remember()
        notices = [Message("command.left-stale", file=str(path)) for path in left]
        if copies:
            notices.append(Message("command.set-aside", files=named(copies.values())))
        return Written(list(due.outputs), notices)

    def _require_free(self, changed: Sequence[Path]) -> None:
        for path in self.outputs:
            if any(_same_file(path, source) for source in self.inputs):
                raise refusal("command.is-input", file=str(path))
        for path, output in self.outputs.items():
            if output.if_changed is IfChanged.REFUSE and path in changed:
                raise refusal("command.changed", file=str(path))

    def _remember(self) -> None:
        register.remember(self._unsealable().values())
        register.remember(_place(path) for path, output in self.outputs.items() if output.is_blank)

    def _unsealable(self) -> dict[Path, str]:
        """The digests of the files whose format has no place for a seal."""
        paths = [path for path in self.outputs if not seals.takes_seal(_suffix(path))]
        return {path: seals.digest(self.outputs[path].body) for path in paths}

    def _free_name(self, path: Path) -> Path:
        names = (path.with_stem(f"{path.stem}{KEPT}{number}") for number in count(1))
        return next(name for name in names if name not in self.outputs and not os.path.lexists(name))


class _Evidence:
    """What is known of the files that stand where the outputs are to go."""

    def __init__(self, outputs: Mapping[Path, Output]) -> None:
        self._outputs = outputs

    def is_somebodys(self, path: Path) -> bool:
        if not os.path.isfile(path):  # noqa: PTH113, since Path.is_file raises for a folder that may not be entered
            return False
        content = _read(path)
        if content is None:
            return True
        return not (self._is_ours(path, content) or self._holds_nothing(path, content))

    def _is_ours(self, path: Path, content: bytes) -> bool:
        if seals.takes_seal(_suffix(path)):
            return seals.is_intact(content, _suffix(path))
        return seals.digest(content) in self._digests

    def _holds_nothing(self, path: Path, content: bytes) -> bool:
        output = self._outputs[path]
        if not content or seals.is_copy(content, output.body, _suffix(path)):
            return True
        # A form written here with a digest that no longer fits has been changed, however blank it looks.
        if output.is_blank is None or _place(path) in self._digests:
            return False
        return output.is_blank(content, _suffix(path))

    @cached_property
    def _digests(self) -> set[str]:
        """Those in the register, and those in the workbooks, which go with the folder to another computer."""
        digests = register.recall()
        for path in self._outputs:
            if _suffix(path) == ".xlsx":
                digests.update(seals.companions_of(_read(path) or b""))
        return digests


def _encoded(content: str | bytes) -> bytes:
    if isinstance(content, str):
        return content.encode("utf-8")
    return content


def named(paths: Iterable[Path]) -> list[object]:
    """For a notice: the first few names, and how many more there are."""
    names: list[object] = [str(path) for path in paths]
    if len(names) > _MOST_NAMED:
        names[_MOST_NAMED:] = [Message("command.more", count=len(names) - _MOST_NAMED)]
    return names


def _place(path: Path) -> str:
    return seals.digest(b"place " + os.fsencode(os.path.realpath(path)))


def _suffix(path: Path) -> str:
    return path.suffix.lower()


def _read(path: Path) -> bytes | None:
    try:
        if path.is_file():
            return path.read_bytes()
    except OSError:
        pass
    return None


def _same_file(path: Path, other: Path) -> bool:
    try:
        return path.samefile(other)
    except OSError:
        return False
