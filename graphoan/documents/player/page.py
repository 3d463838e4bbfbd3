"""The player's page, with its style, script, drawings and scenes all inside."""

from __future__ import annotations

from pathlib import Path

import jinja2
from markupsafe import Markup

from graphoan.documents.player.scenes import cycle_figure, drawings, inline_svg, scenes, title_of
from graphoan.language.messages import Amount, Language, Message, catalogue
from graphoan.solution.both_ways import Solution

MOST_POSITIONS = 24
_FOLDER = Path(__file__).parent


def player_page(solution: Solution, language: Language) -> str:
    svgs, positions = [], []
    for position in solution.positions:
        shown = list(drawings(solution, position, language))
        svgs.append([inline_svg(each.figure) for each in shown])
        name = language.say(Message("table.position", angle=Amount(position.angle, "deg")))
        titles = [title_of(each, language) for each in shown]
        positions.append({"name": name, "drawings": titles, "scenes": scenes(solution, position, shown, language)})
    cycle, angles = cycle_figure(solution)
    template, style, script = (
        (_FOLDER / f"player.{kind}").read_text(encoding="utf-8") for kind in ("html", "css", "js")
    )
    data = {
        "positions": positions,
        "angles": [language.say(Message("table.position", angle=Amount(round(angle, 1), "deg"))) for angle in angles],
        "turnsFully": solution.mechanism.assembly.reach.full,
    }
    return (
        jinja2.Environment(autoescape=True)
        .from_string(template)
        .render(
            title=solution.mechanism.title or language.say(Message("sheet.untitled")),
            language=language.code,
            words=catalogue(language.code, "player"),
            style=Markup(style),
            script=Markup(script),
            svgs=svgs,
            cycle=inline_svg(cycle),
            data=data,
        )
    )
