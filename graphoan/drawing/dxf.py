"""DXF in millimetres, to be edited in a CAD program: a layer for each kind of line, real circles and real text."""

from __future__ import annotations

import io
import re
from collections.abc import Sequence
from typing import Any, get_args

import numpy as np
import shapely
from ezdxf import colors, units
from ezdxf.enums import TextEntityAlignment
from ezdxf.filemanagement import new
from ezdxf.lldxf.const import VALID_DXF_LINEWEIGHTS

from graphoan.drawing.inscriptions import read
from graphoan.drawing.outlines import area, lines_of, patches_of, rim
from graphoan.drawing.primitives import DASHES, Circle, Label, Page, Path, Pen, Primitive
from graphoan.drawing.symbols import xy
from graphoan.plane import Point, bearing

_FONT = "isocpeur.ttf"  # the ISO 3098 face of CAD programs, with Cyrillic and Greek
_OBLIQUE = 15
_DRAWN = "⊥∥^"  # few fonts have the first two, and a caret starts a control character
_CODE = re.compile(r"%[%<]|\\\S")  # %%d, a field, \U+0041: parted between two entities, they stay text
_VIEW_MARGIN = 1.05
_GRAZE = 0.002  # a line along the very edge of a cover is not under it


def to_dxf(page: Page) -> bytes:
    document = _document(page)
    space = document.modelspace()
    placed = list(page.figure.placed())
    for (item, offset), cover in zip(placed, _covers(placed), strict=True):
        if isinstance(item, Label):
            _label(space, item, offset)
            continue
        if item.fill == "ink":
            _fill(space, item, offset, cover)
        # A dot has no rim, but a circle round it gives its centre to snap to.
        if item.pen != "none" or (isinstance(item, Circle) and item.fill == "ink"):
            _outline(space, item, offset, cover)
    file = io.StringIO()
    document.write(file)
    return file.getvalue().encode("utf-8")


def _document(page: Page) -> Any:
    document = new("R2010", units=units.MM)
    document.header["$LWDISPLAY"] = 1
    _open_on_the_sheet(document, page)
    for pen, dashes in DASHES.items():
        document.linetypes.add(_layer(pen), [sum(dashes), *(dash * (-1) ** n for n, dash in enumerate(dashes))])
    for pen in get_args(Pen):
        linetype = _layer(pen) if pen in DASHES else "Continuous"
        document.layers.add(_layer(pen), linetype=linetype, lineweight=_weight(page.line_width(pen)))
    document.layers.add("TEXT", lineweight=_weight(page.line_width("thin")))
    document.styles.add("DRAFTING", font=_FONT).dxf.oblique = _OBLIQUE
    return document


def _open_on_the_sheet(document: Any, page: Page) -> None:
    low = (0, 0, 0)
    high = (page.width, page.height, 0)
    document.modelspace().reset_limits(low[:2], high[:2])
    document.modelspace().reset_extents(low, high)
    # ezdxf takes extents that start at the origin for unset ones, and does not copy them into the header.
    document.header["$EXTMIN"] = low
    document.header["$EXTMAX"] = high
    view = document.set_modelspace_vport(_VIEW_MARGIN * page.height, (page.width / 2, page.height / 2))
    view.dxf.aspect_ratio = page.width / page.height


def _layer(pen: Pen) -> str:
    return "FILL" if pen == "none" else pen.upper()


def _weight(width: float) -> int:
    return min(VALID_DXF_LINEWEIGHTS, key=lambda weight: abs(weight - 100 * width))


def _look(item: Primitive, layer: str) -> dict[str, Any]:
    if not item.tag.colour:
        return {"layer": layer}
    digits = item.tag.colour.removeprefix("#")
    red, green, blue = bytes.fromhex(digits if len(digits) == 6 else "".join(2 * digit for digit in digits))
    return {"layer": layer, "true_color": colors.rgb2int((red, green, blue))}


