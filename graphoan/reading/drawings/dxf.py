"""A DXF's model space, and each layout that has something of its own. No external reference is opened."""

from __future__ import annotations

import io
import logging
from collections.abc import Iterable
from typing import Any

from ezdxf import path, recover, units
from ezdxf.document import Drawing
from ezdxf.enums import InsertUnits
from ezdxf.filemanagement import read
from ezdxf.lldxf.tagger import binary_tags_loader

from graphoan.errors import GraphoanError, refusal
from graphoan.plane import heading
from graphoan.reading.drawings.page import Budget, Gatherer, Page, Transform, Words

_CURVES = ("LWPOLYLINE", "POLYLINE", "CIRCLE", "ARC", "ELLIPSE", "SPLINE", "SOLID", "TRACE", "3DFACE")
_COMPOUNDS = ("DIMENSION", "LEADER", "MULTILEADER", "MLEADER", "MLINE")
_PICTURES = ("IMAGE", "PDFUNDERLAY", "OLE2FRAME")
_SAG = 0.003  # of a curve's size
_MOST_ENTITIES = 150_000
_LEAST_PAPER = 40  # drawing units; anything smaller that is said to be in metres or inches is so


def read_dxf(content: bytes, budget: Budget) -> list[Page]:
    if content.count(b"\n  0\r") + content.count(b"\n  0\n") + content.count(b"\n0\n") > _MOST_ENTITIES:
        raise refusal("handed.too-many-entities", file=budget.file, most=_MOST_ENTITIES)
    if b"EOF" not in content:
        raise refusal("handed.damaged", file=budget.file)
    logging.getLogger("ezdxf").setLevel(logging.CRITICAL)
    try:
        document = _document(content)
        layouts = [document.modelspace(), *(each for each in document.layouts if not each.is_modelspace)]
        budget.require_pages(sum(len(layout) > 1 for layout in layouts))
        return [_page(document, layout, budget) for layout in layouts if len(layout) or layout.is_modelspace]
    except GraphoanError:
        raise
    except Exception:  # ezdxf meets a damaged file with errors of every kind
        raise refusal("handed.damaged", file=budget.file) from None


def _document(content: bytes) -> Drawing:
    if content.startswith(b"AutoCAD Binary DXF"):
        return Drawing.load(binary_tags_loader(content))
    try:
        return read(io.StringIO(content.decode("utf-8"), newline=None))
    except Exception:  # an older code page, or a fault that the slower reader can mend
        return recover.read(io.BytesIO(content))[0]


def _page(document: Drawing, layout: Any, budget: Budget) -> Page:
    budget.foresee(layout.block_record, _parts)
    gatherer = Gatherer(budget)
    _Reader(document, gatherer).read(layout, Transform(), depth=0)
    page = gatherer.page()
    # Many programs write a unit that is not the one drawn in, so it is believed only where millimetres cannot be.
    if len(page.points) and document.units and max(page.box.width, page.box.height) < _LEAST_PAPER:
        return page.scaled(units.conversion_factor(InsertUnits(document.units), InsertUnits.Millimeters))
    return page


def _parts(item: Any) -> list[Any]:
    if item.dxftype() == "BLOCK_RECORD":
        return list(item.entity_space)
    if item.dxftype() == "INSERT" and (block := item.block()) is not None:
        return list(block)
    return []


def _point(vector: Any) -> complex:
    return complex(vector[0], vector[1])


class _Reader:
    def __init__(self, document: Drawing, gatherer: Gatherer) -> None:
        self.gatherer = gatherer
        self.hidden = {layer.dxf.name.casefold() for layer in document.layers if layer.is_off() or layer.is_frozen()}

    def read(self, entities: Iterable[Any], transform: Transform, depth: int) -> None:
        self.gatherer.budget.enter(depth)
        for entity in entities:
            if entity.dxf.get("layer", "0").casefold() not in self.hidden and not entity.dxf.get("invisible"):
                self._entity(entity, transform, depth)

    def _entity(self, entity: Any, transform: Transform, depth: int) -> None:
        kind = entity.dxftype()
        if kind == "LINE":
            self.gatherer.stroke([_point(entity.dxf.start), _point(entity.dxf.end)], transform)
        elif kind in _CURVES:
            self._curve(entity, transform)
        elif kind == "HATCH" and entity.dxf.solid_fill:
            for outline in path.from_hatch(entity):
                self._flatten(outline, transform)
        elif kind in ("TEXT", "ATTRIB", "MTEXT"):
            for words in _words(entity):
                self.gatherer.write(transform.words(words))
        elif kind == "INSERT":
            self._insert(entity, transform, depth)
        elif kind in _COMPOUNDS:
            self.read(entity.virtual_entities(), transform, depth + 1)
        elif kind in _PICTURES:
            self.gatherer.has_picture = True

    def _curve(self, entity: Any, transform: Transform) -> None:
        if entity.dxftype() == "POLYLINE" and not (entity.is_2d_polyline or entity.is_3d_polyline):
            return
        if entity.dxftype() == "LWPOLYLINE" and not entity.has_arc and entity.dxf.extrusion[2] > 0:
            self._straight(entity, transform)
        else:
            self._flatten(path.make_path(entity), transform)

    def _straight(self, polyline: Any, transform: Transform) -> None:
        """A piece that tapers to nothing is how AutoCAD's users draw an arrowhead."""
        corners = polyline.get_points("xyse")
        points = [_point(corner) for corner in corners]
        self.gatherer.stroke(points + points[:1] * polyline.closed, transform)
        for (_, _, first, last), start, end in zip(corners, points, points[1:], strict=False):
            if bool(first) != bool(last) and start != end:
                base, tip = (start, end) if first else (end, start)
                half = 0.5j * (first + last) * (tip - base) / abs(tip - base)
                self.gatherer.stroke([tip, base + half, base - half, tip], transform)

    def _flatten(self, outline: Any, transform: Transform) -> None:
        for part in outline.sub_paths():
            corners = [_point(corner) for corner in part.control_vertices()]
            if size := max((abs(corner - corners[0]) for corner in corners), default=0.0):
                self.gatherer.stroke([_point(point) for point in part.flattening(_SAG * size)], transform)

    def _insert(self, insert: Any, outer: Transform, depth: int) -> None:
        self.gatherer.budget.spend(insert.mcount)
        self.read(insert.attribs, outer, depth)
        block = insert.block()
        if block is None:
            return
        for each in insert.multi_insert() if insert.mcount > 1 else [insert]:
            matrix = each.matrix44()
            inner = Transform(_point(matrix.ux), _point(matrix.uy), _point(matrix.origin))
            self.read(block, outer.after(inner), depth + 1)


def _words(entity: Any) -> list[Words]:
    if entity.dxftype() != "MTEXT":
        return [Words(entity.plain_text(), _point(entity.dxf.insert), entity.dxf.height, heading(entity.dxf.rotation))]
    height = entity.dxf.char_height
    direction = heading(entity.get_rotation())
    top = _point(entity.dxf.insert)
    lines = enumerate(entity.plain_text(split=True), 1)
    return [Words(line, top - 1j * direction * height * (1.6 * n - 0.6), height, direction) for n, line in lines]
