"""The long work that the page orders: sheets, notes, reports and marks. It comes back as bytes."""

from __future__ import annotations

import io
import zipfile
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from msgspec import Struct, field
from msgspec.structs import replace

from graphoan.api import arguments
from graphoan.api.accuracy import Accuracy
from graphoan.api.check import Check
from graphoan.api.choices import PAPERS, STANDARDS
from graphoan.api.course import Note, Sheet
from graphoan.api.desk.variant_grid import variants_of
from graphoan.api.forms import Form
from graphoan.api.job import Job, Progress
from graphoan.api.outputs.file_names import safe_names
from graphoan.api.plans import Steps
from graphoan.api.request import Request
from graphoan.api.source import Source
from graphoan.api.variants import run_each
from graphoan.errors import GraphoanError
from graphoan.language.messages import Language
from graphoan.marking.drawings.pencil import ClickedPlan, ClickedSheet
from graphoan.solution.data import Data

_FORMATS = ("svg", "pdf", "dxf", "png", "docx", "html", "xlsx", "csv")


class Order(Struct, frozen=True):
    source: Source
    language: Language
    wishes: Mapping[str, Any]  # its `kind`, and that job's options
    answers: Sequence[Path] = ()
    class_list: Path | None = None


class Delivery(Struct):
    files: dict[str, bytes] = field(default_factory=dict)  # by their names, with / for folders
    notices: list[str] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)
    data: Data | None = None

    def zipped(self) -> bytes:
        stream = io.BytesIO()
        with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
            for name, content in self.files.items():
                archive.writestr(name, content)
        return stream.getvalue()


def fulfil(order: Order, progress: Progress) -> Delivery:
    delivery = Delivery()
    say = order.language.say
    language = replace(order.language, notation=order.source.style.notation)
    request = Request(order.source, language=language, notify=lambda notice: delivery.notices.append(say(notice)))
    try:
        _run(_job(order), _with_variants(request, order.wishes), progress, delivery)
    except GraphoanError as error:
        delivery.errors.append(say(error.message))
    delivery.notices = list(dict.fromkeys(delivery.notices))
    return delivery


def _with_variants(request: Request, wishes: Mapping[str, Any]) -> Request:
    if not wishes.get("variants"):
        return request
    request = replace(request, variants=variants_of(wishes["variants"]))
    if wishes.get("variant"):
        return request.for_variant(wishes["variant"])
    return request


def _run(job: Job, request: Request, progress: Progress, delivery: Delivery) -> None:
    say = request.language.say
    if request.has_every_variant and not job.takes_all_variants:
        work = run_each(job, request, progress)
        batch = work.files()
        delivery.notices += map(say, work.notices())
        delivery.errors += map(say, work.problems())
    else:
        result = job.run(request, progress)
        batch = result.files
        delivery.errors += map(say, result.problems)
        delivery.data = result.data
    delivery.files = {path.as_posix(): content for path, content in batch.contents().items()}
    if delivery.data:
        students = delivery.data["students"]
        for student, name in zip(students, safe_names(each["student"] for each in students), strict=True):
            student["file"] = f"students/{name}"


def _job(order: Order) -> Job:
    wishes = order.wishes
    kind = wishes["kind"]
    if kind == "check":
        return _check(order)
    (stem,) = safe_names([Path(order.source.name).stem])
    output = Path(f"{stem}-{kind}.{arguments.choice('format', wishes['format'], _FORMATS)}")
    paper = arguments.optional_choice("paper", wishes.get("paper") or None, PAPERS)
    standard = arguments.optional_choice("standard", wishes.get("standard") or None, STANDARDS)
    is_single = bool(wishes.get("single"))
    jobs = {
        "sheet": Sheet(
            output=output, single=is_single, tiled=bool(wishes.get("tiled")), paper=paper, standard=standard
        ),
        "note": Note(output=output, single=is_single, paper=paper, standard=standard),
        "accuracy": Accuracy(output=output),
        "steps": Steps(output=output),
        "form": Form(output=output),
        "key": Form(output=output, key=True),
    }
    return jobs[kind]


def _check(order: Order) -> Check:
    wishes = order.wishes
    return Check(
        answers=order.answers,
        clicked=[*map(_clicked, wishes.get("clicked", ()))],
        class_list=order.class_list,
        columns=[f"{heading}={name}" for heading, name in wishes.get("columns", {}).items()],
        tolerance=arguments.number("tolerance", wishes.get("tolerance", 5)),
        output=Path(),
        as_json=True,
    )


def _clicked(sheet: Mapping[str, Any]) -> ClickedSheet:
    plans = []
    for plan in sheet["plans"]:
        points = {
            name: complex(*(arguments.number("point", each) for each in at)) for name, at in plan["points"].items()
        }
        plans.append(ClickedPlan(plan["plan"], points, abs(arguments.number("scale", plan.get("scale") or 0))))
    return ClickedSheet(
        str(sheet["student"]), sheet.get("variant") or None, plans, arguments.number("blur", sheet["blur"])
    )
