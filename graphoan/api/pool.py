"""The one process pool, and the ways in which work is shared with it."""

from __future__ import annotations

import atexit
import gc
import os
import signal
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Executor, Future, ProcessPoolExecutor, as_completed
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager, suppress
from functools import partial
from multiprocessing import get_context
from operator import call
from typing import Any, Generic, Self, TypeVar

Task = TypeVar("Task")
Done = TypeVar("Done")

_MOST_WORKERS = 61  # Windows' limit
_NO_PROCESSES = (OSError, NotImplementedError, BrokenProcessPool)  # some systems allow none
_worker: _Worker  # set only in a worker process


def cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def work_through(
    work: Callable[[Task], Done], tasks: Sequence[Task], most_processes: int
) -> Iterator[tuple[Task, Done | None]]:
    """Each task with its result, as they finish; with None if a worker has stopped.

    Each worker is sent `work` once, so that may be large and may remember things between tasks.
    """
    workers = min(most_processes, len(tasks), cores(), _MOST_WORKERS)
    if workers < 2:
        for task in tasks:
            yield task, work(task)
        return
    pool = _pool(workers, work)
    try:
        futures = {pool.submit(_do, task): task for task in tasks}
        for future in as_completed(futures):
            if isinstance(future.exception(), BrokenProcessPool):
                yield futures[future], None
            else:
                yield futures[future], future.result()
    finally:
        pool.shutdown(cancel_futures=True)


@contextmanager
def shared_with_helpers(
    work: Callable[[Task], Done], tasks: Sequence[Task], most_processes: int
) -> Iterator[Iterator[tuple[Task, Done]]]:
    """For work of a few seconds. Other processes start on it at once, and this one joins in when it asks for results.

    The tasks are finished in no order. One whose helper has stopped is done here.
    """
    helpers = min(most_processes, len(tasks), cores(), _MOST_WORKERS) - 1
    pool = _pool_if_allowed(helpers, work)
    if pool is None:
        yield ((task, work(task)) for task in tasks)
        return
    try:
        yield _Sharing(pool, helpers, work, tasks).results()
    finally:
        pool.shutdown(cancel_futures=True)


class _Sharing(Generic[Task, Done]):
    """Each helper has one task in hand and, until near the end, one to go on with."""

    def __init__(self, pool: Executor, helpers: int, work: Callable[[Task], Done], tasks: Sequence[Task]) -> None:
        self._pool = pool
        self._helpers = helpers
        self._work = work
        self._waiting = deque(tasks)
        self._sent: dict[Future[Done], Task] = {}
        self._send(2 * helpers)

    def _send(self, most: int) -> None:
        with suppress(*_NO_PROCESSES):
            while self._waiting and len(self._sent) < most:
                self._sent[self._pool.submit(_do, self._waiting[0])] = self._waiting[0]
                self._waiting.popleft()

    def results(self) -> Iterator[tuple[Task, Done]]:
        while self._waiting:
            for future in [each for each in self._sent if each.done()]:
                yield self._taken(future)
            task = self._waiting.pop()
            is_nearly_over = len(self._waiting) <= self._helpers
            self._send(self._helpers if is_nearly_over else 2 * self._helpers)
            yield task, self._work(task)
        yield from map(self._taken, list(self._sent))

    def _taken(self, future: Future[Done]) -> tuple[Task, Done]:
        task = self._sent.pop(future)
        return task, _result(future, partial(self._work, task))


class Helper:
    """One more process, for work that is known of only later. Where none is wanted or to be had, this one does it."""

    def __init__(self, warm_up: Callable[[], None], *, wanted: bool) -> None:
        self._pool = _pool_if_allowed(int(wanted and cores() > 1), call)
        self.start(warm_up)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *error: object) -> None:
        if self._pool:
            self._pool.shutdown(cancel_futures=True)

    def start(self, work: Callable[[], Done]) -> Callable[[], Done]:
        """Gives the way to wait for its result."""
        if self._pool is None:
            return work
        try:
            return partial(_result, self._pool.submit(_do, work), work)
        except _NO_PROCESSES:
            return work


def _result(future: Future[Done], work: Callable[[], Done]) -> Done:
    if isinstance(future.exception(), BrokenProcessPool):
        return work()
    return future.result()


def _pool(workers: int, work: Callable[[Any], Any]) -> ProcessPoolExecutor:
    """Spawned on every system, as Windows must."""
    return ProcessPoolExecutor(workers, get_context("spawn"), _begin, (work, gc.get_threshold()))


def _pool_if_allowed(helpers: int, work: Callable[[Any], Any]) -> ProcessPoolExecutor | None:
    if helpers > 0:
        with suppress(*_NO_PROCESSES):
            return _pool(helpers, work)
    return None


class _Worker:
    """What a process of the pool keeps between its tasks."""

    def __init__(self, work: Callable[[Any], Any]) -> None:
        self._work = work
        self._is_busy = False
        self._is_interrupted = False
        signal.signal(signal.SIGINT, self._interrupt)

    def _interrupt(self, *signalled: object) -> None:
        """Ctrl+C is for the main process to report. Here it only ends the task in hand, and those that follow."""
        self._is_interrupted = True
        if self._is_busy:
            raise KeyboardInterrupt

    def do(self, task: object) -> Any:
        self._is_busy = True
        try:
            if self._is_interrupted:
                raise KeyboardInterrupt
            return self._work(task)
        finally:
            self._is_busy = False


def _begin(work: Callable[[Any], Any], collecting: tuple[int, int, int]) -> None:
    global _worker
    _worker = _Worker(work)
    gc.set_threshold(*collecting)
    atexit.register(gc.freeze)  # or the main process would wait while this one is searched for cycles


def _do(task: object) -> Any:
    return _worker.do(task)
