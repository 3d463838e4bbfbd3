"""`form`."""

from __future__ import annotations

from pathlib import Path

import click

from graphoan.api.forms import Form
from graphoan.api.request import Request
from graphoan.cli.options import output_option, shared_options
from graphoan.cli.running import run


@click.command()
@shared_options
@output_option("OUT", ".xlsx or .csv  [default: FILE's name + -form.xlsx or -key.xlsx]")
@click.option("--key", is_flag=True, help="Fill it in with the analytical values.")
def form(request: Request, output: Path | None, key: bool) -> None:
    """Write a blank form for students' answers, or the answer key."""
    run(Form(output=output, key=key), request)
