"""DXF in millimetres, to be edited in a CAD program: a layer for each kind of line, real circles and real text."""

from __future__ import annotations

import io
import re
from collections.abc import Sequence
from typing import Any, get_args

import numpy as np
import shapely
from ezdxf import colors, units
from ezdxf.document import Drawing
from ezdxf.enums import TextEntityAlignment
from ezdxf.filemanagement import new
from ezdxf.layouts.layout import Modelspace
from ezdxf.lldxf.const import BOUNDARY_PATH_DEFAULT, BOUNDARY_PATH_EXTERNAL, VALID_DXF_LINEWEIGHTS
from shapely.geometry.base import BaseGeometry

from graphoan.drawing.inscriptions import read
from graphoan.drawing.outlines import area, lines_of, patches_of, rim
from graphoan.drawing.primitives import DASHES, Circle, Label, Page, Path, Pen, Primitive
from graphoan.drawing.symbols import line_through, xy
from graphoan.many import Array
from graphoan.plane import bearing

_FONT = "arial.ttf"  # it comes with Windows, so KOMPAS and AutoCAD both have it; neither has the other's drafting face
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


def _document(page: Page) -> Drawing:
    document = new("R2010", units=units.MM)
    document.header["$LWDISPLAY"] = 1
    _open_on_the_sheet(document, page)
    for pen, dashes in DASHES.items():
        document.linetypes.add(_layer(pen), [sum(dashes), *(dash * (-1) ** n for n, dash in enumerate(dashes))])
    for pen in get_args(Pen):
        document.layers.add(_layer(pen), linetype=_linetype(pen), lineweight=_weight(page.line_width(pen)))
    document.layers.add("TEXT", lineweight=_weight(page.line_width("thin")))
    document.styles.add("DRAFTING", font=_FONT).dxf.oblique = _OBLIQUE
    return document


def _open_on_the_sheet(document: Drawing, page: Page) -> None:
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
    if pen == "none":
        return "FILL"
    return pen.upper()


def _linetype(pen: Pen) -> str:
    if pen in DASHES:
        return _layer(pen)
    return "Continuous"


def _weight(width: float) -> int:
    return min(VALID_DXF_LINEWEIGHTS, key=lambda weight: abs(weight - 100 * width))


def _look(item: Primitive, layer: str) -> dict[str, Any]:
    if not item.tag.colour:
        return {"layer": layer}
    digits = item.tag.colour.removeprefix("#")
    if len(digits) != 6:
        digits = "".join(2 * digit for digit in digits)
    red, green, blue = bytes.fromhex(digits)
    return {"layer": layer, "true_color": colors.rgb2int((red, green, blue))}


def _covers(placed: Sequence[tuple[Primitive, complex]]) -> list[BaseGeometry | None]:
    """For each primitive, the paper-filled shapes painted over it, or None. CAD has no paper to paint with."""
    shapes = {n: (item, rim(item, offset)) for n, (item, offset) in enumerate(placed) if not isinstance(item, Label)}
    order = np.array([n for n, (item, _) in shapes.items() if item.fill == "paper"], int)
    blanks = shapely.STRtree([area([shapes[n][1]]).buffer(-_GRAZE) for n in order])
    covers: list[BaseGeometry | None] = [None] * len(placed)
    for n, (item, points) in shapes.items():
        inked: BaseGeometry = line_through(points)
        if item.fill == "ink":
            inked = area([points])
        hits = blanks.query(inked, predicate="intersects")
        later = hits[order[hits] > n]
        if len(later):
            covers[n] = shapely.union_all(blanks.geometries[later])
    return covers


def _outline(space: Modelspace, item: Path | Circle, offset: complex, cover: BaseGeometry | None) -> None:
    look = _look(item, _layer(item.pen))
    if cover is None:
        _whole_outline(space, item, offset, look)
        return
    for piece in lines_of(line_through(rim(item, offset)) - cover):
        if isinstance(item, Circle):
            centre = item.centre + offset
            start = bearing(piece[0] - centre)
            end = bearing(piece[-1] - centre)
            space.add_arc(_pair(centre), item.radius, start, end, dxfattribs=look)
        else:
            _polyline(space, piece, look)


def _whole_outline(space: Modelspace, item: Path | Circle, offset: complex, look: dict[str, Any]) -> None:
    if isinstance(item, Circle):
        space.add_circle(_pair(item.centre + offset), item.radius, look)
    else:
        _polyline(space, item.points + offset, look, closed=item.closed)


def _polyline(space: Modelspace, points: Array, look: dict[str, Any], *, closed: bool = False) -> None:
    if len(points) == 2:
        space.add_line(_pair(points[0]), _pair(points[1]), look)
    else:
        # The flag runs the dashes on through the corners; a curve of short chords would else look solid.
        space.add_lwpolyline(xy(points).round(6).tolist(), "xy", close=closed, dxfattribs={**look, "flags": 128})


def _fill(space: Modelspace, item: Path | Circle, offset: complex, cover: BaseGeometry | None) -> None:
    look = _look(item, _layer("none"))
    if isinstance(item, Circle) and cover is None:
        halves = [(*_pair(item.centre + offset + side * item.radius), 1) for side in (-1, 1)]
        space.add_hatch(colors.BYLAYER, look).paths.add_polyline_path(halves)
    else:
        shape = area([rim(item, offset)])
        if cover is not None:
            shape -= cover
        _solid(space, shape, look)


def _solid(space: Modelspace, shape: BaseGeometry, look: dict[str, Any]) -> None:
    for outer, *holes in patches_of(shape):
        paths = space.add_hatch(colors.BYLAYER, look).paths
        paths.add_polyline_path(xy(outer[:-1]).round(6).tolist(), flags=BOUNDARY_PATH_EXTERNAL)
        for hole in holes:
            paths.add_polyline_path(xy(hole[:-1]).round(6).tolist(), flags=BOUNDARY_PATH_DEFAULT)


def _label(space: Modelspace, label: Label, offset: complex) -> None:
    """An index is a text of its own. Words are fitted to their width, so another font cannot make them collide."""
    reading = read(label, _DRAWN, _CODE)
    look = _look(label, "TEXT")
    at = label.at + offset
    font = {"style": "DRAFTING", "oblique": _OBLIQUE, "rotation": float(bearing(label.turn))}
    for each in reading.inscriptions:
        text = space.add_text(each.words, height=round(each.height, 3), dxfattribs=look | font)
        left = at + label.turn * complex(each.left, each.baseline)
        right = at + label.turn * complex(each.right, each.baseline)
        if len(each.words) > 1:
            text.set_placement(_pair(left), _pair(right), TextEntityAlignment.FIT)
        else:
            text.set_align_enum(TextEntityAlignment.CENTER)
            text.dxf.insert = _pair(left)
            text.dxf.align_point = _pair((left + right) / 2)
    for stroke in reading.strokes:
        _polyline(space, at + label.turn * stroke, look)
    if reading.rings:
        _solid(space, area([at + label.turn * ring for ring in reading.rings]), look)


def _pair(point: complex) -> tuple[float, float]:
    return round(float(point.real), 6), round(float(point.imag), 6)
