"""The accuracy study as people read it on a terminal."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from graphoan.accuracy.judging import asked_in_all
from graphoan.accuracy.study import Study
from graphoan.accuracy.study_tables import Table, dynamics_table, methods_table, positions_table, quantities_table
from graphoan.accuracy.study_wording import answer, causes, introduction
from graphoan.documents.printout import Printout
from graphoan.language.messages import Language, Message
from graphoan.marking.against import Against
from graphoan.marking.against_results import against_table


def study_printout(study: Study, against: Sequence[Against], language: Language) -> Printout:
    mechanism = study.solution.mechanism
    printout = Printout(language)
    printout.lines(introduction(study))
    _print_points(printout, Message("accuracy.answer"), answer(study, language))
    printout.paragraph(Message("accuracy.how-to-read"))
    _print_table(printout, methods_table(study, language))
    asked = asked_in_all(mechanism)
    _print_table(printout, quantities_table(study, asked, "accuracy.quantities", language, symbols=False))
    for plan in mechanism.vector_plans:
        table = positions_table(study, plan, language)
        _print_table(printout, table, left=(0, len(table.header) - 1))
    if study.dynamics:
        _print_table(printout, dynamics_table(study, language, symbols=False))
    for each in against:
        _print_table(printout, Table(*against_table(each, language)))
    _print_points(printout, Message("accuracy.causes"), causes(study))
    return printout


def _print_table(printout: Printout, table: Table, left: Sequence[int] = (0,)) -> None:
    printout.paragraph(table.caption)
    printout.table(table.header, table.rows, left)


def _print_points(printout: Printout, heading: Message, points: Iterable[object]) -> None:
    printout.paragraph(heading)
    for point in points:
        printout.lines(("- ", point))
