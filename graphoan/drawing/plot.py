"""A plot as plain data, which another process can paint. Only the painting needs matplotlib."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

from msgspec import Struct

from graphoan.drawing.primitives import INCH

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_NAME_BELOW = 6.5  # mm from an axis to its name


class Margins(Struct, frozen=True):
    """The left one holds the numbers and the name of an axis, so it stands between the columns too."""

    left: float
    right: float
    top: float
    bottom: float
    between: float  # the rows


class Plot(Struct, frozen=True, eq=False):
    """Graphs in rows and columns, at fixed places in mm.

    matplotlib can find the margins itself, but it sets all the lettering several times over to do so.
    """

    fill: Callable[[Figure, Sequence[Axes]], None]  # it is given the empty graphs, row by row
    margins: Margins
    graph_height: float
    rows: int = 1
    columns: int = 1
    width: float = 165.0

    @property
    def height(self) -> float:
        margins = self.margins
        return margins.top + self.rows * self.graph_height + (self.rows - 1) * margins.between + margins.bottom

    def painted(self) -> Figure:
        """To be made and saved under `own_settings`."""
        from matplotlib.figure import Figure

        figure = Figure((self.width / INCH, self.height / INCH))
        places = [(row, column) for row in reversed(range(self.rows)) for column in range(self.columns)]
        self.fill(figure, [self._graph(figure, row, column) for row, column in places])
        return figure

    def _graph(self, figure: Figure, row: int, column: int) -> Axes:
        margins = self.margins
        pitch = self.width / self.columns
        left = column * pitch + margins.left
        bottom = margins.bottom + row * (self.graph_height + margins.between)
        width = pitch - margins.left - margins.right
        height = self.graph_height
        axes = figure.add_axes((left / self.width, bottom / self.height, width / self.width, height / self.height))
        axes.set_title("", y=1)  # a given height spares the search for one
        axes.xaxis.set_label_coords(0.5, -_NAME_BELOW / height)
        axes.yaxis.set_label_coords((4.5 - margins.left) / width, 0.5)
        return axes
