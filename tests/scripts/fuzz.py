"""Feed every reader oversized and spoilt input, each in a process of its own with a cap on time and memory.

    python -m tests.scripts.fuzz [--seconds 120] [--seed 0] [--keep FOLDER]

Only a GraphoanError may come out. It needs a system with `fork`.
"""

import argparse
import os
import resource
import signal
import sys
import tempfile
import time
import traceback
import warnings
from itertools import count
from pathlib import Path
from typing import NamedTuple

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # each thread reserves memory, which would count against the cap

from graphoan import GraphoanError
from tests.support.spoilt import KB, OVERSIZED, READERS, oversized, say_all, spoilt

MOST_SECONDS = 10
MOST_MEMORY = 1024 * KB * KB


class Trial(NamedTuple):
    name: str
    seconds: float  # of the processor, so that other work on the machine does not count
    megabytes: float
    passed: bool


def read(kind, path):
    try:
        say_all(READERS[kind](path))
    except GraphoanError as error:
        say_all([error.message])


def capped(name, kind, path):
    child = os.fork()
    if not child:
        resource.setrlimit(resource.RLIMIT_AS, (MOST_MEMORY, MOST_MEMORY))
        signal.alarm(MOST_SECONDS)
        try:
            read(kind, path)
        except BaseException:
            traceback.print_exc(limit=-3)
            os._exit(1)
        os._exit(0)
    _, status, usage = os.wait4(child, 0)
    return Trial(name, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / KB, status == 0)


def inputs(seconds, first):
    for name, (kind, *_) in OVERSIZED.items():
        yield name, kind, oversized(name)
    end = time.monotonic() + seconds
    for seed in count(first):
        for kind in READERS:
            yield f"{kind} {seed}", kind, spoilt(kind, seed, 200 * KB if seed % 3 == 0 else 500)
        if time.monotonic() > end:
            return


def main():
    parser = argparse.ArgumentParser(description=__doc__.split("\n")[0])
    parser.add_argument("--seconds", type=float, default=120, help="how long to go on with spoilt input")
    parser.add_argument("--seed", type=int, default=0, help="the first seed")
    parser.add_argument("--keep", type=Path, help="a folder for the inputs that fail")
    options = parser.parse_args()
    warnings.simplefilter("error", RuntimeWarning)
    trials = []
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "input"
        path.write_bytes(b"")
        for kind in READERS:  # so that no child spends its time loading catalogues
            read(kind, path)
        for name, kind, content in inputs(options.seconds, options.seed):
            path.write_bytes(content)
            trials.append(trial := capped(name, kind, path))
            if not trial.passed:
                print(f"FAILED: {name}, after {trial.seconds:.1f} s", flush=True)
            if not trial.passed and options.keep:
                options.keep.mkdir(parents=True, exist_ok=True)
                (options.keep / name).write_bytes(content)
    failed = sum(not trial.passed for trial in trials)
    print(f"{len(trials)} inputs, {failed} failed. The slowest:")
    for trial in sorted(trials, key=lambda trial: -trial.seconds)[:10]:
        print(f"{trial.seconds:6.2f} s {trial.megabytes:5.0f} MB  {trial.name}")
    largest = max(trials, key=lambda trial: trial.megabytes)
    print(f"The most memory: {largest.megabytes:.0f} MB, {largest.name}")
    sys.exit(failed > 0)


if __name__ == "__main__":
    main()
