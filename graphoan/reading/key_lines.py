"""On which line of a TOML file a key stands. The parser does not say, and a message must."""

from __future__ import annotations

import re
from bisect import bisect_left
from collections.abc import Sequence

from graphoan.reading.look_alikes import latin

_KEY = re.compile(r"""(?:^|(?<=[\[.{,]))\s*(?:"([^"]*)"|'([^']*)'|([^\s"'=.,\[\]{}]+))\s*(?=[=.\]])""")
_ENTRY = re.compile(r"\[([1-9][0-9]{0,5})\]")  # of an array of tables, as in loads[2]


class KeyLines:
    def __init__(self, lines: Sequence[str]) -> None:
        self._rows: dict[str, list[int]] = {}
        for number, line in enumerate(lines, 1):
            if not line:
                continue
            keys = {found[found.lastindex or 0] for found in _KEY.finditer(latin(line))}
            for key in keys:
                self._rows.setdefault(key, []).append(number)

    def line_of(self, path: Sequence[str]) -> int | None:
        """Walk down the file key by key, as a reader would."""
        found = None
        rows: list[int] = []
        for key in path:
            skipped = 0
            if entry := _ENTRY.fullmatch(key):
                skipped = int(entry[1]) - 1
            else:
                rows = self._rows.get(latin(key), [])
            place = bisect_left(rows, found or 0) + skipped
            if place >= len(rows):
                break
            found = rows[place]
        return found
