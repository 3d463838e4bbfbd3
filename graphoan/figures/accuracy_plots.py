"""The error against the driver's coordinate, and against the scale.

The error's axis is logarithmic, so that one bad position does not flatten the rest. Each curve has a marker as well
as a colour, so that it can be told in print.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import partial

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, NullLocator
from msgspec import Struct

from graphoan.accuracy.advice import Advice
from graphoan.accuracy.hands import GOOD
from graphoan.accuracy.origins import Origins
from graphoan.accuracy.study import Study
from graphoan.accuracy.study_wording import SCALE_UNITS
from graphoan.drawing.plot import Margins, Plot
from graphoan.language.messages import Language, Message

_SIZE = 8
_MARGINS = Margins(left=13, right=3, top=12, bottom=11, between=0)
_TICKS = (0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50, 100)  # per cent; an error beyond them is drawn at the edge
_BLUE = "#0072b2"
_RED = "#d55e00"
_GREEN = "#009e73"


class _Curve(Struct, frozen=True):
    name: str
    style: str
    colour: str

    def draw(self, axes: Axes, across: Sequence[float], errors: Sequence[float], language: Language) -> None:
        shown = np.clip(errors, _TICKS[0], _TICKS[-1])
        label = language.say(Message(self.name))
        axes.plot(
            across, shown, self.style, color=self.colour, markersize=3.5, linewidth=1.2, label=label, clip_on=False
        )


_MEDIAN = _Curve("accuracy.hands-median", "-o", _BLUE)
_WORST = _Curve("accuracy.hands-worst", "--^", _RED)
_MECHANISM = _Curve("accuracy.mechanism", ":s", _GREEN)
_OF_METHODS = {
    "": _Curve("accuracy.together", "-o", _BLUE),
    "singular-point": _Curve("accuracy.adds-singular-point", "-o", _BLUE),
    "false-positions": _Curve("accuracy.adds-false-positions", "--^", _RED),
}


def error_by_angle(study: Study, language: Language) -> Plot:
    return Plot(partial(_by_angle, study, language), _MARGINS, 42, columns=len(study.solution.mechanism.vector_plans))


def _by_angle(study: Study, language: Language, figure: Figure, graphs: Sequence[Axes]) -> None:
    mechanism = study.solution.mechanism
    drive = mechanism.drive
    origins = sorted(study.origins, key=lambda each: each.position.angle)
    angles = [each.position.angle for each in origins]
    plans = mechanism.vector_plans
    for axes, plan in zip(graphs, plans, strict=True):
        for method, curve in _OF_METHODS.items():
            if bool(method) == (mechanism.rank > 2):
                curve.draw(axes, angles, [_together(each, plan, method) for each in origins], language)
        least = [min((split.mechanism for split in each.splits[plan].values()), default=math.nan) for each in origins]
        _MECHANISM.draw(axes, angles, least, language)
        for unfair in study.unfair:
            axes.axvline(unfair.position.angle, color="0.9", linewidth=7, zorder=0)
        axes.set_title(language.say(Message(f"figure.{plan}")), fontsize=_SIZE + 1, y=1)
        _style(axes, language, f"{drive.letter}, {language.unit(drive.unit)}")
    _legend(figure, axes)


def _together(origins: Origins, plan: str, method: str) -> float:
    split = origins.splits[plan].get(method)
    return split.together if split else math.nan


def error_by_scale(advice: Advice, language: Language) -> Plot:
    return Plot(partial(_by_scale, advice, language), _MARGINS, 46, columns=len(advice.sweeps))


def _by_scale(advice: Advice, language: Language, figure: Figure, graphs: Sequence[Axes]) -> None:
    for axes, (plan, sweep) in zip(graphs, advice.sweeps.items(), strict=True):
        scales = [1 / scale if language.notation.inverted else scale for scale in sweep]
        axes.set_xscale("log")
        for column, curve in enumerate((_MEDIAN, _WORST)):
            curve.draw(axes, scales, [trial[column] for trial in sweep.values()], language)
        axes.set_xticks(scales[::4])
        axes.xaxis.set_minor_locator(NullLocator())
        axes.set_title(language.say(Message(f"figure.{plan}")), fontsize=_SIZE + 1, y=1)
        _style(axes, language, f"{language.notation.coefficient}, {language.unit(SCALE_UNITS[plan])}")
    _legend(figure, axes)


def _style(axes: Axes, language: Language, across: str) -> None:
    axes.set_yscale("log")
    axes.set_ylim(_TICKS[0], _TICKS[-1])
    axes.set_yticks(_TICKS)
    axes.yaxis.set_minor_locator(NullLocator())
    axes.axhline(GOOD, color="black", linewidth=0.7)
    axes.set_xlabel(across, fontsize=_SIZE)
    axes.set_ylabel(language.say(Message("table.percent")), fontsize=_SIZE)
    axes.tick_params(labelsize=_SIZE)
    axes.grid(color="0.88")
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_formatter(FuncFormatter(lambda value, _: language.number(value)))


def _legend(figure: Figure, axes: Axes) -> None:
    figure.legend(
        *axes.get_legend_handles_labels(), loc="upper center", borderaxespad=0, ncols=3, frameon=False, fontsize=_SIZE
    )
