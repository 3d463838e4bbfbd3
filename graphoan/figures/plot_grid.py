"""Graphs in rows and columns, at fixed places in mm.

matplotlib can find the margins itself, but it sets all the lettering several times over to do so.
"""

from __future__ import annotations

from typing import NamedTuple

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from graphoan.drawing.painter import INCH

_NAME_BELOW = 6.5  # mm from an axis to its name


class Margins(NamedTuple):
    """The left one holds the numbers and the name of an axis, so it stands between the columns too."""

    left: float
    right: float
    top: float
    bottom: float
    between: float  # the rows


def graphs_in_a_grid(
    width: float, height: float, rows: int, columns: int, margins: Margins
) -> tuple[Figure, list[Axes]]:
    """`width` is the figure's, and `height` each graph's. The graphs come row by row."""
    whole_height = margins.top + rows * height + (rows - 1) * margins.between + margins.bottom
    figure = Figure((width / INCH, whole_height / INCH))
    pitch = width / columns
    own_width = pitch - margins.left - margins.right
    graphs = []
    for row in reversed(range(rows)):
        bottom = margins.bottom + row * (height + margins.between)
        for column in range(columns):
            left = column * pitch + margins.left
            axes = figure.add_axes((left / width, bottom / whole_height, own_width / width, height / whole_height))
            axes.set_title("", y=1)  # a given height spares the search for one
            axes.xaxis.set_label_coords(0.5, -_NAME_BELOW / height)
            axes.yaxis.set_label_coords((4.5 - margins.left) / own_width, 0.5)
            graphs.append(axes)
    return figure, graphs
