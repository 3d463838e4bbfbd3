"""The gradebook's sheets: a line for each student above a line for each position; and every answer in full."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from graphoan.documents.class_lines import class_message, headings, what_went_wrong
from graphoan.documents.worksheets import Sheet
from graphoan.language.messages import Amount, Language, Message
from graphoan.marking.marks import Mark, Marked, worst
from graphoan.marking.results import name_of, remarks, verdict_in_full, verdict_word
from graphoan.marking.scores import Score, is_noise, proving_nothing

PROVES_NOTHING = "proves-nothing"
COLOURS = {
    "ok": "C8E6C9",
    "inaccurate": "FFF59D",
    "follows": "FFE0B2",
    "wrong": "EF9A9A",
    "missing": "E0E0E0",
    PROVES_NOTHING: "BBDEFB",
}
# The two tables share their columns, so that one frozen header serves both. The quantities follow.
_COLUMNS = ("student", "variant", "angle", "score", "points", "out-of", "verdict", "mistakes", "remarks")
_ANSWER_COLUMNS = (
    "check.student",
    "check.angle",
    "table.quantity",
    "table.unit",
    "check.given",
    "check.expected",
    "check.tolerance",
    "check.verdict",
    "check.points",
)
_RULE = ("check.rule-points", "check.rule-left-out", "check.rule-proves-nothing")
_DECIMALS = {"deg": 2, "m": 6}  # of the driver's coordinate
_MOST_FINDINGS = 3  # on a student's line; the rest are in the detail


def score_sheet(scores: Sequence[Score], language: Language) -> Sheet:
    """Only the scores and their rule are printed: that is the page to hand in."""
    book = _Gradebook(scores, language)
    sheet = book.sheet
    for score in scores:
        book.add_student(score)
    sheet.lines.append([])
    for sentence in _RULE:
        sheet.add_note(language.say(Message(sentence)))
    sheet.printed = (len(sheet.lines), len(_COLUMNS))
    sheet.lines.append([])
    sheet.add_note(language.say(Message("check.detail")))
    sheet.add_header(sheet.lines[0])
    for score in scores:
        for row in score.rows:
            book.add_position(score.at(row))
    sheet.lines.append([])
    book.add_legend()
    return sheet


class _Gradebook:
    def __init__(self, scores: Sequence[Score], language: Language) -> None:
        self._language = language
        names = dict.fromkeys(mark.name for score in scores for row in score.rows for mark in row.marks)
        self._columns = {name: column for column, name in enumerate(names, len(_COLUMNS))}
        words = headings(_COLUMNS, [row for score in scores for row in score.rows], language)
        self.sheet = Sheet([[*words, *names]], bold_columns={_COLUMNS.index("score")})

    def add_student(self, score: Score) -> None:
        """Under each quantity stand the points for it."""
        self._add_line(score, _findings(score, self._language), remarks(score))
        shades = _shades(score.rows)
        by_name: dict[str, list[Mark]] = {}
        for mark in shades:
            by_name.setdefault(mark.name, []).append(mark)
        for name, marks in by_name.items():
            if counted := [mark for mark in marks if mark in score.earned]:
                points = sum(score.earned[mark] for mark in counted)
                self._put(self._columns[name], points, worst(mark.verdict for mark in counted))
            else:
                self._put(self._columns[name], None, shades[marks[0]])

    def add_position(self, score: Score) -> None:
        """Under each quantity stands the answer."""
        (row,) = score.rows
        sentences = list(row.problems)
        if idle := proving_nothing(row):
            sentences.append(Message("check.these-prove-nothing", names=[mark.name for mark in idle]))
        self._add_line(score, what_went_wrong(row, self._language), sentences)
        shades = _shades(score.rows)
        for name, mark in row.worst_marks.items():
            self._put(self._columns[name], mark.given, shades[mark])

    def add_legend(self) -> None:
        for shade in COLOURS:
            self.sheet.lines.append([None])
            self._put(0, self._language.say(verdict_word(shade)), shade)

    def _add_line(self, score: Score, findings: str, sentences: Iterable[Message]) -> None:
        say = self._language.say
        who = [name_of(score, self._language), score.variant, _positions(score.rows, self._language)]
        numbers = [score.percent, score.points, score.out_of]
        words = [say(verdict_word(score.verdict)), findings, " ".join(map(say, sentences))]
        self.sheet.fills[len(self.sheet.lines), _COLUMNS.index("verdict")] = COLOURS[score.verdict]
        self.sheet.lines.append([*who, *numbers, *words, *[None] * len(self._columns)])

    def _put(self, column: int, value: object, shade: str) -> None:
        """In the last line."""
        self.sheet.lines[-1][column] = value
        self.sheet.fills[len(self.sheet.lines) - 1, column] = COLOURS[shade]


def _shades(rows: Sequence[Marked]) -> dict[Mark, str]:
    """Each answer's key among the `COLOURS`."""
    shades: dict[Mark, str] = {}
    for row in rows:
        shades |= {mark: mark.verdict for mark in row.marks}
        shades |= dict.fromkeys(proving_nothing(row), PROVES_NOTHING)
    return shades


def _positions(rows: Sequence[Marked], language: Language) -> object:
    """The angle or the instant; of several, how many they are."""
    count = len({(row.angle, row.time) for row in rows})
    if count > 1:
        return language.say(Message("check.positions", count=count))
    row = rows[0]
    if row.time is not None:
        return language.say(("t = ", Amount(row.time, "s")))
    if row.angle is None:
        return None
    if row.drive is None:
        return round(float(row.angle), _DECIMALS["deg"])
    return round(float(row.angle), _DECIMALS[row.drive.unit])


def _findings(score: Score, language: Language) -> str:
    findings = [text for text in dict.fromkeys(what_went_wrong(row, language) for row in score.rows) if text]
    if len(findings) > _MOST_FINDINGS:
        findings[_MOST_FINDINGS:] = ["…"]
    return "; ".join(findings)


def answer_sheet(scores: Sequence[Score], language: Language) -> Sheet:
    """A line for each answer, with what was expected of it. One that is left out of the score has no points."""
    rows = [row for score in scores for row in score.rows]
    sheet = Sheet([[language.say(class_message(column, rows)) for column in _ANSWER_COLUMNS]])
    for score in scores:
        for row in score.rows:
            who = [name_of(score, language), _positions([row], language)]
            for mark, shade in _shades([row]).items():
                values = [mark.given, _shown(mark.expected, mark, digits=5), _shown(mark.tolerance, mark, digits=3)]
                verdict = language.say(verdict_in_full(mark, proves_nothing=shade == PROVES_NOTHING))
                points = score.earned.get(mark)
                sheet.fills[len(sheet.lines), _ANSWER_COLUMNS.index("check.verdict")] = COLOURS[shade]
                sheet.lines.append([*who, mark.name, language.unit(mark.unit), *values, verdict, points])
    return sheet


def _shown(value: float | None, mark: Mark, digits: int) -> float | None:
    if value is None:
        return None
    if is_noise(value, mark):
        return 0.0
    return float(f"{value:.{digits}g}")
