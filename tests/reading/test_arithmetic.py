"""Arithmetic in place of a number."""

import contextlib
import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

import graphoan
from graphoan.reading.arithmetic import parse


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("2t^2", 18),
        ("-t^2", -9),
        ("2^-1", 0.5),
        ("2**3**2", 512),
        ("4 sin(pi t/3 + π/2)", -4),
        ("0,5 + 1e-1", 0.6),
        ("tg(45°) + cos(60 deg)", 1.5),
        ("sin^2(30°)", 0.25),
        ("2·(t − 1)²", 8),
        ("t/2*t", 4.5),
        ("√(t)", math.sqrt(3)),
    ],
)
def test_arithmetic_as_people_type_it(text, value):
    assert parse(text).evaluate({"t": 3}.get) == pytest.approx(value)


@given(st.text("0123456789tepi+-*/^().,° sincotgqrl", max_size=30))
def test_no_expression_ends_in_a_traceback(text):
    with contextlib.suppress(graphoan.GraphoanError):
        assert math.isfinite(parse(text).evaluate(lambda name: 2.0))
