"""`shortcut`."""

from __future__ import annotations

from pathlib import Path

import click

from graphoan.api.shortcut import make_shortcut
from graphoan.cli.console import echo
from graphoan.cli.language import chosen_language
from graphoan.language.messages import LANGUAGES, Message


@click.command()
@click.argument("folder", required=False, type=click.Path(path_type=Path))
@click.option("-o", "--output", type=click.Path(path_type=Path), metavar="DIR", help="[default: the desktop]")
@click.option("--lang", type=click.Choice(LANGUAGES), help="The studio's. [default: the browser's]")
def shortcut(folder: Path | None, output: Path | None, lang: str | None) -> None:
    """Make a file to double-click that opens the studio in FOLDER; by default, `graphoan` in your home folder."""
    language = chosen_language(lang or "en")
    path, opened = make_shortcut(folder, output, lang)
    echo(language.say(Message("studio.shortcut", file=str(path), folder=str(opened))))
