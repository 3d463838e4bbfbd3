"""Text as people save it: any of the usual encodings, a word processor's signs, a Cyrillic keyboard."""

from __future__ import annotations

import codecs
import re
from pathlib import Path

from graphoan.errors import GraphoanError, refusal
from graphoan.reading.toml_limits import COMMENT_OR_STRING

_LOOK_ALIKES = str.maketrans("АВЕКМНОРСТХУІЅЈаеорсхуіѕј", "ABEKMHOPCTXYISJaeopcxyisj")
_SIGNS = str.maketrans(dict.fromkeys("−–—‒‑‐", "-") | dict.fromkeys("\u00a0\u2007\u2009\u202f", " "))
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\u00ad"))
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_TOML_PIECE = re.compile(
    rf"(?P<kept>{COMMENT_OR_STRING})"
    r"""|[“„«”](?P<curly>[^"“„”«»\n]*)["“”»]|[‘’‚](?P<single>[^‘’‚\n]*)[‘’']"""
    r"""|(?P<word>[\w\-−–—‒‑‐′]+)|[\u00a0\u2007\u2009\u202f]""",
    re.S,
)


def latin(name: str) -> str:
    """A name with Cyrillic look-alikes (А, В, С) replaced by the Latin letters that they show."""
    return name.translate(_LOOK_ALIKES)


def straightened(text: str) -> str:
    return text.translate(_SIGNS)


def read_bytes(path: Path, most: int) -> bytes:
    try:
        with path.open("rb") as stream:
            content = stream.read(most + 1)
    except FileNotFoundError:
        raise refusal("file.missing", file=str(path)) from None
    except OSError as error:
        raise refusal("file.unreadable", file=str(path), cause=error.strerror) from None
    except ValueError as error:
        raise refusal("file.unreadable", file=str(path), cause=error) from None
    require_length(str(path), content, most)
    return content


def require_length(file: str, content: bytes, most: int) -> None:
    if len(content) > most:
        raise refusal("file.too-big", file=file, most=most // 1024)


def decoded(content: bytes, file: str) -> str:
    for encoding in _likely_encodings(content, file):
        text = _decoded_as(encoding, content, file)
        if text is not None and "\0" not in text:
            return re.sub(r"\r+\n?", "\n", text.translate(_INVISIBLE)).rstrip("\x1a")
    raise refusal("file.not-text", file=file)


def _likely_encodings(content: bytes, file: str) -> list[str]:
    """By the byte-order mark; else UTF-16 by its zero bytes, UTF-8 if it is valid, and last a Windows code page."""
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return [encoding]
    if b"\0" not in content:
        return ["utf-8", "cp1251"]
    if content.count(0) < len(content) / 50:  # too few for UTF-16, where each digit and space has one
        raise _damaged(content, content.index(0), file)
    if content[1::2].count(0) > content[::2].count(0):
        return ["utf-16-le"]
    return ["utf-16-be"]


def _decoded_as(encoding: str, content: bytes, file: str) -> str | None:
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError as error:
        # cp1251 would read a damaged UTF-8 file too, and garble every letter that is not ASCII.
        if encoding == "utf-8" and _is_mostly_utf8(content):
            raise _damaged(content, error.start, file) from None
        return None
    if encoding == "cp1251" and _is_western(text):
        return content.decode("cp1252", "replace")
    return text


def _is_mostly_utf8(content: bytes) -> bool:
    sound = len(re.findall(r"[^\x00-\x7f]", content.decode("utf-8", "ignore")))
    unreadable = content.decode("utf-8", "replace").count("\ufffd")
    return sound > unreadable


def _damaged(content: bytes, offset: int, file: str) -> GraphoanError:
    return refusal("file.damaged", file=file, line=content.count(b"\n", 0, offset) + 1)


def _is_western(text: str) -> bool:
    """Read as cp1251, Müller and José have a Cyrillic letter among Latin ones, and no word is Cyrillic."""
    if re.search("[Ѐ-ӿ]{3}", text):
        return False
    return re.search("[a-z]{2}[а-я]|[а-я][a-z]{2}", latin(text)) is not None


def mended_toml(text: str) -> str:
    """Outside strings and comments: straighten quotes and signs, and quote keys that are not ASCII."""

    def mend(piece: re.Match[str]) -> str:
        if piece["kept"] is not None:
            return piece[0]
        for quoted in piece.group("curly", "single"):
            if quoted is not None:
                return '"' + quoted.replace('"', '\\"') + '"'
        word = straightened(piece[0])
        if word.isascii():
            return word
        return f'"{word}"'

    return _TOML_PIECE.sub(mend, text)
