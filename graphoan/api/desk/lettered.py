"""The lettered plans and the comparison of the file's own position, with each part tied to its links."""

from __future__ import annotations

from msgspec.structs import replace

from graphoan.board.tools import Tools
from graphoan.drawing.primitives import Figure, Page, Primitive
from graphoan.drawing.svg import to_svg
from graphoan.figures.pages import plan_page
from graphoan.language.messages import Language, Message
from graphoan.mechanism.links import FRAME
from graphoan.mechanism.scheme import Mechanism
from graphoan.solution.both_ways import Solution, solve_both_ways
from graphoan.solution.comparison import Row, compare
from graphoan.solution.data import Data
from graphoan.solution.wording import row_cells

_COLUMNS = ("quantity", "unit", "segment", "graphical", "analytical", "percent", "note")
_PLANS_OF_UNITS = {"m": "position", "deg": "position", "N": "forces", "N·m": "forces", "W": "forces"}


def solved_here(mechanism: Mechanism) -> Solution:
    return solve_both_ways(mechanism, [mechanism.drive.coordinate], Tools().chosen())


def lettered_plan(solution: Solution, kind: str, language: Language) -> str:
    """As SVG. Each element has `data-link`, if it shows one."""
    page = plan_page(solution, kind, language)
    record = solution.main.construction.record

    def linked(item: Primitive) -> Primitive:
        if item.tag.link or item.tag.step is None:
            return item
        return replace(item, tag=item.tag._replace(link=record[item.tag.step].link))

    groups = tuple(replace(group, items=tuple(map(linked, group.items))) for group in page.figure.groups)
    return to_svg(Page(Figure(groups), page.width, page.height), traced=True)


def comparison(solution: Solution, language: Language) -> Data:
    position = solution.main
    construction = position.construction
    return {
        "header": [language.say(Message(f"table.{column}")) for column in _COLUMNS],
        "rows": [_row(row, solution.mechanism, language) for row in compare(position)],
        "notices": [*map(language.say, (*construction.missing, *construction.notices))],
    }


def _row(row: Row, mechanism: Mechanism, language: Language) -> Data:
    cells = row_cells(row, language) | {"quantity": row.name}
    links = []
    if row.key and row.key.link:
        links = [row.key.link]
    elif row.key:
        links = [link for link in mechanism.chain.owners.get(row.key.point, ()) if link != FRAME]
    return {
        "cells": [cells[column] for column in _COLUMNS],
        "links": links,
        "plans": _PLANS_OF_UNITS.get(row.unit, "motion"),
    }
