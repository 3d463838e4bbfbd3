"""Whole simulated sheets: plans among frames, tables, diagrams and other clutter."""

import cmath
import math
import random
from itertools import pairwise
from typing import NamedTuple

from tests.support.drawn.linkages import FAMILIES, MISTAKES, Linkage, Student, unit
from tests.support.drawn.paper import Paper

_LETTERS = {"position": ("l", "m"), "velocity": ("v", "(m/s)"), "acceleration": ("a", "(m/s²)"), "force": ("F", "N")}
_LARGEST = 260  # mm
PLAIN = {"positions": 1, "errs": False, "care": 0, "turn": 0, "print": 1, "lettering": "text", "coefficient": "plain"}


class Sheet(NamedTuple):
    linkage: Linkage
    name: str
    content: bytes
    plans: list  # each as (kind, angle)
    mistake: str | None  # if it changes a plan by more than a hand's errors could
    is_honest: bool
    segments: int


class _Layout:
    def __init__(self, paper):
        self.paper = paper
        self.rng = paper.rng
        self.x = self.y = self.tallest = 15.0

    def room(self, places):
        """The shift that puts these places on free paper."""
        left, bottom = min(p.real for p in places), min(p.imag for p in places)
        width, height = max(p.real for p in places) - left, max(p.imag for p in places) - bottom
        if self.x + max(width, 60) > 790:
            self.x, self.y, self.tallest = 15.0, self.y + self.tallest + 45, 0
        shift = complex(self.x + 10 - left, self.y + 10 - bottom)
        self.caption = complex(self.x + 10, self.y + height + 22)
        self.x += max(width, 60) + 35
        self.tallest = max(self.tallest, height)
        return shift


def _state(layout, kind, scale, form):
    letter, unit_ = _LETTERS[kind]
    at = layout.caption
    layout.paper.write(f"Plan of {kind}", at + 7j, 4)
    if form == "plain":
        layout.paper.write(f"μ{letter} = {scale:.4g} {unit_}/mm", at)
    elif form == "inverted":
        layout.paper.write(f"K_{letter} = {1 / scale:.4g} mm/{unit_}".replace(".", ","), at)
    elif form == "pieces":
        pieces = [
            ("μ", 0, 3),
            (letter, 2.2 - 0.8j, 2),
            ("=", 4, 3),
            (f"{50 * scale:.3g}", 7 + 2j, 2),
            ("50", 8 - 1.4j, 2),
        ]
        for words, offset, height in [*pieces, (f"={scale:.4g}", 14, 3)]:
            layout.paper.write(words, at + offset, height)


def _draw_plan(layout, plan, style):
    paper = layout.paper
    shift = layout.room([place for vector in plan.vectors for place in vector])
    for start, end in plan.vectors:
        paper.arrow(start + shift, end + shift)
        if style["overshoot"] and start and abs(end - start) > 1 and end not in plan.tips and plan.kind != "force":
            way = unit(end - start)
            paper.line(start + shift - 4 * way, end + shift + layout.rng.uniform(4, 14) * way, dashed=style["dashed"])
    for start, end in plan.sides:
        paper.line(start + shift, end + shift, dashed=style["dashed"])
    for name, place in plan.points.items():
        if plan.kind != "force":
            paper.write(
                "p" if name == "pole" else name[0].lower(),
                place + shift + cmath.rect(3.5, layout.rng.uniform(0, 6)) - 1 - 1j,
            )
        if style["dots"]:
            paper.circle(place + shift, 0.6)
    _state(layout, plan.kind, plan.scale, style["coefficient"])


def _draw_positions(layout, linkage, angles, style):
    paper = layout.paper
    scale = layout.rng.choice((0.002, 0.0025, 0.004))
    every = [{point: at / scale for point, at in linkage.places(angle).items()} for angle in angles]
    shift = layout.room([place for at in every for place in at.values()])
    paper.circle(shift, linkage.sizes["r"] / scale, 72)
    for at in every:
        for bar in linkage.bars:
            start, end = (at[point] + shift for point in bar)
            paper.line(start + 1.2 * unit(end - start), end - 1.2 * unit(end - start))
        for point, place in at.items():
            paper.circle(place + shift, 1.2)
            paper.write(point, place + shift + 2 + 2j)
    _state(layout, "position", scale, style["coefficient"])


def _table(layout):
    rows, columns = layout.rng.randint(3, 8), layout.rng.randint(3, 9)
    corner = layout.room([0j, complex(18 * columns, 8 * rows)])
    for row in range(rows + 1):
        layout.paper.line(corner + 8j * row, corner + 8j * row + 18 * columns)
    for column in range(columns + 1):
        layout.paper.line(corner + 18 * column, corner + 18 * column + 8j * rows)
        for row in range(rows * (column < columns)):
            layout.paper.write(f"{layout.rng.uniform(0, 30):.2f}", corner + complex(18 * column + 2, 8 * row + 2))


