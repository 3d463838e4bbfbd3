"""The accuracy study as people read it on a terminal."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from graphoan.accuracy.study import Study
from graphoan.accuracy.study_wording import advice_lines, causes, introduction, methods_table, quantities_table
from graphoan.documents.printout import Printout
from graphoan.language.messages import Language, Message
from graphoan.marking.against import Against
from graphoan.marking.against_results import against_table


def study_printout(study: Study, against: Sequence[Against], language: Language) -> Printout:
    printout = Printout(language)
    printout.lines(introduction(study))
    printout.paragraph(Message("accuracy.quantities"))
    printout.table(*quantities_table(study, language, symbols=False))
    printout.paragraph(Message("accuracy.methods"))
    printout.table(*methods_table(study, language))
    for each in against:
        caption, header, rows = against_table(each, language)
        printout.paragraph(caption)
        printout.table(header, rows)
    _print_points(printout, Message("accuracy.causes"), causes(study))
    _print_points(printout, Message("accuracy.advice"), advice_lines(study))
    return printout


def _print_points(printout: Printout, heading: Message, points: Iterable[object]) -> None:
    printout.paragraph(heading)
    for point in points:
        printout.lines(("- ", point))
