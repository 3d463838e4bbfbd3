"""How the simulated sheets are marked."""

import tempfile
import warnings
from collections import Counter
from pathlib import Path

import graphoan
from tests.support.drawn.sheets import sheet


def marked(drawn, toml=None, **options):
    with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings():
        warnings.simplefilter("ignore", graphoan.GraphoanWarning)
        path = Path(folder) / drawn.name
        path.write_bytes(drawn.content)
        return graphoan.check(graphoan.loads(toml or drawn.linkage.toml), path, **options)["students"]


def found_in(rows):
    return {(plan["plan"], round(plan["angle"]) % 360) for row in rows for plan in row["plans"] if not plan["doubtful"]}


def trial(seed):
    """Each sheet is also marked as the next one's mechanism, which it is not."""
    drawn = sheet(seed)
    rows = marked(drawn)
    found = found_in(rows)
    wanted = {(kind, round(angle) % 360) for kind, angle in drawn.plans}
    named = {mistake for row in rows for mistake in row["mistakes"]}
    accused = [row for row in rows if row["verdict"] in ("wrong", "follows") or row["mistakes"]]
    other = sheet(seed + 1 + seed // 4 % 4)
    counts = Counter(sheets=1, plans=len(wanted), found=len(wanted & found), invented=len(found - wanted))
    counts["wronged"] = len([row for row in accused if drawn.is_honest or row["angle"] != drawn.linkage.angle])
    counts["on another's"] = len(found_in(marked(drawn, other.linkage.toml)))
    if drawn.mistake:
        counts.update(mistakes=1, caught=int(bool(accused)), named=int(drawn.mistake in named))
        counts["misnamed"] = int(bool(named) and drawn.mistake not in named)
    return counts
