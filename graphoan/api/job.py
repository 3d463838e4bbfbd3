"""A job is one command with its own options. It is worked in memory; writing the result is a separate step."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import ClassVar, Self

from msgspec import Struct, field
from msgspec.structs import replace

from graphoan.api.outputs.batch import Batch, named
from graphoan.api.request import Request
from graphoan.documents.printout import Grid, Printout
from graphoan.errors import refusal
from graphoan.language.messages import Message
from graphoan.solution.data import Data

__all__ = ["Data", "Grid", "Job", "Printout", "Progress", "Result"]  # what a front end needs

Progress = Callable[[int, int], None]  # told how much is done, and of how much; first with nothing done


def no_progress(done: int, total: int) -> None:
    pass


class Result(Struct):
    printout: Printout  # for a person to read
    files: Batch = field(default_factory=Batch)  # not yet written
    stale: list[Path] = field(default_factory=list)  # left beside them by an earlier run
    data: Data | None = None  # in place of the printout, if JSON is asked for
    problems: list[Message] = field(default_factory=list)  # why a part of the work is missing

    def write(self, request: Request) -> None:
        write(request, self.files)
        point_out(request, self.stale)


class Job(Struct, frozen=True, kw_only=True):
    """Plain data, since it may be sent to another process."""

    output: Path | None = None  # by default it is named after the mechanism's file
    as_json: bool = False

    takes_all_variants: ClassVar[bool] = False  # in one run; other jobs are run once for each
    writes_files: ClassVar[bool] = True
    prints_each_variant: ClassVar[bool] = True

    @abstractmethod
    def run(self, request: Request, progress: Progress = no_progress) -> Result: ...

    def variants_folder(self) -> Path | None:
        """Where the variants' folders go. sheets/sheet.pdf gives sheets/ID/sheet.pdf, and sheets the usual name."""
        if self.output and self.output.suffix:
            return self.output.parent
        return self.output

    def inside(self, folder: Path) -> Self:
        """The same job for the variant that has this folder."""
        if self.output and self.output.suffix:
            return replace(self, output=folder / self.output.name)
        return replace(self, output=None)

    def class_files(self, request: Request, variants: Sequence[str], folder: Path) -> Batch:
        """What goes beside the folders of the variants that were done."""
        return Batch()


def one_file(request: Request, path: Path, content: str | bytes) -> Result:
    printout = Printout(request.language)
    printout.lines(Message("command.wrote", file=str(path)))
    return Result(printout, Batch.of({path: content}, request.inputs))


def output_format(path: Path, formats: Sequence[str]) -> str:
    """The format that an output's name asks for, without the dot."""
    suffix = path.suffix.lower().removeprefix(".")
    if suffix not in formats:
        raise refusal("command.bad-format", file=str(path), formats=[f".{each}" for each in formats])
    return suffix


def write(request: Request, files: Batch) -> list[Path]:
    """Those that were written."""
    written = files.write()
    for notice in written.notices:
        request.notify(notice)
    return written.paths


def point_out(request: Request, stale: Sequence[Path]) -> None:
    if stale:
        request.notify(Message("command.stale", files=named(stale)))
