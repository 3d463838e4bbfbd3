"""The figures of docs/drawings.md: python -m tests.scripts.drawn_class [first seed] [count]"""

import sys
from collections import Counter
from multiprocessing import Pool

from tests.support.drawn.trial import trial

if __name__ == "__main__":
    first, count = [*map(int, sys.argv[1:])] or (5000, 300)
    with Pool() as pool:
        counts = sum(pool.imap(trial, range(first, first + count)), Counter())
    for name in ("sheets", "plans", "found", "invented", "wronged", "on another's", "mistakes", "caught", "named"):
        print(f"{name:<14}{counts[name]:>6}")
    print(f"{'misnamed':<14}{counts['misnamed']:>6}")
