"""Mark simulated classes, and print the figures that the manual quotes: python -m tests.scripts.classes"""

from collections import Counter

from tests.support.classes import NAMES, honest, planted, spoilt

if __name__ == "__main__":
    totals = Counter()
    for name in NAMES:
        count, wronged = honest(name, 250)
        cases = planted(name, 120)
        missed = [(chosen, marked.mistakes) for chosen, marked in cases if chosen not in marked.mistakes]
        named = Counter(honest=count, wronged=len(wronged), planted=len(cases), named=len(cases) - len(missed))
        named += Counter(
            first=sum(marked.mistakes[:1] == [chosen] for chosen, marked in cases),
            other=sum(bool(said) for _, said in missed),
        )
        arbitrary = spoilt(name, 60)
        named += Counter(spoilt=len(arbitrary), accused=sum(bool(each.mistakes) for each in arbitrary))
        print([each.mistakes for each in arbitrary if each.mistakes])
        print(name, dict(named), missed, [(each.angle, each.mistakes) for each in wronged], flush=True)
        totals += named
    print("all", dict(totals))
