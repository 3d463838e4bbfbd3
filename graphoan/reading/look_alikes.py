"""Text as people save it: any of the usual encodings, a word processor's signs, a Cyrillic keyboard."""

from __future__ import annotations

import codecs
import re
from pathlib import Path

from graphoan.errors import refusal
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
    except (OSError, ValueError) as error:
        raise refusal("file.unreadable", file=str(path), cause=getattr(error, "strerror", error)) from None
    if len(content) > most:
        raise refusal("file.too-big", file=str(path), most=most // 1024)
    return content


def decoded(content: bytes, file: str) -> str:
    """By the byte-order mark; else UTF-16 by its zero bytes, UTF-8 if it is valid, and last a Windows code page."""
    encodings = [encoding for mark, encoding in _MARKS if content.startswith(mark)][:1]
    if not encodings and b"\0" in content:
        if content.count(0) < len(content) / 50:  # too few for UTF-16, where each digit and space has one
            raise refusal("file.damaged", file=file, line=content.count(b"\n", 0, content.index(0)) + 1)
        encodings = ["utf-16-le" if content[1::2].count(0) > content[::2].count(0) else "utf-16-be"]
    for encoding in encodings or ["utf-8", "cp1251"]:
        try:
            text = content.decode(encoding)
        except UnicodeDecodeError as error:
            # cp1251 would read a damaged UTF-8 file too, and garble every letter that is not ASCII.
            sound = len(re.findall(r"[^\x00-\x7f]", content.decode("utf-8", "ignore")))
            if encoding == "utf-8" and sound > content.decode("utf-8", "replace").count("\ufffd"):
                raise refusal("file.damaged", file=file, line=content.count(b"\n", 0, error.start) + 1) from None
            continue
        if encoding == "cp1251" and _is_western(text):
            text = content.decode("cp1252", "replace")
        if "\0" not in text:
            return re.sub(r"\r+\n?", "\n", text.translate(_INVISIBLE)).rstrip("\x1a")
    raise refusal("file.not-text", file=file)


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
        quoted = piece["curly"] if piece["curly"] is not None else piece["single"]
        if quoted is not None:
            return '"' + quoted.replace('"', '\\"') + '"'
        word = straightened(piece[0])
        return word if word.isascii() else f'"{word}"'

    return _TOML_PIECE.sub(mend, text)
