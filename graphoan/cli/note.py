"""`note`."""

from __future__ import annotations

from pathlib import Path

import click

from graphoan.cli.console import echo
from graphoan.cli.course import course_for
from graphoan.cli.files import output_format, write_files
from graphoan.cli.options import Request, shared_options, sheet_options
from graphoan.documents.writers import FORMATS, render
from graphoan.language.messages import Message


@click.command()
@shared_options
@click.option(
    "-o",
    "--output",
    type=click.Path(path_type=Path),
    metavar="OUT",
    help=".docx, .pdf or .html  [default: FILE's name + -note.docx]",
)
@sheet_options
def note(request: Request, output: Path | None, paper: str | None, standard: str | None) -> None:
    """Write the explanatory note. With the same options as `sheet`, it has the sheet's numbers."""
    from graphoan.documents.note.compose import compose_note

    output = output or request.named("-note.docx")
    kind = output_format(output, *FORMATS)
    document = compose_note(course_for(request, paper, standard), request.language)
    write_files(request, {output: render(document, kind)})
    echo(request.language.say(Message("command.wrote", file=str(output))))
