"""`shortcut`."""

from __future__ import annotations

from pathlib import Path

import click

from graphoan.api.shortcut import make_shortcut
from graphoan.cli.console import echo
from graphoan.cli.language import chosen_language, language_option
from graphoan.language.messages import Message


@click.command()
@click.argument("folder", required=False, type=click.Path(path_type=Path))
@click.option("-o", "--output", type=click.Path(path_type=Path), metavar="DIR", help="[default: the desktop]")
@language_option
def shortcut(folder: Path | None, output: Path | None, lang: str) -> None:
    """Make a file to double-click that opens the studio in FOLDER; by default, `graphoan` in your home folder."""
    language = chosen_language(lang)
    path, opened = make_shortcut(folder, output)
    echo(language.say(Message("studio.shortcut", file=str(path), folder=str(opened))))
