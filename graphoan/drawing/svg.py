"""True-size SVG: one user unit is one millimetre. The only module that knows svgwrite."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache, lru_cache
from typing import Any, assert_never

import numpy as np
import svgwrite
from msgspec import json

from graphoan.drawing.primitives import DASHES, Circle, Label, Page, Path, Primitive
from graphoan.language.text import plain
from graphoan.many import Array


def to_svg(page: Page, *, traced: bool = False) -> str:
    """With `traced`, each element also says which step drew it and which link it shows."""
    width = _number(page.width)
    height = _number(page.height)
    drawing = svgwrite.Drawing(size=(f"{width}mm", f"{height}mm"), viewBox=f"0 0 {width} {height}", debug=False)
    drawing.update({"fill": "none", "stroke": "#000", "stroke-linecap": "round", "stroke-linejoin": "round"})
    if page.title:
        drawing.set_desc(title=page.title)
    drawing.add(drawing.rect(size=(width, height), fill="#fff", stroke="none"))
    for group in page.figure.groups:
        shift = f"translate({_number(group.offset.real, 4)} {_number(page.height - group.offset.imag, 4)})"
        parent = drawing.add(drawing.g(transform=shift, **{f"data-{key}": value for key, value in group.data.items()}))
        for item in group.items:
            element = parent.add(_element(drawing, page, item))
            if traced:
                element.update({"data-step": item.tag.step, "data-link": item.tag.link})
    text: str = drawing.tostring()
    return '<?xml version="1.0" encoding="utf-8"?>\n' + text.replace("><", ">\n<") + "\n"


def _element(drawing: Any, page: Page, item: Primitive) -> Any:
    match item:
        case Label():
            return _label(drawing, item)
        case Path():
            return _path(drawing, item, _style(page, item))
        case Circle():
            centre = _number(item.centre.real, 6), _number(-item.centre.imag, 6)
            names = {"data-point": item.point, "data-aid": item.aid}
            return drawing.circle(centre, _number(item.radius), **_style(page, item), **names)
        case _:
            assert_never(item)


def _style(page: Page, shape: Path | Circle) -> dict[str, str]:
    style = {"stroke-width": _number(page.line_width(shape.pen))}
    if shape.pen == "none":
        style = {"stroke": "none"}
    elif shape.tag.colour:
        style["stroke"] = shape.tag.colour
    if shape.pen in DASHES:
        style["stroke-dasharray"] = " ".join(map(_number, DASHES[shape.pen]))
    if shape.fill:
        style["fill"] = {"ink": _ink(shape), "paper": "#fff"}[shape.fill]
    return style


def _ink(item: Primitive) -> str:
    return item.tag.colour or "#000"


def _path(drawing: Any, path: Path, style: dict[str, str]) -> Any:
    template = _template(len(path.points))
    if path.closed:
        template += b"Z"
    if path.side:
        style["class"] = "side"
    return drawing.path(d=_filled(template, path.points, 3), **style)


def _label(drawing: Any, label: Label) -> Any:
    lettering = label.lettering
    names = {"class": "label", "aria-label": plain(label.text), "role": "img"}
    style = {"stroke-width": _number(lettering.pen), "stroke": label.tag.colour}
    strokes = _outlines(lettering.strokes, label)
    if not lettering.outlines:
        return drawing.path(d=strokes or "M0 0", **names, **style)
    group = drawing.g(**names)
    if strokes:
        group.add(drawing.path(d=strokes, **style))
    rings = _outlines(lettering.outlines, label, b"Z")
    group.add(drawing.path(d=rings, fill=_ink(label), stroke="none", fill_rule="evenodd"))
    return group


def _outlines(lines: Sequence[Array], label: Label, end: bytes = b"") -> str:
    if not lines:
        return ""
    template = b"".join([_template(len(line)) + end for line in lines])
    return _filled(template, label.at + label.turn * np.concatenate(lines), 2)


@cache
def _template(count: int) -> bytes:
    return b"M%s %s" + b"L%s %s" * (count - 1)


def _filled(template: bytes, points: Array, decimals: int) -> str:
    coordinates = points.conjugate().view(float).round(decimals) + 0.0
    # A sheet has some 200,000 of them, and the JSON encoder writes a number five times sooner than `repr`.
    numbers = json.encode(coordinates.tolist()).strip(b"[]").split(b",")
    return (template % tuple(numbers)).decode()


@lru_cache(maxsize=256)
def _number(value: float, decimals: int = 3) -> str:
    return f"{round(float(value), decimals) + 0.0:.{decimals}f}".rstrip("0").rstrip(".")
