"""Rounding decides no tie."""

from graphoan.language.messages import ENGLISH
from graphoan.ties import greatest, least


def test_ties_go_to_the_first_candidate():
    assert greatest("abc", {"a": 1.0, "b": 1.0 + 1e-13, "c": 0.5}.get) == "a"
    assert least("abc", {"a": 2.0, "b": 1.0, "c": 1.0 - 1e-13}.get) == "b"
    assert [ENGLISH.fixed(value, 1) for value in (41.75, 41.75 - 1e-13, -0.25)] == ["41.8", "41.8", "−0.3"]