def _diagram(layout):
    corner = layout.room([-40 - 30j, 130 + 30j])
    phase = layout.rng.uniform(0, 6)
    curve = [corner + complex(x, 28 * math.sin(x / 19.1 + phase)) for x in range(0, 121, 2)]
    layout.paper.arrow(corner, corner + 130)
    layout.paper.arrow(corner - 30j, corner + 35j)
    for start, end in pairwise(curve):
        layout.paper.line(start, end)
    for point in curve[::5]:
        level = complex(corner.real, point.imag)
        layout.paper.line(point, complex(point.real, corner.imag))
        layout.paper.line(corner - 40, level)
        layout.paper.line(level, point, dashed=True)


def _scribble(layout):
    """Another subject's figure: arrows and hatching between random points."""
    rng = layout.rng
    corner = layout.room([0j, 100 + 80j])
    places = [corner + complex(rng.uniform(0, 100), rng.uniform(0, 80)) for _ in range(7)]
    for _ in range(12):
        rng.choice((layout.paper.arrow, layout.paper.line))(*rng.sample(places, 2))
    for n in range(20):
        layout.paper.line(corner + 3 * n, corner + 3 * n + 14 + 14j)


def _plans(linkage, angle, seed, care, mistake, lengths):
    student = Student(linkage, angle, random.Random(seed), care, mistake)
    plans = [student.plan("velocity", lengths[0]), student.plan("acceleration", lengths[1])]
    if linkage.family == "slider-crank":
        plans.append(student.forces(plans[1], 110))
    return plans


def _change(right, wrong):
    """The most that a point has moved, as a share of its plan."""
    shares = [0.0]
    for first, second in zip(right, wrong, strict=True):
        size = max(abs(place) for vector in first.vectors for place in vector)
        shares += [abs(first.points[name] - second.points[name]) / size for name in first.points]
        if first.kind == "force":
            shares.append(abs(first.vectors[-1][0] - second.vectors[-1][0]) / size)
    return max(shares)


def _fits(plans):
    return all(abs(place) < _LARGEST for plan in plans for vector in plan.vectors for place in vector)


def sheet(seed, *, segments=0, **fixed):
    """Half of them have a mistake. With `segments`, clutter is added until there are so many."""
    rng = random.Random(seed)
    style = {
        "heads": rng.choice(("filled", "filled", "many", "open", "none")),
        "lettering": rng.choice(("text", "text", "text", "strokes", "none")),
        "coefficient": rng.choice(("plain", "inverted", "pieces", None)),
        "format": rng.choice(("pdf", "svg", "dxf")),
        "care": rng.choice((0, 0, 1)),
        "positions": rng.choice((1, 1, 12)),
        "turn": rng.choice((0, 0, 0, 90, 270)),
        "print": rng.choice((1, 1, 1, 0.707)),
        **{name: rng.random() < 0.5 for name in ("pieces", "overshoot", "dashed", "dots", "errs")},
        "family": FAMILIES[seed % len(FAMILIES)],
    } | fixed
    while True:
        linkage = Linkage.seeded(style["family"], rng)
        mistake = fixed.get("mistake") or (rng.choice(MISTAKES[linkage.family]) if style["errs"] else None)
        lengths = (rng.uniform(50, 110), rng.uniform(70, 130))
        try:
            right, plans = (
                _plans(linkage, linkage.angle, seed, style["care"], each, lengths) for each in (None, mistake)
            )
        except ZeroDivisionError:
            continue
        if _fits(plans):
            break
    if mistake == "vector-off-scale":
        style |= {"lettering": "text", "coefficient": style["coefficient"] or "plain"}
    layout = _Layout(Paper(rng, style["heads"], style["lettering"], style["pieces"]))
    angles = [(linkage.angle + math.copysign(30, linkage.omega) * n) % 360 for n in range(style["positions"])]
    drawn = [("position", angle) for angle in angles]
    _draw_positions(layout, linkage, angles, style)
    for plan in plans:
        _draw_plan(layout, plan, style)
        drawn.append((plan.kind, linkage.angle))
    for angle in angles[1:]:
        _draw_plan(layout, Student(linkage, angle, rng, style["care"]).plan("velocity", 45), style)
        drawn.append(("velocity", angle))
    count = 0
    while count < 3 or sum(len(stroke) - 1 for stroke, _ in layout.paper.strokes) < segments:
        (_table, _diagram, _scribble)[count % 3](layout)
        count += 1
    paper = layout.paper
    for start, end in pairwise([0j, 830 + 0j, complex(830, layout.y + 300), 1j * (layout.y + 300), 0j]):
        paper.line(start, end)
    paper.transformed(style["print"], style["turn"])
    shown = mistake if _change(right, plans) > 0.12 else None
    total = sum(len(stroke) - 1 for stroke, _ in paper.strokes)
    return Sheet(
        linkage, f"s{seed}.{style['format']}", getattr(paper, style["format"])(), drawn, shown, not mistake, total
    )
