"""`studio`."""

from __future__ import annotations

import sys
import threading
import webbrowser
from pathlib import Path

import click

from graphoan.api.desk.desk import Desk
from graphoan.cli.console import echo
from graphoan.cli.language import chosen_language
from graphoan.language.messages import LANGUAGES, Message
from graphoan.studio.server import serve


@click.command()
@click.argument("file", required=False, type=click.Path(path_type=Path))
@click.option("--port", type=click.IntRange(0, 65535), metavar="N", help="0 takes any free one.")
@click.option("--no-browser", is_flag=True, help="Only print the address.")
@click.option("--lang", type=click.Choice(LANGUAGES), help="[default: the browser's]")
def studio(file: Path | None, port: int | None, no_browser: bool, lang: str | None) -> None:
    """Do it all in a browser: draw a mechanism, make its sheets, and mark a class.

    It works in the current folder, or in that of FILE, which may itself be a folder.
    """
    language = chosen_language(lang or "en")
    desk = Desk.at(file or Path(), lang)

    def announce(address: str) -> None:
        echo(address)
        echo(language.say(Message("studio.running", folder=str(desk.folder.root))))
        sys.stdout.flush()
        if not no_browser:
            threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()

    serve(desk, port, announce)
