"""The player's page, with its style, script, drawings and scenes all inside."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

import jinja2
from markupsafe import Markup

from graphoan.documents.player.drawings import Drawing, cycle_figure, cycle_frames, drawings_of
from graphoan.documents.player.markup import inline_svg, inline_text
from graphoan.documents.player.preludes import Prelude, prelude
from graphoan.documents.player.scenes import scenes
from graphoan.figures.captions import coefficient
from graphoan.language.messages import Language, Message, catalogue
from graphoan.mechanism.driver import Driver
from graphoan.solution.both_ways import Position, Solution

MOST_POSITIONS = 24
_FOLDER = Path(__file__).parent


def player_page(solution: Solution, language: Language) -> str:
    mechanism = solution.mechanism
    svgs = []
    positions = []
    for position in solution.positions:
        before = prelude(solution, language) if position is solution.main else Prelude([], [])
        drawings = [*drawings_of(solution, position, language), *before.drawings]
        svgs.append([inline_svg(drawing.figure) for drawing in drawings])
        positions.append(_position_data(solution, position, drawings, before, language))
    frames = cycle_frames(solution)
    data = {
        "positions": positions,
        "angles": [
            _position_name(mechanism.drive, mechanism.drive.rounded(float(frame.coordinate)), language)
            for frame in frames
        ],
        "turnsFully": mechanism.assembly.reach.full,
    }
    template = jinja2.Environment(autoescape=True).from_string(_own_file("player.html"))
    return template.render(
        title=mechanism.title or language.say(Message("sheet.untitled")),
        language=language.code,
        words=catalogue(language.code, "player"),
        style=Markup(_own_file("player.css")),
        script=Markup(_own_file("player.js")),
        svgs=svgs,
        cycle=inline_svg(cycle_figure(frames)),
        data=data,
    )


def _own_file(name: str) -> str:
    return (_FOLDER / name).read_text(encoding="utf-8")


def _position_data(
    solution: Solution, position: Position, drawings: Sequence[Drawing], before: Prelude, language: Language
) -> dict[str, object]:
    return {
        "name": _position_name(solution.mechanism.drive, position.angle, language),
        "drawings": [_caption(drawing, language) for drawing in drawings],
        "scenes": scenes(solution, position, drawings, before, language),
    }


def _position_name(drive: Driver, coordinate: float, language: Language) -> str:
    return language.say(drive.message("table.position", angle=drive.amount(coordinate)))


def _caption(drawing: Drawing, language: Language) -> dict[str, str]:
    scale = coefficient(drawing.scale, language)
    return {"name": language.say(drawing.title), "scale": inline_text(scale, language)}
