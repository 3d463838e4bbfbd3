"""`steps`."""

from __future__ import annotations

from pathlib import Path

import click

from graphoan.cli.console import echo
from graphoan.cli.files import output_format, write_files
from graphoan.cli.options import Request, shared_options
from graphoan.errors import refusal
from graphoan.language.messages import Message


@click.command()
@shared_options
@click.option(
    "-o", "--output", type=click.Path(path_type=Path), metavar="OUT", help="[default: FILE's name + -steps.html]"
)
@click.option("--centres", is_flag=True, help="Also construct each link's instant centres.")
def steps(request: Request, output: Path | None, centres: bool) -> None:
    """Write a page that plays the construction step by step."""
    from graphoan.documents.player.page import MOST_POSITIONS, player_page

    output = output or request.named("-steps.html")
    output_format(output, "html", "htm")
    if (len(request.angles) or len(request.numbers) or request.count or 1) > MOST_POSITIONS:
        raise refusal("player.too-many", most=MOST_POSITIONS)
    solution = request.solution(request.mechanism(), centres=centres)
    write_files(request, {output: player_page(solution, request.language)})
    echo(request.language.say(Message("command.wrote", file=str(output))))
