"""The error against the driver's coordinate, and against the scale."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, NullLocator

from graphoan.accuracy.advice import Advice
from graphoan.accuracy.hands import GOOD
from graphoan.accuracy.study import Finding, Study
from graphoan.accuracy.study_wording import SCALE_UNITS
from graphoan.drawing.matplotlib_settings import own_settings
from graphoan.language.messages import Language, Message
from graphoan.many import Array

_KINDS = {"v": "v", "omega": "ω", "a": "a", "epsilon": "ε"}
_SIZE = 8


class _Curve(NamedTuple):
    name: Message
    style: str
    colour: str

    def draw(self, axes: Axes, across: Sequence[float], errors: Sequence[float], language: Language) -> None:
        label = language.say(self.name)
        axes.plot(across, errors, self.style, color=self.colour, markersize=3, linewidth=1, label=label)


_MEDIAN = _Curve(Message("accuracy.hands-median"), "-o", "black")
_WORST = _Curve(Message("accuracy.hands-worst"), "--^", "black")
_BY_RULER = _Curve(Message("accuracy.by-ruler"), "-s", "0.5")


@own_settings()
def error_by_angle(study: Study, language: Language) -> Figure:
    figure = Figure((6.5, 4.8), layout="constrained")
    drive = study.solution.mechanism.drive
    order = np.argsort([position.angle for position in study.solution.positions])
    angles = [study.solution.positions[n].angle for n in order]
    for axes, (kind, letter) in zip(figure.subplots(2, 2).flat, _KINDS.items(), strict=True):
        errors = [_usual_errors(study.findings[n], kind) for n in order]
        for column, curve in enumerate((_MEDIAN, _WORST, _BY_RULER)):
            curve.draw(axes, angles, [each[column] for each in errors], language)
        axes.set_title(letter, fontsize=_SIZE + 2, style="italic")
        _style(axes, language, f"{drive.letter}, {language.unit(drive.unit)}")
    _legend(figure, axes)
    return figure


@own_settings()
def error_by_scale(advice: Advice, language: Language) -> Figure:
    figure = Figure((6.5, 3), layout="constrained")
    for axes, (plan, sweep) in zip(figure.subplots(1, 3), advice.sweeps.items(), strict=True):
        axes.set_xscale("log")
        for column, curve in enumerate((_MEDIAN, _WORST)):
            curve.draw(axes, list(sweep), [trial[column] for trial in sweep.values()], language)
        axes.set_xticks(list(sweep)[::4])
        axes.xaxis.set_minor_locator(NullLocator())
        axes.set_title(language.say(Message(f"figure.{plan}")), fontsize=_SIZE + 1)
        _style(axes, language, f"μ, {language.unit(SCALE_UNITS[plan])}")
    _legend(figure, axes)
    return figure


def _usual_errors(findings: Sequence[Finding], kind: str) -> Array:
    """Of the median hand, the worst hand and the ruler: each the median over the quantities of one kind."""
    errors = [
        (each.hands.median_error, each.hands.worst_error, abs(each.percent("ruler") or 0))
        for each in findings
        if each.row.key and each.row.key.kind == kind and each.hands.good is not None
    ]
    if not errors:
        return np.full(3, np.nan)
    return np.asarray(np.median(np.array(errors, float), axis=0))


def _style(axes: Axes, language: Language, across: str) -> None:
    axes.axhline(GOOD, color="black", linewidth=0.6, linestyle=":")
    axes.set_xlabel(across, fontsize=_SIZE)
    axes.set_ylabel(language.say(Message("table.percent")), fontsize=_SIZE)
    axes.set_ylim(bottom=0)
    axes.tick_params(labelsize=_SIZE)
    axes.grid(color="0.88")
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_formatter(FuncFormatter(lambda value, _: language.number(value)))


def _legend(figure: Figure, axes: Axes) -> None:
    figure.legend(*axes.get_legend_handles_labels(), loc="outside upper center", ncols=3, frameon=False, fontsize=_SIZE)
