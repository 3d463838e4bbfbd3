"""`accuracy`."""

from __future__ import annotations

from pathlib import Path

import click

from graphoan.api.accuracy import MOST_HANDS, Accuracy
from graphoan.api.request import Request
from graphoan.cli.options import output_option, shared_options
from graphoan.cli.running import run

_LONG_RUN = 50_000  # hands times positions


@click.command()
@shared_options
@output_option("OUT", "A report: .html, .pdf or .docx.")
@click.option(
    "--hands",
    type=click.IntRange(1, MOST_HANDS),
    default=1000,
    show_default=True,
    metavar="N",
    help="How many simulated hands.",
)
@click.option(
    "--against", type=click.Path(path_type=Path), metavar="TABLE", help="Somebody's values, as a table of answers."
)
@click.option("--json", "as_json", is_flag=True, help="Print JSON alone.")
def accuracy(request: Request, output: Path | None, hands: int, against: Path | None, as_json: bool) -> None:
    """Compare the methods over the cycle, with simulated hands."""
    run(Accuracy(output=output, hands=hands, against=against, as_json=as_json), request, bar_from=_LONG_RUN)
