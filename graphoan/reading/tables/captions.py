"""What stands around a table's rows: titles, lines such as `Student: s1`, totals and signatures."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from itertools import zip_longest
from typing import NamedTuple

from msgspec import Struct, field

from graphoan.reading.tables.cells import Cell, Row
from graphoan.reading.tables.headings import OWNERS, Role
from graphoan.reading.tables.methods import has_unit_or_method
from graphoan.reading.tables.vocabulary import Known, Vocabulary

_MOST_CELLS = 10  # in a line of captions
_LONGEST = 150  # characters; in a longer sentence an angle may be any angle
_MOST_WORDS = 4  # in a label, or a person's name
_LABEL = re.compile(
    r"stud|name|var|angle|phi|theta|pos|[φϕθ]"
    r"|студ|п\W*[іи]\W*б|ф\W*и\W*о|прізв|фамил|здоб|курс|уч|в[иы][кп]о|вар|кут|уг|по[лз]",
    re.I,
)
_NUMBER = re.compile(
    r"(?<=[ :=№#])[-−]?\d+(?:[.,]\d+)?(?: ?(?:°|град\w*|deg\w*|рад|rad))?(?![\w…]|[.,]?\d| ?[-–] ?\d|\.\.)"
)
_AFTER_NAME = re.compile(
    r"[,;]? (?:груп+а|гр\.|group|вар[іи]ант|variant|кут|угол|angle|положен\w+|position)(?!\w).*", re.I
)
_TOTAL = re.compile(
    r"(?i:totals?|sum|average|mean|maximum|minimum|разом|усього|всього|сума|середн[єяі]|итого|всего|сумма|средн[еяи][еяй]"
    r"|максимум|мінімум|минимум|макс\.|мін\.|мин\.)(?:[:,].*| [^A-ZА-ЯІЇЄ].*)?"
)
_SIGNATURE = re.compile(
    r"(?:викладач|преподаватель|перевіри\w+|провери\w+|прийня\w+|приня\w+|керівник|руководитель|зав\.|підпис|подпись|дата"
    r"|примітк\w+|примечани\w+|коментар|комментарий|teacher|lecturer|instructor|checked|signed|signature|date|notes?"
    r"|comments?)(?!\w)",
    re.I,
)
_SECTION = re.compile(
    r"(?:табл\w*|table|sheet|лист|аркуш|груп+а|group|продовження|продолжение|результат\w*|results?|відомість|ведомость"
    r"|відповіді|ответы|answers|завдання|задание|швидкост\w+|прискоренн\w+|скорост\w+|ускорени\w+|velocit\w+"
    r"|accelerations?|сил[иы]|forces|реакці\w+|реакци\w+|reactions|кутові|угловые|angular|лінійні|линейные)(?![^\W\d])",
    re.I,
)


class Caption(NamedTuple):
    """It says for a whole table what a column would say for each row."""

    label: Cell
    value: Cell
    sure: bool = True  # not so for a number picked out of a sentence


Captions = dict[Role, Caption]


def captions_in(row: Row, vocabulary: Vocabulary) -> Captions:
    """A label and its value may share a cell, or have one each."""
    cells = row.filled
    found: Captions = {}
    if len(cells) > _MOST_CELLS:
        return found
    for cell, following in zip_longest(cells, cells[1:]):
        if cell.is_value or not _LABEL.search(cell.text):
            continue
        role = vocabulary.role(cell.text)
        if role is None:
            found |= captions_within(cell, vocabulary)
        elif role in OWNERS and following and _suits(role, following, vocabulary):
            found[role] = Caption(cell, following)
    return found


def _suits(role: Role, value: Cell, vocabulary: Vocabulary) -> bool:
    if role is Role.STUDENT:
        return vocabulary.knows(value.text) is not Known.SURELY and not value.text.endswith(":")
    return value.is_value


def captions_within(cell: Cell, vocabulary: Vocabulary) -> Captions:
    if len(cell.text) > _LONGEST or not _LABEL.search(cell.text):
        return {}
    return dict([*_numbers_within(cell, vocabulary), *_student_within(cell, vocabulary)])


def _numbers_within(cell: Cell, vocabulary: Vocabulary) -> Iterator[tuple[Role, Caption]]:
    for number in _NUMBER.finditer(cell.text):
        clause = re.split(r"[,;(] ?|\d[.°] ", cell.text[: number.start()])[-1]
        words = clause.strip(" :=№#").split()
        for count in range(min(len(words), _MOST_WORDS), 0, -1):
            label = " ".join(words[-count:])
            role = vocabulary.role(label)
            if role in (Role.VARIANT, Role.ANGLE, Role.POSITION):
                is_sure = count == len(words) or role is Role.VARIANT
                yield role, Caption(cell._replace(text=label), cell._replace(text=number[0]), is_sure)
                break


def _student_within(cell: Cell, vocabulary: Vocabulary) -> Iterator[tuple[Role, Caption]]:
    parts = re.fullmatch(r"(.+?)(?: ?:| [-–—]) ?(.+)", cell.text)
    if parts is None or vocabulary.role(parts[1]) is not Role.STUDENT:
        parts = re.fullmatch(r"(\S+) ([A-ZА-ЯІЇЄ].*|\S*\d.*)", cell.text)
    if parts is None or vocabulary.role(parts[1]) is not Role.STUDENT:
        return
    if name := _AFTER_NAME.sub("", parts[2]).strip("_ "):
        yield Role.STUDENT, Caption(cell._replace(text=parts[1]), cell._replace(text=name))


def is_name(text: str) -> bool:
    """Whether a title, or a sheet's, may be a student's name."""
    if has_unit_or_method(text):
        return False
    return 0 < len(text.split()) <= _MOST_WORDS and not _SECTION.match(text) and not _is_sentence(text)


def _is_sentence(text: str) -> bool:
    return (
        re.search(r":|[^\w .?]{3}|__", text) is not None
        or len(text.split()) > _MOST_WORDS + 2
        or _SIGNATURE.match(text) is not None
    )


def is_remark(row: Row) -> bool:
    """A line of words that is no student, whichever column it starts in."""
    if row.prose:
        return True
    cells = row.filled
    if len(cells) != 1 or cells[0].is_value:
        return False
    text = cells[0].text
    return row.is_merged(row.start) or _is_sentence(text) or _SECTION.match(text) is not None


def is_footing(row: Row) -> bool:
    """A total, a mean or a signature."""
    first = next((cell.text for cell in row.cells if cell.text), "")
    return _TOTAL.fullmatch(first) is not None or _SIGNATURE.match(first) is not None


class Setting(Struct):
    """What the lines so far have said. It holds for the tables below, until a line says otherwise."""

    vocabulary: Vocabulary
    captions: Captions = field(default_factory=dict)
    name: Cell | None = None  # the last title that may be a student's name
    title: str = ""  # the last of any kind, if it stands right above
    below: Captions = field(default_factory=dict)  # said under the last table
    _common: Captions | None = None  # said before the first student was named

    def take(self, rows: Iterable[Row]) -> None:
        fresh: Captions = {}
        self.title = ""
        for row in rows:
            found = captions_in(row, self.vocabulary)
            if Role.STUDENT in found:
                self._next_student()
            fresh |= found
            self.captions = self.captions | fresh
            if not found and len(row.filled) == 1:
                self._take_title(row.filled[0])

    def end_with(self, rows: Iterable[Row]) -> None:
        self.below = {role: caption for row in rows for role, caption in captions_in(row, self.vocabulary).items()}

    def _next_student(self) -> None:
        if self._common is None:
            self._common = self.captions
        self.captions = self._common

    def _take_title(self, cell: Cell) -> None:
        self.title = cell.text
        if is_name(cell.text):
            self.name = cell
