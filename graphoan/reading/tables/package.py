"""The ZIP archive of a workbook or a document, unpacked within limits before a library that has none is given it."""

from __future__ import annotations

import io
import re
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager

from graphoan.errors import GraphoanError, refusal

LARGEST_UNPACKED = 32 * 2**20
MOST_SHEETS = 500
_MOST_PARTS = 10_000
_MOST_ELEMENTS = 1_500_000  # a filled cell is two
_MOST_OTHER_ELEMENTS = 150_000  # styles, names, merged ranges: each costs ten cells' time
_MOST_READINGS = 8  # of the whole archive, which is read for its sizes, its formulas and its values
_NEVER_READ = re.compile(r"xl/(pivotCache/|pivotTables/|calcChain|comments|threadedComments/|drawings/vml)")
_CELL_TAGS = (b"c", b"v", b"f", b"row", b"is", b"si", b"t")
_PREFIX = re.compile(rb"<\w{1,20}:")
_DOCUMENT = re.compile(r"word/document\d*\.xml")
_MERGED = re.compile(rb"""mergeCell\s+ref=["']([A-Z]{1,3}[0-9]{1,7}:[A-Z]{1,3}[0-9]{1,7})["']""")
_SHARED_FORMULA = re.compile(rb"""(<(?:\w{1,20}:)?f\s[^<>]*?)\bt=["']shared["']""")


class Package(io.BytesIO):
    """It can be read only so many times over: every sheet of a damaged workbook may point to one large part."""

    def __init__(self, content: bytes, file: str) -> None:
        super().__init__()
        parts = _unpacked(content, file)
        self.is_document = any(map(_DOCUMENT.fullmatch, parts))
        _require_few_elements(parts, file, self.is_document)
        # By the part's name. openpyxl passes over them when it streams a sheet.
        self.merged = {name: [*map(bytes.decode, _MERGED.findall(part))] for name, part in parts.items()}
        with zipfile.ZipFile(self, "w") as archive:
            for name, part in parts.items():
                archive.writestr(name, _without_shared_formulas(part))
        self._allowance = _MOST_READINGS * self.tell() + 2**20

    def read(self, size: int | None = -1, /) -> bytes:
        piece = super().read(size)
        self._allowance -= len(piece)
        if self._allowance < 0:
            raise zipfile.BadZipFile("one part is read again and again")
        return piece


@contextmanager
def refusing_damage(file: str) -> Iterator[None]:
    try:
        yield
    except GraphoanError:
        raise
    except Exception:  # the libraries meet a damaged file with errors of any type
        raise refusal("variants.damaged", file=file) from None


def _unpacked(content: bytes, file: str) -> dict[str, bytes]:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        listed = archive.infolist()
        if sum(part.file_size for part in listed) > LARGEST_UNPACKED or len(listed) > _MOST_PARTS:
            raise refusal("variants.unpacks-too-large", file=file, most=LARGEST_UNPACKED // 2**20)
        if not any(part.filename.endswith("workbook.xml") or _DOCUMENT.fullmatch(part.filename) for part in listed):
            raise refusal("variants.other-format", file=file)
        if any(part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for part in listed):
            raise refusal("variants.damaged", file=file)
        parts = {}
        for part in listed:
            if not _NEVER_READ.match(part.filename):
                with archive.open(part) as stream:
                    parts[part.filename] = stream.read(part.file_size)  # no more, if the size is a lie
    return parts


def _require_few_elements(parts: dict[str, bytes], file: str, is_document: bool) -> None:
    elements = 0
    of_cells = 0
    sheets = 0
    for part in parts.values():
        xml = part.replace(b"\0", b"")  # so that UTF-16 is counted too
        if not _may_be_xml(xml[:100]):
            continue
        if b"<!ENTITY" in xml:  # no spreadsheet writes one, and it can stand for any amount of text
            raise refusal("variants.damaged", file=file)
        elements += xml.count(b"<") - xml.count(b"</")
        if elements > _MOST_ELEMENTS:
            raise refusal("file.workbook-too-full", file=file)
        xml = _PREFIX.sub(b"<", xml)
        of_cells += sum(xml.count(b"<" + tag + end) for tag in _CELL_TAGS for end in (b" ", b">", b"/"))
        sheets += xml.count(b"<sheet ")
    # A document's formatting is not made into objects, so it costs no more than its text.
    if elements - of_cells > _MOST_OTHER_ELEMENTS and not is_document:
        raise refusal("file.workbook-too-full", file=file)
    if sheets > MOST_SHEETS:
        raise refusal("file.too-many-sheets", file=file, most=MOST_SHEETS)


def _may_be_xml(start: bytes) -> bool:
    """After its byte-order mark, and any amount of white space."""
    return not start.strip() or start.lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n").startswith(b"<")


def _without_shared_formulas(part: bytes) -> bytes:
    """openpyxl would write such a formula out anew for each of its cells, and only its results are wanted."""
    if b"shared" not in part:
        return part
    return _SHARED_FORMULA.sub(rb"\1", part)
