"""One command run for every row of a table of variants, on all the cores."""

from __future__ import annotations

import io
import json
import multiprocessing
import os
import signal
import sys
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import ProcessPoolExecutor, as_completed
from concurrent.futures.process import BrokenProcessPool
from contextlib import redirect_stderr, redirect_stdout
from dataclasses import replace
from importlib import import_module
from pathlib import Path
from typing import Any, NamedTuple

import click

from graphoan.cli.console import echo, printable, warn
from graphoan.cli.file_names import safe_names
from graphoan.cli.files import gathering, point_out, write_batch
from graphoan.cli.form import FORM_FILES, class_forms
from graphoan.cli.options import Request
from graphoan.cli.outputs.batch import Batch
from graphoan.cli.outputs.stale import stale_folders
from graphoan.errors import GraphoanError
from graphoan.language.messages import Language, Message

_MOST_WORKERS = 61  # Windows' limit
_WITH_FORMS = "draw"


class _Job(NamedTuple):
    """Plain data, since a worker may be a fresh interpreter."""

    module: str
    command: str
    request: Request
    options: dict[str, Any]


class _Outcome(NamedTuple):
    files: Batch  # not yet written
    printed: str = ""
    notices: str = ""
    error: str | None = None


def run_each(command: Callable[..., None], request: Request, options: Mapping[str, Any]) -> None:
    """A command needs only to name its options as the others do.

    `folder` is a folder to write to and `output` a file: each variant gets a folder of its own there.
    `as_json` has the variants' objects gathered into one list.
    The files of all the variants are written together, by this process, when the last is ready.
    """
    variants, language = request.variants, request.language
    assert variants
    root = _root(request, options)
    folders = dict(zip(variants, (root / name for name in safe_names(variants, FORM_FILES)), strict=True))
    jobs = {
        name: _Job(
            command.__module__,
            command.__name__,
            replace(request, variants=variants.only(name), variant=name, folder=folder),
            _inside(folder, options),
        )
        for name, folder in folders.items()
    }
    label = printable(language.say(Message("variants.progress")), sys.stderr)
    with click.progressbar(
        _outcomes(jobs), len(jobs), label, hidden=not sys.stderr.isatty(), show_pos=True, file=sys.stderr
    ) as progress:
        finished = dict(progress)
    outcomes = {name: finished[name] for name in variants}
    done = [name for name, outcome in outcomes.items() if outcome.error is None]
    files = Batch()
    for name in done:
        files.include(outcomes[name].files)
    in_folders = list(files.outputs)
    if done and command.__name__ == _WITH_FORMS and "drive" in request.table():
        files.include(class_forms(request, done, root))
    try:
        written = write_batch(request, files)
    except GraphoanError:
        _report(outcomes, variants.lost, language)
        raise
    if options.get("as_json"):
        _print_json(outcomes)
    elif "folder" not in options:  # a command that fills a folder leaves its tables there too
        for name in done:
            echo(language.say(Message("variants.variant", variant=name)) + "\n" + outcomes[name].printed)
    _report(outcomes, variants.lost, language)
    stale = stale_folders(root, in_folders)
    if not done and ("folder" in options or "output" in options):
        # No output tells what to look for, but the failed variants' own folders are known.
        stale = [folder for folder in folders.values() if folder.is_dir()]
    point_out(request, stale)
    if forms := [path.name for path in written if path.parent == root]:
        echo(language.say(Message("command.written", folder=str(root), files=forms)))
    count = len(variants) + len(variants.lost)
    summary = Message("variants.done", done=len(done), count=count)
    if written and not options.get("as_json"):
        summary = Message("variants.done-in", done=len(done), count=count, folder=str(root))
    if options.get("as_json"):
        warn(language, summary)
    else:
        echo(language.say(summary))
    if len(done) < count:
        click.get_current_context().exit(2)


def _root(request: Request, options: Mapping[str, Any]) -> Path:
    """`-o sheets/sheet.pdf` gives sheets/ID/sheet.pdf, and `-o sheets` the usual name there."""
    output: Path | None = options.get("output")
    if output is not None:
        return output.parent if output.suffix else output
    return options.get("folder") or request.named("-variants")


def _inside(folder: Path, options: Mapping[str, Any]) -> dict[str, Any]:
    own = dict(options)
    if "folder" in own:
        own["folder"] = folder
    if output := own.get("output"):
        own["output"] = folder / output.name if output.suffix else None
    return own


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _outcomes(jobs: Mapping[str, _Job]) -> Iterator[tuple[str, _Outcome]]:
    """In the order in which they finish."""
    workers = min(len(jobs), cores(), _MOST_WORKERS)
    if workers < 2:
        yield from ((name, _run(job)) for name, job in jobs.items())
        return
    # Spawned on every system, as Windows must; Ctrl+C is left to this process, which then drops the waiting jobs.
    pool = ProcessPoolExecutor(
        workers, multiprocessing.get_context("spawn"), signal.signal, (signal.SIGINT, signal.SIG_IGN)
    )
    try:
        futures = {pool.submit(_run, job): name for name, job in jobs.items()}
        for future in as_completed(futures):
            name = futures[future]
            try:
                outcome = future.result()
            except BrokenProcessPool:
                outcome = _Outcome(Batch(), error=jobs[name].request.language.say(Message("variants.stopped")))
            yield name, outcome
    finally:
        pool.shutdown(cancel_futures=True)


def _run(job: _Job) -> _Outcome:
    command = getattr(import_module(job.module), job.command).callback.__wrapped__
    printed, notices, problem = io.StringIO(), io.StringIO(), None
    try:
        with redirect_stdout(printed), redirect_stderr(notices), gathering() as files:
            command(job.request, **job.options)
    except GraphoanError as error:
        problem = error.message
    except Exception as error:
        if os.environ.get("GRAPHOAN_TRACEBACK"):
            raise
        problem = Message("command.bug", error=f"{type(error).__name__}: {error}")
    if problem:
        return _Outcome(Batch(), printed.getvalue(), notices.getvalue(), job.request.language.say(problem))
    return _Outcome(files, printed.getvalue(), notices.getvalue())


def _print_json(outcomes: Mapping[str, _Outcome]) -> None:
    entries = [
        {"variant": name, **(json.loads(each.printed) if each.error is None else {"error": each.error})}
        for name, each in outcomes.items()
    ]
    print(json.dumps({"format": 1, "variants": entries}, allow_nan=False, indent=1))


def _report(outcomes: Mapping[str, _Outcome], lost: Sequence[Message], language: Language) -> None:
    """Each notice and each error once, with the variants that it is about."""
    notices: dict[str, list[str]] = {}
    errors: dict[str, list[str]] = {}
    for name, outcome in outcomes.items():
        for line in dict.fromkeys(outcome.notices.splitlines()):
            notices.setdefault(line, []).append(name)
        if outcome.error is not None:
            errors.setdefault(outcome.error, []).append(name)
    for line, names in notices.items():
        warn(language, line if len(names) == len(outcomes) else (line, " (", _named(names), ")"))
    for problem in (*lost, *((_named(names), ": ", error) for error, names in errors.items())):
        warn(language, Message("command.error", problem=problem))


def _named(names: list[str]) -> Message:
    return Message("variants.several" if names[1:] else "variants.one", names=names)
