"""The names of files and folders, on any system."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable
from pathlib import Path

_LONGEST = 60
_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\.|$)", re.I)


def sheet_path(first: Path, number: int) -> Path:
    if number == 1:
        return first
    return first.with_stem(f"{first.stem}-{number}")


def safe_names(texts: Iterable[str], taken: Iterable[str] = ()) -> list[str]:
    """A name for each text that stays inside its folder, and differs from the others in more than letter case."""
    texts = list(texts)
    plain = [_plain(text) for text in texts]
    names = [""] * len(texts)
    used = {_caseless(name) for name in taken}
    # A text that is safe as it stands keeps its name, whatever comes before it.
    for index in sorted(range(len(texts)), key=lambda n: plain[n] != texts[n]):
        name = plain[index]
        count = 1
        while _caseless(name) in used:
            count += 1
            name = f"{plain[index]}-{count}"
        names[index] = name
        used.add(_caseless(name))
    return names


def _caseless(name: str) -> str:
    """In capitals first, since only there are ı and i one letter."""
    return name.upper().casefold()


def _plain(text: str) -> str:
    name = re.sub(r"[^\w.,()-]+", "_", unicodedata.normalize("NFKC", text))
    name = name[:_LONGEST].strip("._-") or "_"
    if _DEVICE.match(name):
        return "_" + name
    return name
