"""The method-accuracy report."""

from __future__ import annotations

from collections.abc import Sequence

from graphoan.accuracy.study import Finding, Study
from graphoan.accuracy.study_wording import advice_lines, causes, introduction, methods_table, quantities_table
from graphoan.documents.model import Document, Items, Picture
from graphoan.drawing.primitives import Page
from graphoan.figures.accuracy_plots import error_by_angle, error_by_scale
from graphoan.figures.scatter import SHOWN, scatter_figures
from graphoan.language.messages import Amount, Language, Message
from graphoan.marking.against import Against
from graphoan.marking.against_results import against_table

_BANDS = ("accuracy.low", "accuracy.hands-median", "accuracy.high")


def accuracy_report(study: Study, against: Sequence[Against], language: Language) -> Document:
    title = study.solution.mechanism.title or Message("sheet.untitled")
    report = Document(language.say(Message("accuracy.title", title=title)), language)
    report.paragraph(introduction(study), Message("accuracy.care", **study.care._asdict()), Message("accuracy.caveat"))
    report.heading(Message("accuracy.advice"))
    report.add(Items([language.text(line) for line in advice_lines(study)]))
    _write_methods(report, study)
    _write_main_position(report, study)
    for each in against:
        report.table(*against_table(each, language), left=(0,))
    _write_sources(report, study)
    _show_scatter(report, study)
    return report


def _main_coordinate(study: Study) -> Amount:
    solution = study.solution
    return solution.mechanism.drive.amount(solution.main.angle)


def _write_methods(report: Document, study: Study) -> None:
    language = report.language
    scales = [plan.scale.shown() for plan in study.solution.main.construction.kinematic_plans]
    report.heading(Message("accuracy.methods"))
    report.paragraph(
        Message("accuracy.how-to-read"),
        Message("accuracy.coefficients", angle=_main_coordinate(study), scales=scales),
    )
    report.table(Message("accuracy.methods"), *methods_table(study, language), left=(0,))
    report.table(Message("accuracy.quantities"), *quantities_table(study, language, symbols=True))


def _write_main_position(report: Document, study: Study) -> None:
    """The values themselves, at one position."""
    solution = study.solution
    findings = study.findings[solution.positions.index(solution.main)]
    methods = _methods_used(findings)
    header = [Message("table.quantity"), Message("table.analytical")]
    header += [Message(f"accuracy.short-{method}") for method in methods]
    header += map(Message, _BANDS)
    rows = [_table_row(finding, methods, report.language) for finding in findings]
    report.table(
        study.solution.mechanism.drive.message("accuracy.at-position", angle=_main_coordinate(study)),
        header,
        rows,
        left=(0,),
    )


def _methods_used(findings: Sequence[Finding]) -> list[str]:
    methods: list[str] = []
    for finding in findings:
        methods += [method for method in finding.values if method not in methods]
    return methods


def _table_row(finding: Finding, methods: Sequence[str], language: Language) -> list[object]:
    row = finding.row
    hands = finding.hands
    values = [row.analytical, *map(finding.values.get, methods), hands.low, hands.median, hands.high]
    cells = [_cell(value, row.noise, language) for value in values]
    return [(row.symbol, ", ", language.unit(row.unit)), *cells]


def _cell(value: float | None, noise: float, language: Language) -> str:
    if value is None:
        return ""
    if abs(value) < noise:
        return "0"
    return language.number(value)


def _write_sources(report: Document, study: Study) -> None:
    language = report.language
    report.heading(Message("accuracy.sources"))
    report.paragraph(Message("accuracy.causes"))
    report.add(Items([language.text(line) for line in causes(study)], numbered=True))
    report.add(
        Picture(
            language.text(study.solution.mechanism.drive.message("accuracy.by-angle")), error_by_angle(study, language)
        )
    )
    if study.advice:
        report.add(Picture(language.text(Message("accuracy.by-scale")), error_by_scale(study.advice, language)))


def _show_scatter(report: Document, study: Study) -> None:
    main = study.solution.main
    for kind, figure in scatter_figures(main, study.care, study.seed, report.language).items():
        caption = Message(
            "accuracy.scatter",
            plan=Message(f"figure.{kind}"),
            angle=_main_coordinate(study),
            count=SHOWN,
            scale=main.construction.plan(kind).scale.shown(),
        )
        report.add(Picture(report.language.text(caption), Page.around(figure, margin=2)))
