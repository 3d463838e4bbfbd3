"""The samples, as files to start from."""

from __future__ import annotations

import os
import re
import textwrap
from pathlib import Path
from typing import NamedTuple

from graphoan.api.outputs.transaction import write_all
from graphoan.errors import nearest, refusal
from graphoan.language.messages import ENGLISH, Language, Message, catalogue

_PACKAGE = Path(__file__).parent.parent
_COMMENT = re.compile(r"(?m)(?P<block>^#[^\r\n]*(?:\r?\n#[^\r\n]*)*)|#[^\r\n]*")
_WIDTH = 100


class Sample(NamedTuple):
    path: Path

    @property
    def is_table(self) -> bool:
        return self.path.suffix != ".toml"

    @property
    def title(self) -> Message:
        if self.is_table:
            return Message("command.a-table")
        return Message(f"sample.{self.path.stem}")

    def content(self, language: Language) -> bytes:
        """With its title and comments in that language. It has no seal: it is the user's own file from the start."""
        content = self.path.read_bytes()
        if self.is_table or language.code == ENGLISH.code:
            return content
        titled = content.replace(self._title_line(ENGLISH), self._title_line(language)).decode("utf-8")
        return _COMMENT.sub(lambda comment: _translated(comment, language), titled).encode("utf-8")

    def write(self, output: Path | None, language: Language) -> Path:
        """To a file or into a folder, by default the current one; never over anything."""
        target = output or Path()
        if target.is_dir():
            target /= self.path.name
        if os.path.lexists(target):
            raise refusal("command.exists", file=str(target))
        write_all({target: self.content(language)})
        return target

    def _title_line(self, language: Language) -> bytes:
        return f'title = "{language.say(self.title)}"'.encode()


def _translated(comment: re.Match[str], language: Language) -> str:
    """The samples are written in English, and the catalogue has each of their comments as it stands there."""
    keys = {english: key for key, english in catalogue(ENGLISH.code, "comment").items()}
    english = " ".join(comment[0].replace("#", " ").split())
    if english not in keys:
        return comment[0]
    words = catalogue(language.code, "comment")[keys[english]]
    if not comment["block"]:
        return f"# {words}"
    return textwrap.fill(words, _WIDTH, initial_indent="# ", subsequent_indent="# ")


def samples() -> dict[str, Sample]:
    """They are inside the package in a wheel, and beside it in a checkout."""
    folder = next(each for each in (_PACKAGE / "samples", _PACKAGE.parent / "samples") if each.is_dir())
    paths = sorted(folder.iterdir(), key=lambda path: path.stem)
    return {path.stem: Sample(path) for path in paths if path.is_file()}


def sample_named(name: str) -> Sample:
    known = samples()
    sample = known.get(name.removesuffix(".toml").removesuffix(".csv"))
    if sample is None:
        raise refusal("command.no-sample", name=name, cure=nearest(name, known))
    return sample
