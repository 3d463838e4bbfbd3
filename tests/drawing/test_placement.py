"""Placing labels."""

from graphoan.drawing.canvas import Canvas
from graphoan.drawing.primitives import Circle, Page
from graphoan.drawing.svg import to_svg
from tests.support.svg_reader import Svg


def test_a_crowd_of_labels_gets_leader_lines():
    canvas = Canvas()
    for n in range(40):
        at = complex(n % 7, n // 7) * 1.5
        canvas.add([Circle(at, 0.5, "none", "ink")])
        canvas.label((f"label {n}",), at)
    svg = Svg(to_svg(Page.around(canvas.figure())))
    assert len(svg.labels) == 40 and svg.overlaps() == [] and len(svg.ink) > 20
