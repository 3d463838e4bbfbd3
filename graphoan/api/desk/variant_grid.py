"""A table of variants as the page keeps it: a first row of headings, and a first column of ids."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from graphoan.api.request import Request
from graphoan.errors import refusal
from graphoan.language.messages import Message
from graphoan.reading.look_alikes import latin
from graphoan.reading.tables.variants import Variants, id_key

Cells = Sequence[Sequence[str]]


def variants_of(cells: Cells) -> Variants:
    """An empty cell leaves the file's own value."""
    variants = Variants(Path("variants"))
    header, *rows = cells
    for name, *values in rows:
        if not name.strip() or id_key(name) in map(id_key, variants):
            raise refusal("studio.variant-ids", variant=name)
        pairs = zip(header[1:], values, strict=True)
        variants.add(name.strip(), {latin(parameter): value for parameter, value in pairs if value.strip()})
    return variants


def grid_of(request: Request, path: Path) -> tuple[Cells, list[Message]]:
    """With all that the reader should know of how the file was read."""
    notices: list[Message] = []
    variants = Request(request.source, notify=notices.append).with_variants(path, None).variants
    assert variants is not None
    sound = {name: row for name, row in variants.items() if name not in variants.faults}
    names = list(dict.fromkeys(name for row in sound.values() for name in row))
    rows = [[name, *(_written(row.get(each, "")) for each in names)] for name, row in sound.items()]
    return [["variant", *names], *rows], [*variants.lost, *variants.faults.values(), *notices]


def _written(value: str | float) -> str:
    return value if isinstance(value, str) else f"{value:.12g}"
