"""`draw`, `solve` and `steps`."""

from __future__ import annotations

from pathlib import Path

import click

from graphoan.api.plans import Draw, Solve, Steps
from graphoan.api.request import Request
from graphoan.cli.options import output_option, shared_options
from graphoan.cli.running import run

_LONG_RUN = 100  # positions
_centres_option = click.option("--centres", is_flag=True, help="Also construct each link's instant centres.")


@click.command()
@shared_options
@output_option("DIR", "[default: FILE's name + -plans]")
@_centres_option
def draw(request: Request, output: Path | None, centres: bool) -> None:
    """Draw the plans as true-size SVG, and compare them with the analytical values."""
    run(Draw(output=output, centres=centres), request)


@click.command()
@shared_options
@click.option("--json", "as_json", is_flag=True, help="Print JSON alone, in SI and degrees.")
@_centres_option
def solve(request: Request, as_json: bool, centres: bool) -> None:
    """Print the same numbers as `draw`, with no drawings."""
    run(Solve(as_json=as_json, centres=centres), request, indent=1, bar_from=_LONG_RUN)


@click.command()
@shared_options
@output_option("OUT", "[default: FILE's name + -steps.html]")
@_centres_option
def steps(request: Request, output: Path | None, centres: bool) -> None:
    """Write a page that plays the construction step by step."""
    run(Steps(output=output, centres=centres), request)
