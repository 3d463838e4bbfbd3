"""`check`."""

from __future__ import annotations

from pathlib import Path

import click

from graphoan.api.check import Check
from graphoan.api.request import Request
from graphoan.cli.options import DECIMAL, output_option, shared_options
from graphoan.cli.running import run


@click.command()
@shared_options
@click.argument("answers", nargs=-1, required=True, type=click.Path(path_type=Path))
@output_option("DIR", "[default: the first answer's name + -marks]")
@click.option(
    "--tolerance", type=DECIMAL, default=5.0, show_default=True, metavar="PERCENT", help="The least tolerance."
)
@click.option(
    "--column",
    "columns",
    multiple=True,
    metavar="HEADING=NAME",
    help="What a column holds: a quantity, student, variant, angle, position, or ignore; repeatable.",
)
@click.option(
    "--class-list", type=click.Path(path_type=Path), metavar="TABLE", help="Students and their variants, for drawings."
)
@click.option("--json", "as_json", is_flag=True, help="Print JSON alone; write files only with -o.")
def check(
    request: Request,
    answers: tuple[Path, ...],
    output: Path | None,
    tolerance: float,
    columns: tuple[str, ...],
    class_list: Path | None,
    as_json: bool,
) -> None:
    """Mark students' tables and drawings (PDF, DXF, SVG), or folders of them, and say what each did wrong."""
    job = Check(
        answers=answers, output=output, tolerance=tolerance, columns=columns, class_list=class_list, as_json=as_json
    )
    run(job, request, bar_from=0)
