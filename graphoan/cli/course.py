"""`sheet` and `note`."""

from __future__ import annotations

from pathlib import Path

import click

from graphoan.api.choices import PAPERS, STANDARDS
from graphoan.api.course import Note, Sheet
from graphoan.api.request import Request
from graphoan.cli.options import output_option, shared_options
from graphoan.cli.running import run

_paper_option = click.option(
    "--paper", type=click.Choice(list(PAPERS), case_sensitive=False), help="[default: A1, or as in [sheet]]"
)
_standard_option = click.option(
    "--standard",
    type=click.Choice(STANDARDS, case_sensitive=False),
    help="The frame and title block.  [default: iso for en, else gost]",
)
_single_option = click.option("--single", is_flag=True, help="One position only: the homework sheet.")


@click.command()
@shared_options
@output_option("OUT", ".svg, .pdf, .dxf or .png  [default: FILE's name + -sheet.pdf]")
@_paper_option
@_standard_option
@_single_option
@click.option("--tiled", is_flag=True, help="Cut the PDF into A4 pages, for an office printer.")
def sheet(
    request: Request, output: Path | None, paper: str | None, standard: str | None, single: bool, tiled: bool
) -> None:
    """Draw the course sheet. Further sheets get -2, -3 and so on in their names."""
    run(Sheet(output=output, paper=paper, standard=standard, single=single, tiled=tiled), request, bar_from=0)


@click.command()
@shared_options
@output_option("OUT", ".docx, .pdf or .html  [default: FILE's name + -note.docx]")
@_paper_option
@_standard_option
@_single_option
def note(request: Request, output: Path | None, paper: str | None, standard: str | None, single: bool) -> None:
    """Write the explanatory note. With the same options as `sheet`, it has the sheet's numbers."""
    run(Note(output=output, paper=paper, standard=standard, single=single), request, bar_from=0)
