"""Marking a class on all cores. Students with one task stay in one process, which replays it once."""

from __future__ import annotations

import gc
import signal
import sys
from collections.abc import Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from dataclasses import replace
from functools import lru_cache
from itertools import groupby
from multiprocessing import get_context
from typing import NamedTuple

import click

from graphoan.analytic.assembly import assemble
from graphoan.board.instruments import EXACT
from graphoan.cli.options import Request
from graphoan.cli.variants import cores
from graphoan.errors import GraphoanError, refusal
from graphoan.exercises.marking import mark_exercise
from graphoan.exercises.results import read_exercise
from graphoan.language.messages import Language
from graphoan.marking.answers import Submission
from graphoan.marking.marker import Marked, Marker, in_marking_order
from graphoan.mechanism.scheme import Mechanism
from graphoan.reading.scheme import read_scheme
from graphoan.reading.toml_table import Table

_WORTH_A_PROCESS = 40  # students; for a quarter as many where each gets pages
_MOST_WORKERS = 61  # Windows' limit

Result = tuple[Marked, dict[str, str | bytes]]  # with the student's files, by the ending of their names


class Session(NamedTuple):
    """Each worker gets it once: every answer refers to the whole table, which is too much to send with each batch."""

    request: Request
    share: float
    pages: bool
    exercise: bool
    submissions: Sequence[Submission]
    languages: Sequence[Language]  # of each student's pages


_session: list[Session] = []  # of this process


def mark_class(session: Session) -> list[Result]:
    submissions = session.submissions
    order = list(in_marking_order(submissions))
    tasks = groupby(order, lambda n: (submissions[n].variant, submissions[n].angle, submissions[n].position))
    batches = [batch[n : n + 20] for batch in (list(group) for _, group in tasks) for n in range(0, len(batch), 20)]
    found: list[Result] = []
    with click.progressbar(length=len(order), file=sys.stderr, hidden=not sys.stderr.isatty()) as bar:
        for results in _results(session, batches):
            found += results
            bar.update(len(results))
    return [result for _, result in sorted(zip(order, found, strict=True), key=lambda each: each[0])]


def _results(session: Session, batches: list[list[int]]) -> Iterator[list[Result]]:
    work = len(session.submissions) * (4 if session.pages else 1)
    workers = min(cores(), _MOST_WORKERS, len(batches), work // _WORTH_A_PROCESS)
    if workers < 2:
        _begin(session, gc.get_threshold())
        yield from map(_mark_batch, batches)
        return
    pool = ProcessPoolExecutor(workers, get_context("spawn"), _begin_worker, (session, gc.get_threshold()))
    try:
        yield from pool.map(_mark_batch, batches)
    except BrokenProcessPool:
        raise refusal("check.stopped") from None
    finally:
        pool.shutdown(cancel_futures=True)


def _begin_worker(session: Session, collecting: tuple[int, int, int]) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is left to the main process, which drops the waiting batches
    _begin(session, collecting)


def _begin(session: Session, collecting: tuple[int, int, int]) -> None:
    gc.set_threshold(*collecting)
    _session[:] = [session]
    _marker.cache_clear()


@lru_cache(maxsize=1)
def _marker() -> Marker:
    request, share, *_ = _session[0]

    def load(variant: str | None) -> Mechanism:
        return assemble(read_scheme(_table(variant)))

    return Marker(load, list(request.variants or ()), share, request.tools.care, request.tools.seed, request.count)


def _mark_batch(batch: list[int]) -> list[Result]:
    session, results = _session[0], []
    for n in batch:
        marked = _mark(session.submissions[n])
        pages = _pages(marked, _marker(), session.languages[n]) if session.pages else {}
        results.append((replace(marked, submission=replace(marked.submission, entries=[])), pages))
    return results


def _mark(submission: Submission) -> Marked:
    request, marker = _session[0].request, _marker()
    try:
        if submission.variant and request.variants is None:
            raise refusal("check.variant-without-table", variant=submission.variant)
        variant = request.for_variant(submission.variant).variant if submission.variant else request.variant
        if request.variants and variant is None:
            raise refusal("check.no-variant")
        if _session[0].exercise:
            marked = Marked(submission, None, variant, problems=list(submission.problems))
            mark_exercise(read_exercise(_table(variant)), marked, marker.share, request.tools.care, request.tools.seed)
            return marked
        usual = request.chosen(marker.load(variant))[0][0] if request.angles or request.numbers else None
        marked = marker.mark(submission, variant, usual)
    except GraphoanError as error:
        marked = Marked(
            submission, submission.angle, submission.variant, problems=[*submission.problems, error.message]
        )
    return marked


def _table(variant: str | None) -> Table:
    request = _session[0].request
    return (request.for_variant(variant) if variant else request).table()


def _pages(marked: Marked, marker: Marker, language: Language) -> dict[str, str | bytes]:
    from graphoan.documents.feedback import exercise_feedback, feedback
    from graphoan.documents.html import to_html
    from graphoan.drawing.pdf import to_pdf
    from graphoan.drawing.svg import to_svg
    from graphoan.figures.exercises import exercise_pages
    from graphoan.figures.overlay import at_their_scales, overlay_page, printable

    student = marked.submission.student
    if marked.marks and marked.time is not None:
        exercise = read_exercise(_table(marked.variant)).showing(marked.time)
        (right,) = exercise_pages(exercise, [exercise.draw(marked.time, EXACT, marked.scales)], language).values()
        page, overlay = exercise_feedback(marked, right, language), printable([right.figure], student, (), language)
    elif marked.marks and marked.angle is not None:
        task = marker.task(marker.load(marked.variant), marked.angle)
        redrawn = at_their_scales(task, marked)
        page, overlay = feedback(marked, (task, redrawn), language), overlay_page(redrawn, student, language)
    else:
        return {".html": to_html(feedback(marked, None, language))}
    return {".html": to_html(page), "-overlay.svg": to_svg(overlay), "-overlay.pdf": to_pdf([overlay])}
