"""An SVG's shapes and text. Nothing that it refers to outside itself is fetched, and no script is run."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple
from xml.etree import ElementTree
from xml.parsers import expat

import numpy as np
import svgelements

from graphoan.errors import GraphoanError, refusal
from graphoan.plane import Box
from graphoan.reading.drawings.page import CAPITALS, Budget, Gatherer, Page, Transform, Words

Element = ElementTree.Element

_PIXEL = 25.4 / 96  # mm
_USUAL_FONT = 16.0  # pixels
_NUMBER = re.compile(r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?")
_STRAIGHT = re.compile(r"[MLZz\d\s,.eE+-]*")
_HIDDEN = re.compile(r"display\s*:\s*none|visibility\s*:\s*hidden")
_FONT_SIZE = re.compile(r"font(?:-size)?\s*:[^;\d]*(?:[1-9]00\s+(?=[\d.]))?([\d.]+\w*)")  # a weight may come first
_END_MARKER = re.compile(r"marker-end\s*:\s*url")
_TEXT_ANCHOR = re.compile(r"text-anchor\s*:\s*(\w+)")
_BEFORE_ANCHOR = {"start": 0.0, "middle": 0.5, "end": 1.0}  # of a text's length
_GROUPS = ("g", "a", "switch", "svg", "symbol")
_ROUND = np.exp(2j * np.pi * np.arange(17) / 16).tolist()
_MARKER = 3.0  # mm: the length that is assumed for an arrowhead given as a marker


class _Font(NamedTuple):
    """What a text inherits from the elements round it."""

    size: float = _USUAL_FONT
    before_anchor: float = 0.0  # the share of its length

    def within(self, element: Element) -> _Font:
        size = _styled(element, _FONT_SIZE, "font-size")
        anchor = _styled(element, _TEXT_ANCHOR, "text-anchor")
        return _Font(_length(size, self.size), _BEFORE_ANCHOR.get(anchor or "", self.before_anchor))


def _styled(element: Element, in_style: re.Pattern[str], attribute: str) -> str | None:
    if found := in_style.search(element.get("style", "")):
        return found[1]
    return element.get(attribute)


def read_svg(content: bytes, budget: Budget) -> list[Page]:
    try:
        root = _parsed(content, budget)
        if root.tag != "svg":
            raise ValueError
        reader = _Reader(root, Gatherer(budget))
        budget.foresee(root, reader.parts)
        reader.children(root, _on_paper(root), _Font().within(root), depth=0)
    except GraphoanError:
        raise
    except (expat.ExpatError, ValueError, LookupError, TypeError, ArithmeticError):
        raise refusal("handed.damaged", file=budget.file) from None
    return [reader.gatherer.page()]


def _parsed(content: bytes, budget: Budget) -> Element:
    """Without namespaces. Entities are refused, since a few of them can stand for gigabytes."""
    builder = ElementTree.TreeBuilder()

    def start(tag: str, attributes: dict[str, str]) -> None:
        budget.spend(1)
        builder.start(tag.rpartition(":")[2], attributes)

    def refuse_entity(*_: object) -> None:
        raise refusal("handed.entities", file=budget.file)

    parser = expat.ParserCreate()
    parser.StartElementHandler = start
    parser.EndElementHandler = lambda tag: builder.end(tag.rpartition(":")[2])
    parser.CharacterDataHandler = builder.data
    parser.EntityDeclHandler = refuse_entity
    parser.Parse(content, True)
    return builder.close()


def _numbers(text: str) -> list[float]:
    return [*map(float, _NUMBER.findall(text))]


def _length(text: str | None, default: float = 0.0) -> float:
    """In user units. Of a list, the first."""
    if not text or "%" in text or not _NUMBER.match(text.strip()):
        return default
    try:
        return float(text)
    except ValueError:
        first = svgelements.Length(text.replace(",", " ").split()[0])
        return float(first.value(ppi=96, font_size=_USUAL_FONT, font_height=_USUAL_FONT))


def _into_view(element: Element, width: float, height: float) -> Transform:
    """From its viewBox into a port of this size."""
    view = _numbers(element.get("viewBox", ""))
    if len(view) != 4 or not (width or height):
        return Transform()
    scale = min(size / extent for size, extent in zip((width, height), view[2:], strict=True) if size)
    return Transform(scale + 0j, scale * 1j, -scale * complex(view[0], view[1]))


def _on_paper(root: Element) -> Transform:
    """A drawing with a viewBox and no size is taken to be in millimetres."""
    view = [*_numbers(root.get("viewBox", "")), 0.0, 0.0, 0.0, 0.0]
    width = _length(root.get("width"))
    height = _length(root.get("height"))
    if not (width or height):
        width = view[2] / _PIXEL
        height = view[3] / _PIXEL
    return Transform(_PIXEL + 0j, -_PIXEL * 1j, 1j * height * _PIXEL).after(_into_view(root, width, height))


@lru_cache(maxsize=4096)
def _transform(text: str) -> Transform:
    matrix = svgelements.Matrix(text)
    matrix.render(ppi=96)
    return Transform.of(*map(float, (matrix.a, matrix.b, matrix.c, matrix.d, matrix.e, matrix.f)))


def _place(element: Element, x: str = "x", y: str = "y") -> complex:
    return complex(_length(element.get(x)), _length(element.get(y)))


class _Reader:
    def __init__(self, root: Element, gatherer: Gatherer) -> None:
        self.gatherer = gatherer
        self.by_id = {element.get("id"): element for element in root.iter()}

    def parts(self, element: Element) -> list[Element]:
        if element.tag != "use":
            return list(element)
        reference = element.get("href") or element.get("xlink:href") or ""
        if reference.startswith("#") and reference[1:] in self.by_id:
            return [self.by_id[reference[1:]]]
        return []

    def children(self, parent: Element, transform: Transform, font: _Font, depth: int) -> None:
        self.gatherer.budget.enter(depth)
        for element in parent:
            if element.tag != "symbol":
                self._element(element, transform, font, depth)

    def _element(self, element: Element, transform: Transform, font: _Font, depth: int) -> None:
        if element.get("display") == "none" or _HIDDEN.search(element.get("style", "")):
            return
        if own := element.get("transform"):
            transform = transform.after(_transform(own))
        if element.tag in ("g", "path") and element.get("aria-label"):
            self._outlined_text(element, transform)
        elif element.tag in _GROUPS:
            self.children(element, _inside(element, transform), font.within(element), depth + 1)
        elif element.tag == "use":
            self._use(element, transform, font, depth)
        elif element.tag == "text":
            self._text(element, transform, font.within(element))
        elif element.tag == "image":
            self.gatherer.has_picture = True
        else:
            self._shape(element, transform)

    def _use(self, element: Element, transform: Transform, font: _Font, depth: int) -> None:
        self.gatherer.budget.enter(depth + 1)
        self.gatherer.budget.spend(2)
        for used in self.parts(element):
            self._element(used, transform.after(Transform(shift=_place(element))), font, depth + 1)

    def _shape(self, element: Element, transform: Transform) -> None:
        has_head = "url" in element.get("marker-end", "") or _END_MARKER.search(element.get("style", ""))
        for stroke in _strokes(element, self.gatherer.budget):
            self.gatherer.stroke(stroke, transform)
            if has_head and len(stroke) > 1 and stroke[-1] != stroke[-2]:
                tip = transform.at(stroke[-1])
                back = transform.at(stroke[-2]) - tip
                back *= _MARKER / abs(back)
                self.gatherer.stroke([tip, tip + back * (1 + 0.15j), tip + back * (1 - 0.15j), tip], Transform())

    def _outlined_text(self, element: Element, transform: Transform) -> None:
        """Inkscape and graphoan keep the words of lettering that they turn into strokes."""
        strokes = [stroke for part in element.iter("path") for stroke in _strokes(part, self.gatherer.budget)]
        for stroke in strokes:
            self.gatherer.stroke(stroke, transform, lettering=True)
        if points := [point for stroke in strokes for point in stroke]:
            box = Box.around(points)
            words = Words(
                element.get("aria-label", ""), complex(box.left, box.top), CAPITALS * box.height, width=box.width
            )
            self.gatherer.write(transform.words(words))

    def _text(self, text: Element, transform: Transform, font: _Font) -> None:
        """Spans that give no place of their own run on."""
        lines = [(text, text.text or "")]
        for span in text:
            words = "".join(span.itertext()) + (span.tail or "")
            if "x" in span.attrib and "y" in span.attrib:
                lines.append((span, words))
            else:
                lines[-1] = (lines[-1][0], lines[-1][1] + words)
        for element, words in lines:
            own = font.within(element)
            piece = Words(words.strip(), _place(element), CAPITALS * own.size)
            back = piece.length * own.before_anchor
            self.gatherer.write(transform.words(piece._replace(at=piece.at - back)))


def _inside(group: Element, transform: Transform) -> Transform:
    if group.tag != "svg":
        return transform
    port = _place(group, "width", "height")
    return transform.after(Transform(shift=_place(group))).after(_into_view(group, port.real, port.imag))


def _pairs(text: str) -> list[complex]:
    numbers = _numbers(text)
    return [*map(complex, numbers[::2], numbers[1::2])]


def _strokes(element: Element, budget: Budget) -> Iterator[list[complex]]:
    match element.tag:
        case "line":
            yield [_place(element, "x1", "y1"), _place(element, "x2", "y2")]
        case "polyline" | "polygon":
            points = _pairs(element.get("points", ""))
            yield points + points[:1] * (element.tag == "polygon")
        case "rect":
            size = _place(element, "width", "height")
            yield [_place(element) + corner for corner in (0, size.real, size, 1j * size.imag, 0)]
        case "circle" | "ellipse":
            radii = _place(element, "rx", "ry") or _place(element, "r", "r")
            centre = _place(element, "cx", "cy")
            yield [centre + complex(way.real * radii.real, way.imag * radii.imag) for way in _ROUND]
        case "path":
            yield from _of_path(element.get("d", ""), budget)


def _of_path(data: str, budget: Budget) -> Iterator[list[complex]]:
    """Plain straight lines are the bulk of any drawing, and are read here: the library takes ten times as long."""
    if not _STRAIGHT.fullmatch(data):
        budget.spend(len(data) // 20)
        yield from _of_curves(data)
        return
    for part in data.split("M"):
        points = _pairs(part)
        yield points + points[:1] * ("z" in part.lower())


def _of_curves(data: str) -> Iterator[list[complex]]:
    stroke: list[complex] = []
    for segment in svgelements.Path(data):
        if isinstance(segment, svgelements.Move):
            yield stroke
            stroke = []
        if isinstance(segment, svgelements.Curve):
            stroke += [complex(segment.point(share)) for share in (0.125, 0.25, 0.375, 0.5, 0.625, 0.75, 0.875)]
        if segment.end is not None:
            stroke.append(complex(segment.end))
    yield stroke
