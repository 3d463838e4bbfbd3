"""`sheet`."""

from __future__ import annotations

from itertools import count, takewhile
from pathlib import Path

import click

from graphoan.cli.console import echo
from graphoan.cli.course import course_for
from graphoan.cli.files import output_format, point_out, write_files
from graphoan.cli.options import Request, shared_options, sheet_options
from graphoan.drawing.primitives import Page
from graphoan.errors import refusal
from graphoan.language.messages import Message


@click.command()
@shared_options
@click.option(
    "-o",
    "--output",
    type=click.Path(path_type=Path),
    metavar="OUT",
    help=".svg, .pdf, .dxf or .png  [default: FILE's name + -sheet.pdf]",
)
@sheet_options
@click.option("--tiled", is_flag=True, help="Cut the PDF into A4 pages, for an office printer.")
def sheet(request: Request, output: Path | None, paper: str | None, standard: str | None, tiled: bool) -> None:
    """Draw the course sheet. Further sheets get -2, -3 and so on in their names."""
    output = output or request.named("-sheet.pdf")
    kind = output_format(output, "svg", "pdf", "dxf", "png")
    if tiled and kind != "pdf":
        raise refusal("sheet.tiles-need-pdf", file=str(output))
    course = course_for(request, paper, standard)
    paths = [output, *(output.with_stem(f"{output.stem}-{n}") for n in range(2, len(course.pages) + 1))]
    write_files(request, {path: _written(page, kind, tiled) for path, page in zip(paths, course.pages, strict=True)})
    for number, (path, content) in enumerate(zip(paths, course.contents, strict=True), 1):
        echo(request.language.say(Message("sheet.written", number=number, content=content, file=str(path))))
    further = (output.with_stem(f"{output.stem}-{n}") for n in count(len(paths) + 1))
    point_out(request, list(takewhile(Path.exists, further)))


def _written(page: Page, kind: str, tiled: bool) -> str | bytes:
    """Each writer's library is slow to load, so only the one that is needed is."""
    if kind == "svg":
        from graphoan.drawing.svg import to_svg

        return to_svg(page)
    if kind == "dxf":
        from graphoan.drawing.dxf import to_dxf

        return to_dxf(page)
    if kind == "png":
        from graphoan.drawing.png import to_png

        return to_png(page)
    from graphoan.drawing.pdf import to_pdf
    from graphoan.drawing.tiling import a4_tiles

    return to_pdf(a4_tiles(page) if tiled else [page])
