"""Mark simulated classes, and print the figures that the manual quotes: python -m tests.scripts.classes"""

from collections import Counter

from tests.support.students import MISTAKES, UNLISTED
from tests.support.trials import FORMS, honest_trials, is_named_first, is_wronged, mistaken_trials, spoilt_column

SEED = 100  # the marking's constants were set on other seeds


def share(trials, test):
    count = sum(bool(test(trial)) for trial in trials)
    return f"{count} of {len(trials)}, {100 * count / len(trials):.1f} %"


def is_given_another(trial):
    return trial.without.mistakes


def has_a_twin(trial):
    """With the whole list, its own mistake is named beside that other: the numbers cannot tell the two apart."""
    return is_given_another(trial) and {trial.planted, trial.without.mistakes[0]} <= set(trial.marked.mistakes)


def report(form, honest, known, unlisted):
    honest, known, unlisted = ([each for each in trials if each.form == form] for trials in (honest, known, unlisted))
    in_one_value = [trial for trial in unlisted if spoilt_column(trial)]
    print(f"{form} forms")
    print("  honest students wronged:", share(honest, is_wronged))
    print("  known mistakes named first:", share(known, is_named_first))
    print("  named at all:", share(known, lambda trial: trial.planted in trial.marked.mistakes))
    print("  only another named:", share(known, lambda t: t.marked.mistakes and t.planted not in t.marked.mistakes))
    print("  taken off the list, given another name:", share(known, is_given_another))
    print("    that the numbers cannot tell from it:", share(known, has_a_twin))
    print("  mistakes on no list given a name:", share(unlisted, lambda trial: trial.marked.mistakes))
    print("  one value miswritten, and found first wrong:", share(in_one_value, _starts_at_its_column))


def _starts_at_its_column(trial):
    return trial.marked.first_wrong and trial.marked.first_wrong.question.key == spoilt_column(trial)


if __name__ == "__main__":
    honest = list(honest_trials(SEED, 60, 17))
    known = list(mistaken_trials(SEED, 36, MISTAKES, leaving_out=True))
    unlisted = list(mistaken_trials(SEED, 60, UNLISTED))
    for form in FORMS:
        report(form, honest, known, unlisted)
    planted = Counter(trial.planted for trial in known)
    renamed = Counter(trial.planted for trial in known if is_given_another(trial))
    print("taken off the list:", {name: f"{renamed[name]}/{planted[name]}" for name in planted})
