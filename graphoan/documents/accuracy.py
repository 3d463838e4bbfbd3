"""The method-accuracy report."""

from __future__ import annotations

from collections.abc import Sequence

from graphoan.accuracy.judging import asked_in_all
from graphoan.accuracy.study import Finding, Study
from graphoan.accuracy.study_tables import dynamics_table, methods_table, positions_table, quantities_table
from graphoan.accuracy.study_wording import answer, causes, introduction
from graphoan.documents.model import Document, Items, Picture
from graphoan.drawing.primitives import Page
from graphoan.figures.accuracy_plots import error_by_angle, error_by_scale
from graphoan.figures.scatter import SHOWN, scatter_figures
from graphoan.language.messages import Amount, Language, Message
from graphoan.marking.against import Against
from graphoan.marking.against_results import against_table
from graphoan.solution.comparison import in_order
from graphoan.solution.dynamic_wording import dynamics_title, method_lines

_BANDS = ("accuracy.low", "accuracy.hands-median", "accuracy.high")


def accuracy_report(study: Study, against: Sequence[Against], language: Language) -> Document:
    title = study.solution.mechanism.title or Message("sheet.untitled")
    report = Document(language.say(Message("accuracy.title", title=title)), language)
    _write_answer(report, study)
    _write_positions(report, study)
    _write_quantities(report, study)
    if study.dynamics:
        _write_dynamics(report, study)
    for each in against:
        report.table(*against_table(each, language), left=(0,))
    _write_sources(report, study)
    _show_scatter(report, study)
    _write_appendix(report, study)
    return report


def _write_answer(report: Document, study: Study) -> None:
    """It fills the first page."""
    language = report.language
    report.add(Items([language.text(point) for point in answer(study, language)]))
    report.table(*methods_table(study, language), left=(0,))
    caption = study.solution.mechanism.drive.message("accuracy.by-angle")
    report.add(Picture(language.text(caption), error_by_angle(study, language)))


def _write_positions(report: Document, study: Study) -> None:
    mechanism = study.solution.mechanism
    scales = [plan.scale.shown() for plan in study.solution.main.construction.kinematic_plans]
    report.heading(Message("accuracy.setting-heading"))
    report.paragraph(introduction(study), Message("accuracy.care", **study.care._asdict()), Message("accuracy.caveat"))
    coefficients = Message("accuracy.coefficients", angle=_main_coordinate(study), scales=scales)
    report.paragraph(Message("accuracy.how-to-read"), coefficients)
    report.heading(Message("accuracy.by-position"))
    report.paragraph(Message("accuracy.how-split"), *[Message("accuracy.how-forced")] * (mechanism.rank > 2))
    for plan in mechanism.vector_plans:
        table = positions_table(study, plan, report.language)
        report.table(*table, left=(len(table.header) - 1,))


def _write_quantities(report: Document, study: Study) -> None:
    asked = asked_in_all(study.solution.mechanism)
    report.heading(Message("accuracy.by-quantity"))
    report.table(*quantities_table(study, asked, "accuracy.quantities", report.language, symbols=True))


def _write_dynamics(report: Document, study: Study) -> None:
    mechanism = study.solution.mechanism
    report.heading(dynamics_title(mechanism))
    report.paragraph(*method_lines(mechanism))
    report.table(*dynamics_table(study, report.language, symbols=True), left=(0,))


def _write_appendix(report: Document, study: Study) -> None:
    asked = asked_in_all(study.solution.mechanism)
    others = in_order(key for key in study.weighed if key not in asked)
    report.heading(Message("accuracy.appendix"), numbered=False)
    table = quantities_table(study, others, "accuracy.other-quantities", report.language, symbols=True)
    if table.rows:
        report.table(*table)
    _write_main_position(report, study)


def _main_coordinate(study: Study) -> Amount:
    solution = study.solution
    return solution.mechanism.drive.amount(solution.main.angle)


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
