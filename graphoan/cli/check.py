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
@click.argument("answers", type=click.Path(path_type=Path))
@output_option("DIR", "[default: ANSWERS' name + -marks]")
@click.option(
    "--tolerance", type=DECIMAL, default=5.0, show_default=True, metavar="PERCENT", help="The least tolerance."
)
@click.option("--json", "as_json", is_flag=True, help="Print JSON alone; write files only with -o.")
def check(request: Request, answers: Path, output: Path | None, tolerance: float, as_json: bool) -> None:
    """Mark a table of students' answers, and say what each did wrong."""
    run(Check(answers=[answers], output=output, tolerance=tolerance, as_json=as_json), request, bar_from=0)
