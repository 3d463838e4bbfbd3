"""A file's own digest, written where its format keeps comments. Any later change breaks or drops it."""

from __future__ import annotations

import hashlib
import io
import re
import zlib
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from zipfile import ZipFile

_SEAL = re.compile(rb"graphoan sha256((?: [0-9a-f]{64})+)")
_ARCHIVES = (".xlsx", ".docx")
_NO_COMMENT = b"\0\0"  # a zip archive ends with the length of its comment, and then the comment
_PROPERTIES = "docProps/core.xml"
_DATE = re.compile(rb"\d{4}-\d\d-\d\dT\d\d:\d\d:\d\dZ")


class _Comment(NamedTuple):
    """How a format spells a comment, and where one may stand without moving anything that is found by its offset."""

    spelt: Callable[[bytes], bytes]
    place: Callable[[bytes], int]


def _markup_comment(words: bytes) -> bytes:
    return b"<!-- " + words + b" -->\n"


def _png_comment(words: bytes) -> bytes:
    data = b"Comment\0" + words
    chunk = b"tEXt" + data
    return len(data).to_bytes(4) + chunk + zlib.crc32(chunk).to_bytes(4)


_HTML = _Comment(_markup_comment, lambda body: body.rfind(b"</html>"))
_COMMENTS = {
    ".svg": _Comment(_markup_comment, lambda body: body.find(b"<svg")),
    ".html": _HTML,
    ".htm": _HTML,
    ".pdf": _Comment(lambda words: b"% " + words + b"\n", lambda body: body.rfind(b"startxref")),
    ".png": _Comment(_png_comment, lambda body: body.rfind(b"\0\0\0\0IEND")),
    ".dxf": _Comment(lambda words: b"999\n" + words + b"\n", lambda body: 0),
}


def digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def takes_seal(suffix: str) -> bool:
    return suffix in _ARCHIVES or suffix in _COMMENTS


def sealed(body: bytes, suffix: str, companions: Sequence[str] = ()) -> bytes:
    """An archive also vouches for its `companions`: the digests of files beside it that can hold no seal."""
    if suffix in _ARCHIVES:
        words = _words([digest(body), *companions])
        return body.removesuffix(_NO_COMMENT) + _archive_comment(words)
    if suffix not in _COMMENTS:
        return body
    comment = _COMMENTS[suffix]
    place = comment.place(body)
    return body[:place] + comment.spelt(_words([digest(body)])) + body[place:]


def is_intact(content: bytes, suffix: str) -> bool:
    """Whether the file has a seal, and is to the byte what was sealed."""
    seal = _last_seal(content)
    if seal is None or not takes_seal(suffix):
        return False
    if suffix in _ARCHIVES:
        body = content.removesuffix(_archive_comment(seal[0])) + _NO_COMMENT
    else:
        body = content.replace(_COMMENTS[suffix].spelt(seal[0]), b"")
    return content == sealed(body, suffix, companions_of(content))


def companions_of(content: bytes) -> list[str]:
    seal = _last_seal(content)
    if seal is None:
        return []
    return seal[1].decode().split()[1:]


def is_copy(content: bytes, body: bytes, suffix: str) -> bool:
    """Whether a file with no seal is `body` over again. Two archives may differ in when they were made."""
    if suffix not in _ARCHIVES:
        return content == body
    from zipfile import ZipFile

    try:
        with ZipFile(io.BytesIO(content)) as theirs, ZipFile(io.BytesIO(body)) as ours:
            # The sizes are compared first, so that nothing larger than our own parts is unpacked.
            if theirs.comment or _sizes(theirs) != _sizes(ours):
                return False
            return all(_undated(name, theirs.read(name)) == _undated(name, ours.read(name)) for name in ours.namelist())
    except Exception:  # zipfile meets a damaged archive with errors of many types, and none proves a copy
        return False


def _sizes(archive: ZipFile) -> list[tuple[str, int]]:
    return [(part.filename, part.file_size) for part in archive.infolist()]


def _undated(name: str, part: bytes) -> bytes:
    if name == _PROPERTIES:
        return _DATE.sub(b"", part)
    return part


def _words(digests: Sequence[str]) -> bytes:
    return " ".join(["graphoan sha256", *digests]).encode()


def _archive_comment(words: bytes) -> bytes:
    return (len(words) & 0xFFFF).to_bytes(2, "little") + words


def _last_seal(content: bytes) -> re.Match[bytes] | None:
    found = list(_SEAL.finditer(content))
    if not found:
        return None
    return found[-1]
