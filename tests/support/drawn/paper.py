"""Strokes and text on a page, in one CAD program's manner, and three plain writers."""

import cmath
import math
from dataclasses import dataclass, field
from itertools import pairwise
from xml.sax.saxutils import escape

POINT = 25.4 / 72


@dataclass
class Paper:
    rng: object
    heads: str = "filled"  # or many, open, none
    lettering: str = "text"  # or strokes, none
    pieces: bool = False  # long lines come in pieces
    strokes: list = field(default_factory=list)  # each as (points, filled)
    texts: list = field(default_factory=list)  # each as (words, place, height, degrees)

    def line(self, start, end, *, dashed=False):
        length = abs(end - start)
        if length < 0.05:
            return
        count = math.ceil(length / 4) if dashed else self.rng.randint(1, 4) if self.pieces else 1
        for n in range(count):
            inked = 0.7 if dashed and n < count - 1 else 1
            self.strokes.append(([start + (end - start) * share / count for share in (n, n + inked)], False))

    def circle(self, centre, radius, count=16):
        self.strokes.append(([centre + cmath.rect(radius, math.tau * n / count) for n in range(count + 1)], False))

    def arrow(self, start, end):
        length = abs(end - start)
        if length < 3 or self.heads == "none":
            self.line(start, end)
            return
        back = (start - end) / length * min(5, 0.6 * length)
        corners = [end + back * (1 + 0.17j), end + back * (1 - 0.17j)]
        self.line(start, end + back * (self.heads == "filled"))
        if self.heads == "open":
            self.strokes.append(([corners[0], end, corners[1]], False))
            return
        count = 1 if self.heads == "filled" else self.rng.randint(5, 40)
        outline = [a + (b - a) * n / count for a, b in pairwise([end, *corners, end]) for n in range(count)]
        self.strokes.append(([*outline, end], True))

    def write(self, words, at, height=3.0):
        if self.lettering == "text":
            self.texts.append((words, at, height, 0))
        for n in range(len(words) * (self.lettering == "strokes")):
            zigzag = [at + height * complex(0.7 * n + self.rng.uniform(0, 0.55), self.rng.random()) for _ in range(4)]
            self.strokes += [(list(pair), False) for pair in pairwise(zigzag)]

    def transformed(self, factor, degrees):
        turn = cmath.rect(factor, math.radians(degrees))
        points = [point * turn for stroke, _ in self.strokes for point in stroke]
        corner = complex(min(p.real for p in points), min(p.imag for p in points)) - (5 + 5j)
        self.size = complex(max(p.real for p in points), max(p.imag for p in points)) + (5 + 5j) - corner
        self.strokes = [([point * turn - corner for point in stroke], filled) for stroke, filled in self.strokes]
        self.texts = [(words, at * turn - corner, height * factor, degrees) for words, at, height, _ in self.texts]

    def svg(self):
        width, height = self.size.real, self.size.imag
        size = f'width="{width}mm" height="{height}mm" viewBox="0 0 {4 * width} {4 * height}"'
        parts = [f'<svg xmlns="http://www.w3.org/2000/svg" {size}>']
        parts.append(f'<g transform="scale(4) translate(0 {height})" stroke="black" stroke-width="0.2">')
        for stroke, filled in self.strokes:
            if len(stroke) == 2:
                (x1, y1), (x2, y2) = ((f"{p.real:.3f}", f"{-p.imag:.3f}") for p in stroke)
                parts.append(f'<line x1="{x1}" y1="{y1}" x2="{x2}" y2="{y2}"/>')
            else:
                points = " ".join(f"{p.real:.3f},{-p.imag:.3f}" for p in stroke)
                parts.append(f'<polyline points="{points}" fill="{"black" if filled else "none"}"/>')
        for words, at, size, degrees in self.texts:
            place = f"translate({at.real:.2f} {-at.imag:.2f}) rotate({-degrees})"
            parts.append(f'<text transform="{place}" font-size="{size / 0.7:.2f}" stroke="none">{escape(words)}</text>')
        return "\n".join([*parts, "</g></svg>"]).encode()

    def dxf(self):
        """All of it lies in one block, which is inserted at twice its size."""
        tags = [0, "SECTION", 2, "HEADER", 9, "$ACADVER", 1, "AC1009", 0, "ENDSEC"]
        tags += [0, "SECTION", 2, "BLOCKS", 0, "BLOCK", 2, "SHEET", 70, 0, 10, 0, 20, 0]

        def place(point, n=0):
            return [10 + n, round(point.real / 2, 4), 20 + n, round(point.imag / 2, 4)]

        for stroke, filled in self.strokes:
            if len(stroke) == 2:
                tags += [0, "LINE", *place(stroke[0]), *place(stroke[1], 1)]
            elif filled and len(stroke) == 4:
                tags += [
                    0,
                    "SOLID",
                    *place(stroke[0]),
                    *place(stroke[1], 1),
                    *place(stroke[2], 2),
                    *place(stroke[2], 3),
                ]
            else:
                tags += [0, "POLYLINE", 66, 1, *(tag for p in stroke for tag in (0, "VERTEX", *place(p))), 0, "SEQEND"]
        for words, at, size, degrees in self.texts:
            tags += [0, "TEXT", *place(at), 40, size / 2, 50, degrees, 1, words]
        tags += [
            0,
            "ENDBLK",
            0,
            "ENDSEC",
            0,
            "SECTION",
            2,
            "ENTITIES",
            0,
            "INSERT",
            2,
            "SHEET",
            10,
            0,
            20,
            0,
            41,
            2,
            42,
            2,
        ]
        return "\r\n".join(map(str, [*tags, 0, "ENDSEC", 0, "EOF", ""])).encode()

    def pdf(self, rotate=0):
        ops = [f"{1 / POINT} 0 0 {1 / POINT} 0 0 cm 0.2 w"]
        for stroke, filled in self.strokes:
            ops += [f"{p.real:.3f} {p.imag:.3f} {'l' if n else 'm'}" for n, p in enumerate(stroke)] + ["fS"[not filled]]
        for words, at, size, degrees in self.texts:
            way = cmath.rect(1, math.radians(degrees))
            matrix = f"{way.real:.3f} {way.imag:.3f} {-way.imag:.3f} {way.real:.3f} {at.real:.2f} {at.imag:.2f}"
            ops.append(
                f"BT /F {size / 0.7:.2f} Tf {matrix} Tm <{words.replace('μ', 'µ').encode('cp1252').hex()}> Tj ET"
            )
        box = f"/MediaBox [0 0 {self.size.real / POINT:.2f} {self.size.imag / POINT:.2f}] /Rotate {rotate}"
        font = "/Font << /F << /Type /Font /Subtype /Type1 /BaseFont /Helvetica /Encoding /WinAnsiEncoding >> >>"
        return pdf_of(
            [f"<< /Type /Page /Parent 2 0 R {box} /Resources << {font} >> /Contents 4 0 R >>", stream("\n".join(ops))]
        )


def stream(content, entries=""):
    return f"<< {entries} /Length {len(content)} >>\nstream\n{content}\nendstream"


def pdf_of(objects, pages=1):
    """The objects are numbered from 3, and the first is the page."""
    kids = "3 0 R " * pages
    body = "%PDF-1.4\n"
    offsets = []
    for number, each in enumerate(
        ["<< /Type /Catalog /Pages 2 0 R >>", f"<< /Type /Pages /Kids [{kids}] /Count {pages} >>", *objects], 1
    ):
        offsets.append(len(body))
        body += f"{number} 0 obj\n{each}\nendobj\n"
    table = "".join(f"{offset:010d} 00000 n \n" for offset in offsets)
    trailer = f"trailer\n<< /Size {len(offsets) + 1} /Root 1 0 R >>\nstartxref\n{len(body)}\n%%EOF\n"
    return f"{body}xref\n0 {len(offsets) + 1}\n0000000000 65535 f \n{table}{trailer}".encode("latin-1")
