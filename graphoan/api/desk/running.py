"""Orders that are being worked. Each has a process of its own, so it holds nothing up and can be stopped at once."""

from __future__ import annotations

import os
import signal
import threading
from contextlib import suppress
from multiprocessing import get_context
from typing import Any

from graphoan.api.desk.orders import Delivery, Order, fulfil
from graphoan.errors import own_fault, refusal
from graphoan.language.messages import Message
from graphoan.solution.data import Data

MOST_RUNNING = 2
_MOST_KEPT = 12  # finished ones, whose files can still be fetched


class Running:
    def __init__(self, order: Order, folder: str | None) -> None:
        self.progress = (0, 0)
        self.delivery: Delivery | None = None
        self.is_check = order.wishes["kind"] == "check"
        context = get_context("spawn")
        receiver, sender = context.Pipe(duplex=False)
        self._process = context.Process(target=_work, args=(order, folder, sender), daemon=True)
        self._process.start()
        sender.close()
        self._stopped = Delivery(errors=[order.language.say(Message("studio.job-stopped"))])
        threading.Thread(target=self._listen, args=(receiver,), daemon=True).start()

    def _listen(self, receiver: Any) -> None:
        with suppress(EOFError, OSError), receiver:
            while not isinstance(news := receiver.recv(), Delivery):
                self.progress = news
            self.delivery = news
        self.delivery = self.delivery or self._stopped
        self._process.join()

    def cancel(self) -> None:
        self.delivery = self.delivery or self._stopped
        self._process.terminate()

    def report(self) -> Data:
        report: Data = {"done": self.progress[0], "total": self.progress[1], "finished": self.delivery is not None}
        if delivery := self.delivery:
            report |= {"files": list(delivery.files), "notices": delivery.notices, "errors": delivery.errors}
            report["data"] = delivery.data
        return report


def _work(order: Order, folder: str | None, sender: Any) -> None:
    """From the folder of its uploads, so that messages name them as the user does."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if folder:
        os.chdir(folder)
    try:
        delivery = fulfil(order, lambda done, total: sender.send((done, total)))
    except Exception as error:
        delivery = Delivery(errors=[order.language.say(own_fault(error))])
    sender.send(delivery)


class Workshop:
    def __init__(self) -> None:
        self._jobs: dict[str, Running] = {}
        self._lock = threading.Lock()

    def start(self, order: Order, folder: str | None = None) -> str:
        with self._lock:
            finished = [key for key, job in self._jobs.items() if job.delivery]
            if len(self._jobs) - len(finished) >= MOST_RUNNING:
                raise refusal("studio.too-many-jobs", most=MOST_RUNNING)
            # The latest marks stay, since the page goes on showing them.
            marks = [key for key in finished if self._jobs[key].is_check][-1:]
            for key in [key for key in finished if key not in marks][:-_MOST_KEPT]:
                del self._jobs[key]
            key = os.urandom(8).hex()
            self._jobs[key] = Running(order, folder)
        return key

    def job(self, key: str) -> Running:
        if key not in self._jobs:
            raise refusal("studio.job-gone")
        return self._jobs[key]

    def close(self) -> None:
        for job in list(self._jobs.values()):
            job.cancel()
