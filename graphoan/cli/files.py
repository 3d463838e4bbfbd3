"""How a command hands over its files, and what the user is told about them."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path
from typing import TYPE_CHECKING

from graphoan.cli.outputs.batch import Batch, named
from graphoan.errors import refusal
from graphoan.language.messages import Message

if TYPE_CHECKING:
    from graphoan.cli.options import Request

_gathered: ContextVar[Batch | None] = ContextVar("gathered", default=None)


def output_format(path: Path, *suffixes: str) -> str:
    """The format that an output's name asks for, without the dot."""
    suffix = path.suffix.lower().removeprefix(".")
    if suffix not in suffixes:
        raise refusal("command.bad-format", file=str(path), formats=[f".{each}" for each in suffixes])
    return suffix


def write_files(request: Request, contents: Mapping[Path, str | bytes], *inputs: Path | None) -> None:
    """`inputs` are the files that the command has read besides the request's own."""
    batch = Batch.of(contents, [*request.inputs, *filter(None, inputs)])
    gathered = _gathered.get()
    if gathered is None:
        write_batch(request, batch)
    else:
        gathered.include(batch)


def write_batch(request: Request, batch: Batch) -> list[Path]:
    written = batch.write()
    for notice in written.notices:
        request.notify(notice)
    return written.paths


@contextmanager
def gathering() -> Iterator[Batch]:
    """Hold back what a command writes for one variant, so that all the variants' files can be written together."""
    batch = Batch()
    token = _gathered.set(batch)
    try:
        yield batch
    finally:
        _gathered.reset(token)


def point_out(request: Request, stale: Sequence[Path]) -> None:
    if stale:
        request.notify(Message("command.stale", files=named(stale)))
