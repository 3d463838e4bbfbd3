"""A document as plain data. The HTML, DOCX and PDF writers read nothing else."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import NamedTuple, assert_never

from msgspec import Struct, field

from graphoan.drawing.plot import Plot
from graphoan.drawing.primitives import Page
from graphoan.language.formula import Calculation
from graphoan.language.messages import Language, Message
from graphoan.language.text import Text, plain

# The page, in mm.
PAPER = (210, 297)
LEFT = 25
RIGHT = 15
TOP = 20
BOTTOM = 20
TEXT_WIDTH = PAPER[0] - LEFT - RIGHT
TALLEST_PICTURE = 225  # leaves room for a heading and the caption
INDENT = 10
KEPT_WHOLE = 16  # a table of no more rows is not divided between pages
KEPT_LINES = 4  # nor is an equation of no more lines


class Cover(Struct, frozen=True):
    """The title page, from the top down. `people` are roles with names; each gets a line to sign on."""

    organisation: str = ""
    kind: str = ""
    lines: Sequence[str] = ()
    people: Sequence[tuple[str, str]] = ()
    date: str = ""


class Heading(Struct, frozen=True):
    text: Text
    level: int = 1  # or 2
    numbered: bool = True


class Paragraph(Struct, frozen=True):
    text: Text
    resumed: bool = False  # it goes on after an equation, so it is not indented

    @property
    def leads(self) -> bool:
        """Whether it must stay on one page with what it introduces."""
        return bool(self.text) and str(self.text[-1]).endswith(":")


class Equation(Struct, frozen=True):
    """Displayed formulas. Short ones share a line, unless they are `stacked`."""

    parts: Sequence[Text | Calculation]
    ending: str = "."
    stacked: bool = False


class Table(Struct, frozen=True):
    caption: Text
    header: Sequence[Text]
    rows: Sequence[Sequence[Text]]
    left: tuple[int, ...] = ()  # the columns of words; the others are centred
    continued: bool = False  # further columns of the table before it, under the same number
    highlights: Mapping[int, str] = field(default_factory=dict)  # a class of the HTML page's, by row

    @property
    def kept_rows(self) -> int:
        """How many of its rows must stand on one page with its header."""
        if len(self.rows) <= KEPT_WHOLE:
            return len(self.rows)
        return 2

    @property
    def shares(self) -> list[float]:
        """Of the width, for each column: by its longest cell, or the longest word of its heading."""
        needs = [_column_need(heading, cells) for heading, *cells in zip(self.header, *self.rows, strict=True)]
        return [need / sum(needs) for need in needs]


def _column_need(heading: Text, cells: Sequence[Text]) -> int:
    """In characters, with its margins. A long cell is left to wrap."""
    words = " ".join(map(str, heading)).split()
    longest_word = max(map(len, words), default=0)
    longest_cell = max((len(plain(cell)) for cell in cells), default=0)
    return 3 + max(longest_word, min(longest_cell, 30), 4)


class Image(NamedTuple):
    svg: str  # the bare element. Its lettering is outlines, so it needs no font.
    png: bytes  # empty unless it was asked for


class Picture(Struct, frozen=True):
    """Printed at `scale` times its own size, or smaller if the page cannot hold it; then the caption says so."""

    caption: Text
    drawing: Page | Plot
    scale: float = 1.0
    awaited: Callable[[], Image] | None = None  # if it is being painted elsewhere

    @property
    def _wanted(self) -> tuple[float, float]:
        return self.drawing.width * self.scale, self.drawing.height * self.scale

    @property
    def reduction(self) -> float:
        width, height = self._wanted
        return max(round(width / TEXT_WIDTH, 6), round(height / TALLEST_PICTURE, 6), 1.0)

    @property
    def size(self) -> tuple[float, float]:
        """On the page, in mm."""
        width, height = self._wanted
        return width / self.reduction, height / self.reduction


class Items(Struct, frozen=True):
    items: Sequence[Text]
    numbered: bool = False


Block = Heading | Paragraph | Equation | Table | Picture | Items


class Entry(NamedTuple):
    """A block with its title: a heading or a caption as it is printed, with its number."""

    block: Block
    title: Text
    anchor: str


class Document(Struct):
    """Without a `cover`, the title stands at the top of the first page."""

    title: str
    language: Language
    cover: Cover | None = None
    contents: bool = False
    blocks: list[Block] = field(default_factory=list)

    def add(self, *blocks: Block) -> None:
        self.blocks += blocks

    def heading(self, words: object, level: int = 1, *, numbered: bool = True) -> None:
        self.add(Heading(self.language.text(words), level, numbered))

    def paragraph(self, *sentences: object, resumed: bool = False) -> None:
        """Of anything that `Language.text` can word."""
        spaced: list[object] = []
        for sentence in sentences:
            spaced += [" ", sentence]
        if spaced:
            self.add(Paragraph(self.language.text(tuple(spaced[1:])), resumed))

    def table(
        self, caption: object, header: Sequence[object], rows: Sequence[Sequence[object]], left: tuple[int, ...] = ()
    ) -> None:
        text = self.language.text
        self.add(Table(text(caption), [*map(text, header)], [[*map(text, row)] for row in rows], left))

    def upcoming(self, kind: type[Table | Picture]) -> int:
        """The number that the next table or picture will have, for the text that refers to it."""
        earlier = [block for block in self.blocks if isinstance(block, kind)]
        continued = [block for block in earlier if isinstance(block, Table) and block.continued]
        return len(earlier) - len(continued) + 1

    @property
    def contents_title(self) -> str:
        return self.language.say(Message("note.contents"))

    def entries(self) -> Iterator[Entry]:
        numbering = _Numbering(self.language)
        for place, block in enumerate(self.blocks):
            yield Entry(block, self.language.text(numbering.title(block)), f"part{place}")


class _Numbering(Struct):
    """Counts the blocks as they go by."""

    language: Language
    chapter: int = 0
    section: int = 0
    tables: int = 0
    pictures: int = 0

    def title(self, block: Block) -> Text | Message:
        match block:
            case Heading():
                return self._heading(block)
            case Table():
                return self._table(block)
            case Picture():
                return self._picture(block)
            case Paragraph() | Equation() | Items():
                return ()
            case _:
                assert_never(block)

    def _heading(self, heading: Heading) -> Text:
        if not heading.numbered:
            return heading.text
        if heading.level == 1:
            self.chapter += 1
            self.section = 0
            return (f"{self.chapter} ", *heading.text)
        self.section += 1
        return (f"{self.chapter}.{self.section} ", *heading.text)

    def _table(self, table: Table) -> Message:
        if table.continued:
            return Message("note.continued", number=self.tables, caption=table.caption)
        self.tables += 1
        return Message("note.table", number=self.tables, caption=table.caption)

    def _picture(self, picture: Picture) -> Message:
        self.pictures += 1
        title = Message("note.figure", number=self.pictures, caption=picture.caption)
        if picture.reduction > 1:
            return Message("note.reduced", caption=title, ratio=self.language.number(picture.reduction, 3))
        return title
