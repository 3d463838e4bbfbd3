"""How the tables of answers were read: as a sheet of the gradebook, and for a terminal."""

from __future__ import annotations

from collections.abc import Sequence

from graphoan.documents.printout import Printout
from graphoan.language.messages import Language, Message
from graphoan.marking.account import Account, Line

_HEADER = [Message(key) for key in ("layout.table", "layout.place", "layout.heading", "layout.read-as")]


def account_sheet(accounts: Sequence[Account], language: Language) -> dict[str, list[list[object]]]:
    """By its title."""
    lines: list[list[object]] = [[*_HEADER]]
    for account in accounts:
        lines.append([account.table, "", "", account.layout])
        lines += [[account.table, line.place, line.heading, line.meaning] for line in account.lines]
        lines += [[account.table, "", Message("layout.doubt"), doubt] for doubt in account.doubts]
    return {language.say(Message("layout.title")): [[*map(language.say, line)] for line in lines]}


def account_printout(accounts: Sequence[Account], language: Language) -> Printout:
    """A table like the one before gets only what differs. Doubts about headings are told as notices."""
    printout = Printout(language)
    before: set[tuple[str, str]] = set()
    for account in accounts:
        new = [line for line in account.lines if _as_said(line, language) not in before]
        printout.paragraph(Message("layout.read", table=account.table, layout=account.layout))
        if listed := [line for line in new if not line.is_plain]:
            printout.table(_HEADER[1:], [(line.place, line.heading, line.meaning) for line in listed], (0, 1, 2))
        if any(line.is_plain for line in new):
            plain = [line.name for line in account.lines if line.is_plain]
            printout.lines(Message("layout.as-headed", names=plain))
        printout.lines(*account.row_doubts)
        before = {_as_said(line, language) for line in account.lines}
    return printout


def _as_said(line: Line, language: Language) -> tuple[str, str]:
    return line.heading, language.say(line.meaning)
