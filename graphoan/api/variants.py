"""One job run for every row of a table of variants. Each gets a folder, and all the files are written together."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from msgspec import Struct
from msgspec.structs import replace

from graphoan.api.forms import FORM_FILES
from graphoan.api.job import Job, Progress, Result, no_progress, point_out, write
from graphoan.api.outputs.batch import Batch
from graphoan.api.outputs.file_names import safe_names
from graphoan.api.outputs.stale import stale_folders
from graphoan.api.pool import work_through
from graphoan.api.request import Request
from graphoan.documents.printout import Printout
from graphoan.errors import GraphoanError, own_fault
from graphoan.language.messages import Message
from graphoan.solution.data import FORMAT, Data


class _Task(NamedTuple):
    name: str
    job: Job
    request: Request


class Outcome(NamedTuple):
    """Of one variant: a result, or else an error. The notices and the error are already worded."""

    result: Result | None
    notices: Sequence[str] = ()
    error: str = ""


class ClassWork(Struct):
    """The outcomes of all the variants, in the table's order."""

    job: Job
    request: Request
    root: Path
    folders: Mapping[str, Path]
    outcomes: Mapping[str, Outcome]

    @property
    def results(self) -> dict[str, Result]:
        return {name: outcome.result for name, outcome in self.outcomes.items() if outcome.result}

    @property
    def count(self) -> int:
        return len(self.outcomes) + len(self.request.lost_variants)

    @property
    def complete(self) -> bool:
        return len(self.results) == self.count

    def files(self) -> Batch:
        files = self._in_folders()
        if self.results:
            files.include(self.job.class_files(self.request, list(self.results), self.root))
        return files

    def write(self) -> list[Path]:
        return write(self.request, self.files())

    def _in_folders(self) -> Batch:
        files = Batch()
        for result in self.results.values():
            files.include(result.files)
        return files

    def point_out_stale(self) -> None:
        stale = stale_folders(self.root, self._in_folders().outputs)
        if self.job.writes_files and not self.results:
            # No output tells what to look for, but the failed variants' own folders are known.
            stale = [folder for folder in self.folders.values() if folder.is_dir()]
        point_out(self.request, stale)

    def data(self) -> Data:
        entries = []
        for name, outcome in self.outcomes.items():
            if outcome.result and outcome.result.data:
                entries.append({"variant": name, **outcome.result.data})
            else:
                entries.append({"variant": name, "error": outcome.error})
        return {"format": FORMAT, "variants": entries}

    def printout(self) -> Printout:
        printout = Printout(self.request.language)
        if not self.job.prints_each_variant:
            return printout
        for name, result in self.results.items():
            printout.lines(Message("variants.variant", variant=name))
            printout.parts += result.printout.parts
            printout.paragraph()
        return printout

    def notices(self) -> list[object]:
        """Each once, with the variants that it is about, unless that is all of them."""
        told = [(name, notice) for name, outcome in self.outcomes.items() for notice in outcome.notices]
        notices: list[object] = []
        for notice, names in _names_by_text(told).items():
            if len(names) == len(self.outcomes):
                notices.append(notice)
            else:
                notices.append((notice, " (", _named(names), ")"))
        return notices

    def problems(self) -> list[object]:
        """Each once, with the variants that it has stopped."""
        errors = [(name, outcome.error) for name, outcome in self.outcomes.items() if outcome.error]
        stopped = [(_named(names), ": ", error) for error, names in _names_by_text(errors).items()]
        return [*self.request.lost_variants, *stopped]

    def beside_folders(self, written: Sequence[Path]) -> Message | None:
        """Which of the files are for the whole class."""
        names = [path.name for path in written if path.parent == self.root]
        if not names:
            return None
        return Message("command.written", folder=str(self.root), files=names)

    def summary(self, written: Sequence[Path]) -> Message:
        done = len(self.results)
        if written and not self.job.as_json:
            return Message("variants.done-in", done=done, count=self.count, folder=str(self.root))
        return Message("variants.done", done=done, count=self.count)


def run_each(job: Job, request: Request, progress: Progress = no_progress) -> ClassWork:
    """A variant that fails does not stop the others. Nothing is written yet."""
    variants = request.variants
    assert variants
    root = job.variants_folder() or request.named("-variants")
    folders = {name: root / safe for name, safe in zip(variants, safe_names(variants, FORM_FILES), strict=True)}
    tasks = []
    for name, folder in folders.items():
        own = replace(request.silent(), variants=variants.only(name), variant=name, folder=folder, parallel=False)
        tasks.append(_Task(name, job.inside(folder), own))
    stopped = Outcome(None, error=request.language.say(Message("variants.stopped")))
    most_processes = 1
    if request.parallel:
        most_processes = len(tasks)
    finished = {}
    progress(0, len(tasks))
    for task, outcome in work_through(_run, tasks, most_processes):
        finished[task.name] = outcome or stopped
        progress(len(finished), len(tasks))
    return ClassWork(job, request, root, folders, {name: finished[name] for name in variants})


def _run(task: _Task) -> Outcome:
    say = task.request.language.say
    notices: list[str] = []
    request = replace(task.request, notify=lambda notice: notices.append(say(notice)))
    try:
        result = task.job.run(request)
    except GraphoanError as error:
        return Outcome(None, notices, say(error.message))
    except Exception as error:
        return Outcome(None, notices, say(own_fault(error)))
    point_out(request, result.stale)
    return Outcome(result, notices)


def _names_by_text(told: Iterable[tuple[str, str]]) -> dict[str, list[str]]:
    names: dict[str, list[str]] = {}
    for name, text in dict.fromkeys(told):
        names.setdefault(text, []).append(name)
    return names


def _named(names: list[str]) -> Message:
    if len(names) > 1:
        return Message("variants.several", names=names)
    return Message("variants.one", names=names)
