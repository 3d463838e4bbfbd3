"""Long sweeps, of which a few cases stand for the rest in the quick run."""

import pytest


def sweep(cases, *, quick):
    """Cases for `parametrize`; all but the `quick` ones are marked slow."""
    cases = list(cases)
    quick = list(quick)
    assert quick and all(case in cases for case in quick)
    return [_parameter(case, is_quick=case in quick) for case in cases]


def slow(*values):
    return pytest.param(*values, marks=pytest.mark.slow)


def _parameter(case, *, is_quick):
    if is_quick:
        return case
    return slow(case)
