"""`draw` and `solve`."""

from __future__ import annotations

import json
from pathlib import Path

import click

from graphoan.cli.console import echo
from graphoan.cli.files import point_out, write_files
from graphoan.cli.options import Request, shared_options
from graphoan.cli.outputs.stale import stale_drawings
from graphoan.cli.summary import comparison_csv, echo_solution
from graphoan.language.messages import Message
from graphoan.solution.data import solution_data

_CENTRES = click.option("--centres", is_flag=True, help="Also construct each link's instant centres.")


@click.command()
@shared_options
@click.option(
    "-o", "--output", "folder", type=click.Path(path_type=Path), metavar="DIR", help="[default: FILE's name + -plans]"
)
@_CENTRES
def draw(request: Request, folder: Path | None, centres: bool) -> None:
    """Draw the plans as true-size SVG, and compare them with the analytical values."""
    folder = folder or request.named("-plans")
    if request.is_exercise:
        from graphoan.cli.exercises import run_exercise

        run_exercise(request, folder=folder)
        return
    from graphoan.drawing.svg import to_svg
    from graphoan.figures.pages import plan_pages

    solution, language = request.solution(request.mechanism(), centres=centres), request.language
    files = {folder / f"{name}.svg": to_svg(page) for name, page in plan_pages(solution, language).items()}
    files[folder / "comparison.csv"] = comparison_csv(solution, language)
    write_files(request, files)
    point_out(request, stale_drawings(folder, files))
    echo_solution(solution, language)
    echo("\n" + language.say(Message("command.written", folder=str(folder), files=[path.name for path in files])))


@click.command()
@shared_options
@click.option("--json", "as_json", is_flag=True, help="Print JSON alone, in SI and degrees.")
@_CENTRES
def solve(request: Request, as_json: bool, centres: bool) -> None:
    """Print the same numbers as `draw`, with no drawings."""
    if request.is_exercise:
        from graphoan.cli.exercises import run_exercise

        run_exercise(request, as_json=as_json)
        return
    solution = request.solution(request.mechanism(), centres=centres)
    if as_json:
        print(json.dumps(solution_data(solution, request.language), allow_nan=False, indent=1))
    else:
        echo_solution(solution, request.language)
