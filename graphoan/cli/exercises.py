"""`draw` and `solve` for a point's motion and for a train of wheels."""

from __future__ import annotations

import json
from pathlib import Path

from graphoan.cli.console import echo
from graphoan.cli.files import point_out, write_files
from graphoan.cli.options import Request
from graphoan.cli.outputs.stale import stale_drawings
from graphoan.cli.summary import echo_rows, rows_csv
from graphoan.errors import refusal
from graphoan.exercises.exercise import coefficients
from graphoan.exercises.results import compare, exercise_data, read_exercise
from graphoan.language.messages import Amount, Message


def run_exercise(request: Request, *, folder: Path | None = None, as_json: bool = False) -> None:
    if request.angles or request.numbers or request.count:
        raise refusal("exercise.no-angles", file=str(request.file))
    exercise, language = read_exercise(request.table()), request.language
    scales = exercise.scales()
    instants = [exercise.draw(time, request.instruments, scales) for time in exercise.times]
    if as_json:
        print(json.dumps(exercise_data(exercise, instants, language), allow_nan=False, indent=1))
        return
    compared = [(each.time, compare(exercise, each)) for each in instants]
    if folder:
        from graphoan.drawing.svg import to_svg
        from graphoan.figures.exercises import exercise_pages

        files = {
            folder / f"{name}.svg": to_svg(page) for name, page in exercise_pages(exercise, instants, language).items()
        }
        files[folder / "comparison.csv"] = rows_csv(
            "exercise.time", [(time, row) for time, rows in compared for row in rows], language
        )
        write_files(request, files)
        point_out(request, stale_drawings(folder, files))
    echo(f"{exercise.title or request.file}\n{language.say(coefficients(scales))}")
    for time, rows in compared:
        echo("\n" + language.say(("t = ", Amount(time, "s"))))
        echo_rows(rows, language)
        for remark in exercise.remarks(time):
            echo(language.say(remark))
    if folder:
        echo("\n" + language.say(Message("command.written", folder=str(folder), files=[path.name for path in files])))
