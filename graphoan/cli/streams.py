"""Standard output and standard error, made safe for whatever is printed on them, click's own text included."""

from __future__ import annotations

import codecs
import errno
import io
import os
import sys
from typing import TYPE_CHECKING, Any, TextIO

from graphoan.cli.spelling import spelt
from graphoan.errors import refusal

if TYPE_CHECKING:
    from _typeshed import ReadableBuffer

_READER_GONE = (errno.EPIPE, errno.EINVAL)  # the second is how Windows says it


class _Outlet(io.RawIOBase):
    """A pipe or a file. When a pipe's reader has had enough, the command still finishes its work."""

    def __init__(self, stream: io.TextIOWrapper | None) -> None:
        self._stream = stream
        self._failed = False

    def writable(self) -> bool:
        return True

    def fileno(self) -> int:
        if self._stream is None:
            return super().fileno()
        return self._stream.fileno()

    def write(self, data: ReadableBuffer) -> int | None:
        if self._stream is None or self._failed:
            return memoryview(data).nbytes
        # Past the old stream's buffer, which would otherwise try to write the same again at exit.
        target: Any = getattr(self._stream.buffer, "raw", self._stream.buffer)
        try:
            written: int | None = target.write(data)
        except OSError as error:
            self._failed = True
            if error.errno not in _READER_GONE:
                raise refusal("command.cannot-print", cause=error.strerror) from None
            return memoryview(data).nbytes
        return written


def prepare_streams() -> None:
    sys.stdout = _prepared(sys.stdout)
    sys.stderr = _prepared(sys.stderr)


def _prepared(stream: TextIO | None) -> TextIO:
    if stream is None:  # closed by the shell, or under pythonw
        return io.TextIOWrapper(io.BufferedWriter(_Outlet(None)), "utf-8", _spelling("utf-8"))
    if not isinstance(stream, io.TextIOWrapper):
        return stream
    if stream.isatty():
        stream.reconfigure(errors=_spelling(stream.encoding))
        return stream
    # Left to itself, Python writes a pipe on Windows in the ANSI code page, which may have no Cyrillic at all.
    encoding = "utf-8"
    if os.environ.get("PYTHONIOENCODING", "").partition(":")[0]:
        encoding = stream.encoding
    prompt = stream.line_buffering or stream.write_through
    return io.TextIOWrapper(io.BufferedWriter(_Outlet(stream)), encoding, _spelling(encoding), line_buffering=prompt)


def _spelling(encoding: str) -> str:
    """Register an error handler for this encoding, and name it. The error itself calls every code page "charmap"."""

    def spell(error: UnicodeError) -> tuple[str, int]:
        assert isinstance(error, UnicodeEncodeError)
        return spelt(error.object[error.start : error.end], encoding), error.end

    name = f"graphoan-{encoding}"
    codecs.register_error(name, spell)
    return name
