"""The public functions. They print nothing, write no file and start no process."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any, Unpack

from graphoan.analytic.motion import Motion, motion
from graphoan.api import arguments
from graphoan.api.choices import METHODS, PAPERS, STANDARDS, Tools
from graphoan.api.drawn_plans import Plans, draw_plans
from graphoan.api.loading import AnyPath, Options, load_source, requested
from graphoan.api.source import Parameters, Source
from graphoan.errors import refusal
from graphoan.language.messages import LANGUAGES, Language, Message
from graphoan.mechanism.scheme import Mechanism

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

    from graphoan.api.job import Job
    from graphoan.api.request import Request

__all__ = ["Mechanism", "Motion", "Plans", "check", "construct", "load", "loads", "note", "sheet", "solve"]


def load(path: AnyPath, *, parameters: Parameters | None = None) -> Mechanism:
    """Read a mechanism file. `parameters` override those of its [parameters] table."""
    return load_source(Source.of_file(arguments.path("path", path)), parameters)


def loads(text: str | bytes, *, parameters: Parameters | None = None) -> Mechanism:
    """The same as `load`, from a file's content."""
    if not isinstance(text, str | bytes):
        raise arguments.wrong_argument("text", text, Message("command.give-text"))
    return load_source(Source.of_text(text), parameters)


def solve(mechanism: Mechanism, angles: ArrayLike) -> Motion:
    """The analytical motion at the driver's angles in degrees; or, if it slides, at its travels in metres."""
    return motion(mechanism, angles)


def construct(
    mechanism: Mechanism,
    angle: float | None = None,
    instruments: str = "ruler",
    *,
    step: float | None = None,
    hand: str = "typical",
    seed: int = 0,
    centres: bool = False,
    lang: str = "en",
    method: str | None = None,
) -> Plans:
    """Draw the plans at one angle of the driver in degrees, or one travel in metres; by default at the file's."""
    language = Language(arguments.choice("lang", lang, LANGUAGES), mechanism.style.notation)
    if method is not None:
        mechanism = mechanism.changed(method=arguments.choice("method", method, METHODS))
    if angle is None:
        angle = mechanism.drive.coordinate
    return draw_plans(mechanism, float(angle), Tools(instruments, step, hand, seed), language, centres=centres)


def sheet(
    mechanism: Mechanism,
    format: str = "svg",
    *,
    paper: str | None = None,
    standard: str | None = None,
    tiled: bool = False,
    single: bool = False,
    **options: Unpack[Options],
) -> list[bytes]:
    """The course sheets as svg, pdf, dxf or png: the files that `graphoan sheet` writes with the same options."""
    from graphoan.api.course import Sheet
    from graphoan.drawing.formats import PAGE_FORMATS

    format = arguments.choice("format", format, PAGE_FORMATS)
    if tiled and format != "pdf":
        raise arguments.wrong_argument("format", format, Message("command.give-pdf"))
    job = Sheet(
        output=Path(f"sheet.{format}"),
        paper=arguments.optional_choice("paper", paper, PAPERS),
        standard=arguments.optional_choice("standard", standard, STANDARDS),
        tiled=tiled,
        single=single,
    )
    with requested(mechanism, options) as request:
        return _contents(job, request)


def note(
    mechanism: Mechanism,
    format: str = "docx",
    *,
    paper: str | None = None,
    standard: str | None = None,
    single: bool = False,
    **options: Unpack[Options],
) -> bytes:
    """The explanatory note as docx, pdf or html: the file that `graphoan note` writes with the same options."""
    from graphoan.api.course import Note
    from graphoan.documents.writers import FORMATS

    format = arguments.choice("format", format, FORMATS)
    job = Note(
        output=Path(f"note.{format}"),
        paper=arguments.optional_choice("paper", paper, PAPERS),
        standard=arguments.optional_choice("standard", standard, STANDARDS),
        single=single,
    )
    with requested(mechanism, options) as request:
        return _contents(job, request)[0]


def check(
    mechanism: Mechanism,
    answers: AnyPath | Iterable[AnyPath],
    *,
    tolerance: float = 5.0,
    column: str | Iterable[str] | Mapping[str, str] | None = None,
    class_list: AnyPath | None = None,
    **options: Unpack[Options],
) -> dict[str, Any]:
    """Mark a table, a drawing or a folder, or several: what `graphoan check --json` prints."""
    from graphoan.api.check import Check

    paths = [arguments.path("answers", each) for each in arguments.several(answers)]
    if not paths:
        raise arguments.wrong_argument("answers", answers, Message("command.give-path"))
    job = Check(
        answers=paths,
        tolerance=arguments.number("tolerance", tolerance),
        columns=_columns(column),
        class_list=None if class_list is None else arguments.path("class_list", class_list),
        as_json=True,
    )
    with requested(mechanism, options) as request:
        data = job.run(request).data
    assert data is not None
    return data


def _columns(given: object) -> list[str]:
    """Each as HEADING=NAME."""
    listed = given
    if isinstance(given, Mapping):
        listed = [f"{heading}={name}" for heading, name in given.items()]
    columns = arguments.several(listed)
    if not all(isinstance(each, str) for each in columns):
        raise arguments.wrong_argument("column", given, Message("layout.give-column"))
    return [str(each) for each in columns]


def _contents(job: Job, request: Request) -> list[bytes]:
    if request.has_every_variant:
        raise refusal("variants.needs-variant")
    return list(job.run(request).files.contents().values())
