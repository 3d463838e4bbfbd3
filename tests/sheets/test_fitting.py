"""The search for coefficients, on a figure whose true size is known."""

import pytest

from graphoan.drawing.primitives import Figure
from graphoan.drawing.symbols import path
from graphoan.sheets.fitting import Drawing, Knob, fit
from graphoan.sheets.frame import Form
from graphoan.sheets.sections import Outline, Section, Size


class TwoSquares:
    """Each is estimated `excess` mm larger than it comes out."""

    least_drawings = 1

    def __init__(self, excess):
        self.excess = excess
        self.knobs = {"side": Knob([300, 350, 450], [3, 2, 1])}
        self.sides_drawn = []

    def estimate(self, setting):
        side = setting["side"] + self.excess
        return [Outline(name, (Size(side, side),), knobs=("side",)) for name in "ab"]

    def draw(self, setting):
        side = setting["side"]
        self.sides_drawn.append(side)
        return Drawing(side, [Section(name, [Figure.of([path(0j, side * (1 + 1j))])]) for name in "ab"])


@pytest.mark.parametrize(("excess", "sides_drawn"), [(0, [350]), (120, [300, 350])])
def test_one_sheet_is_found_in_few_drawings_even_where_the_estimates_ask_for_two(excess, sides_drawn):
    squares = TwoSquares(excess)
    side, sheets = fit(Form("A1", "iso"), squares)
    assert (side, len(sheets), squares.sides_drawn) == (350, 1, sides_drawn)