def _covers(placed: Sequence[tuple[Primitive, complex]]) -> list[Any]:
    """For each primitive, the paper-filled shapes painted over it, or None. CAD has no paper to paint with."""
    shapes = {n: (item, rim(item, offset)) for n, (item, offset) in enumerate(placed) if not isinstance(item, Label)}
    order = np.array([n for n, (item, _) in shapes.items() if item.fill == "paper"], int)
    blanks = shapely.STRtree([area([shapes[n][1]]).buffer(-_GRAZE) for n in order])
    covers: list[Any] = [None] * len(placed)
    for n, (item, points) in shapes.items():
        hits = blanks.query(area([points]) if item.fill == "ink" else shapely.linestrings(xy(points)), "intersects")
        if len(later := hits[order[hits] > n]):
            covers[n] = shapely.union_all(blanks.geometries[later])
    return covers


def _outline(space: Any, item: Path | Circle, offset: complex, cover: Any) -> None:
    look = _look(item, _layer(item.pen))
    pieces = [] if cover is None else lines_of(shapely.linestrings(xy(rim(item, offset))) - cover)
    if isinstance(item, Circle):
        centre = item.centre + offset
        if cover is None:
            space.add_circle(_pair(centre), item.radius, look)
        for piece in pieces:
            start, end = bearing(piece[[0, -1]] - centre)
            space.add_arc(_pair(centre), item.radius, start, end, dxfattribs=look)
    elif cover is None:
        _polyline(space, item.points + offset, look, closed=item.closed)
    else:
        for piece in pieces:
            _polyline(space, piece, look)


def _polyline(space: Any, points: Point, look: dict[str, Any], *, closed: bool = False) -> None:
    if len(points) == 2:
        space.add_line(*map(_pair, points), look)
    else:
        # The flag runs the dashes on through the corners; a curve of short chords would else look solid.
        space.add_lwpolyline(xy(points).round(6).tolist(), "xy", close=closed, dxfattribs={**look, "flags": 128})


def _fill(space: Any, item: Path | Circle, offset: complex, cover: Any) -> None:
    look = _look(item, _layer("none"))
    if isinstance(item, Circle) and cover is None:
        halves = [(*_pair(item.centre + offset + side * item.radius), 1) for side in (-1, 1)]
        space.add_hatch(colors.BYLAYER, look).paths.add_polyline_path(halves)
    else:
        shape = area([rim(item, offset)])
        _solid(space, shape if cover is None else shape - cover, look)


def _solid(space: Any, shape: Any, look: dict[str, Any]) -> None:
    for rings in patches_of(shape):
        hatch = space.add_hatch(colors.BYLAYER, look)
        for n, ring in enumerate(rings):
            hatch.paths.add_polyline_path(xy(ring[:-1]).round(6).tolist(), flags=0 if n else 1)


def _label(space: Any, label: Label, offset: complex) -> None:
    """An index is a text of its own. Words are fitted to their width, so another font cannot make them collide."""
    reading, look, at = read(label, _DRAWN, _CODE), _look(label, "TEXT"), label.at + offset
    font = {"style": "DRAFTING", "oblique": _OBLIQUE, "rotation": float(bearing(label.turn))}
    for each in reading.inscriptions:
        text = space.add_text(each.words, height=round(each.height, 3), dxfattribs=look | font)
        left, right = (at + label.turn * complex(x, each.baseline) for x in (each.left, each.right))
        if len(each.words) > 1:
            text.set_placement(_pair(left), _pair(right), TextEntityAlignment.FIT)
        else:
            text.set_align_enum(TextEntityAlignment.CENTER)
            text.dxf.insert, text.dxf.align_point = _pair(left), _pair((left + right) / 2)
    for stroke in reading.strokes:
        _polyline(space, at + label.turn * stroke, look)
    if reading.rings:
        _solid(space, area([at + label.turn * ring for ring in reading.rings]), look)


def _pair(point: complex) -> tuple[float, float]:
    return round(float(point.real), 6), round(float(point.imag), 6)
