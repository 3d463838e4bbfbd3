"""A simulated photograph of a pencil sheet: a hand's plans on A3, seen askew on a table."""

import random

import numpy as np
from PIL import Image, ImageDraw, ImageFilter

from tests.support.drawn.linkages import Linkage, Student

PAPER = 420 + 297j
SIZE = (1600, 1200)
CORNERS = [260 + 170j, 1370 + 110j, 1510 + 1060j, 110 + 980j]  # in pixels, clockwise from the top left
_POLES = {"velocity": 70 + 110j, "acceleration": 370 + 110j}
_DENSITY = 4  # pixels for a mm


def _into_paper():
    """The coefficients by which Pillow finds each pixel of the photograph on the paper."""
    rows, sides = [], []
    for seen, true in zip(CORNERS, (0, PAPER.real, PAPER, 1j * PAPER.imag), strict=True):
        x, y, u, v = seen.real, seen.imag, true.real * _DENSITY, true.imag * _DENSITY
        rows += [[x, y, 1, 0, 0, 0, -u * x, -u * y], [0, 0, 0, x, y, 1, -v * x, -v * y]]
        sides += [u, v]
    return np.linalg.solve(rows, sides).tolist()


def _pixel(at):
    return at.real * _DENSITY, (PAPER.imag - at.imag) * _DENSITY


def photograph(path, mistake=None):
    """The linkage, and where each plan's points lie on the paper. Each of those has a blue dot."""
    linkage = Linkage.seeded("four-bar", random.Random(4))
    student = Student(linkage, linkage.angle, random.Random(1), 1, mistake)
    paper = Image.new("RGB", (int(PAPER.real) * _DENSITY, int(PAPER.imag) * _DENSITY), "#ece8dd")
    pencil = ImageDraw.Draw(paper)
    places = {}
    for kind, pole in _POLES.items():
        plan = student.plan(kind, 75)
        for start, end in (*plan.vectors, *plan.sides):
            pencil.line([_pixel(pole + start), _pixel(pole + end)], "#555", 2)
        places[kind] = {name: pole + at for name, at in plan.points.items()}
        for name, at in places[kind].items():
            x, y = _pixel(at)
            pencil.ellipse([x - 5, y - 5, x + 5, y + 5], "#0000ff")
            pencil.text(_pixel(at + 2 + 8j), name[0].lower(), "#444", font_size=24)
    seen = paper.transform(SIZE, Image.PERSPECTIVE, _into_paper(), Image.BILINEAR, fillcolor="#6b5642")
    seen.filter(ImageFilter.GaussianBlur(0.6)).save(path, quality=85)
    return linkage, places
