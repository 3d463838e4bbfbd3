"""A department's style file."""

from __future__ import annotations

from graphoan.errors import nearest
from graphoan.language.notation import Notation
from graphoan.language.text import Symbol
from graphoan.mechanism.options import FIELDS, PAPERS, STANDARDS, SheetOptions
from graphoan.mechanism.style import OPTIONAL, HouseStyle
from graphoan.reading.look_alikes import latin
from graphoan.reading.toml_table import Table

_VELOCITY_POLES = {"p": Symbol("p"), "p_v": Symbol("p", "v")}
_ACCELERATION_POLES = {"π": Symbol("π"), "p_a": Symbol("p", "a"), "p1": Symbol("p", "1"), "q": Symbol("q")}
_LETTERS = {
    "coefficient": ("μ", "K"),
    "tangential": ("t", "τ"),
    "inertia_force": ("F", "P", "Φ"),
    "reaction": ("R", "F", "P"),
    "inertia": ("I", "J"),
}
_SPELT = {"mu": "μ", "µ": "μ", "pi": "π", "tau": "τ", "Phi": "Φ", "Ф": "Φ", "pv": "p_v", "pa": "p_a", "p_1": "p1"}


def read_style(top: Table) -> HouseStyle:
    top.allow("format", "title", "omit", "coefficients", "symbols", "sheet")
    coefficients = top.table("coefficients")
    coefficients.allow("inverted", "derived")
    sheet = top.table("sheet")
    sheet.allow(*FIELDS, "paper", "standard")
    notation = _notation(top.table("symbols"), inverted=coefficients.flag("inverted"))
    return HouseStyle(notation, coefficients.flag("derived"), _omitted(top), sheet_options(sheet, SheetOptions()))


def sheet_options(table: Table, usual: SheetOptions) -> SheetOptions:
    return SheetOptions(
        {**usual.fields, **{name: table.words(name) for name in FIELDS if name in table}},
        table.choice("paper", tuple(PAPERS)) or usual.paper,
        table.choice("standard", STANDARDS) or usual.standard,
    )


def _notation(table: Table, *, inverted: bool) -> Notation:
    table.allow("velocity_pole", "acceleration_pole", *_LETTERS)
    letters = {key: _symbol(table, key, options) for key, options in _LETTERS.items()}
    return Notation(
        inverted=inverted,
        velocity_pole=_VELOCITY_POLES[_symbol(table, "velocity_pole", (*_VELOCITY_POLES,))],
        acceleration_pole=_ACCELERATION_POLES[_symbol(table, "acceleration_pole", (*_ACCELERATION_POLES,))],
        **letters,
    )


def _symbol(table: Table, key: str, options: tuple[str, ...]) -> str:
    """The first option is the usual one."""
    if key not in table:
        return options[0]
    word = table.words(key)
    symbol = _SPELT.get(word) or _SPELT.get(latin(word), latin(word))
    if symbol not in options:
        raise table.refusal(key, "file.not-a-choice", word=word, options=list(options))
    return symbol


def _omitted(top: Table) -> frozenset[str]:
    names = top.entries.get("omit", [])
    if not isinstance(names, list) or not all(isinstance(name, str) for name in names):
        raise top.refusal("omit", "file.not-parts", parts=list(OPTIONAL))
    for name in names:
        if name not in OPTIONAL:
            raise top.refusal("omit", "file.unknown-part", name=name[:40], cure=nearest(name, OPTIONAL))
    return frozenset(names)
