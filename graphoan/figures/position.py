"""The position plan as a figure: one position in the main line, with its construction, and the others thin."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from graphoan.board.marks import Dot, Line, Mark, Piece
from graphoan.drawing.canvas import Canvas
from graphoan.drawing.primitives import Figure, Tag
from graphoan.figures.captions import plan_data
from graphoan.figures.cylinders import rams
from graphoan.figures.dimensioned import draw_dimensions
from graphoan.figures.extremes import draw_extreme_positions
from graphoan.figures.linkage import draw_frame, draw_link, draw_point, number_link
from graphoan.figures.marks import draw_mark, is_false, tagged
from graphoan.figures.outlines import corner_names
from graphoan.figures.points import PointName, draw_dot, label_points
from graphoan.figures.rates import draw_rates
from graphoan.figures.trajectories import draw_circular_paths, draw_trajectories
from graphoan.language.messages import Language
from graphoan.mechanism.links import FRAME
from graphoan.mechanism.scheme import Mechanism
from graphoan.plans.drawn import DrawnPosition
from graphoan.plans.names import point_symbol
from graphoan.solution.both_ways import Position, Solution

_MOST_NAMED = 24  # beyond so many positions only the main one is lettered
_FEWEST_FOR_CYCLE = 6  # so many positions show the whole motion, and leave no room for the lesser constructions
_MOST_LINES = 6  # of links, in one position of many
_CLEAR_OF_BLOCK = 3.4


def position_figure(
    solution: Solution,
    language: Language,
    positions: Sequence[Position] = (),
    *,
    dimensioned: bool = False,
    height: float = 3.5,
) -> Figure:
    """Of the given positions, or of all. The main one is the solution's if it is among them, or else the first."""
    return _PositionFigure(solution, positions or solution.positions, language, Canvas(height)).draw(
        dimensioned=dimensioned
    )


class _PositionFigure:
    def __init__(self, solution: Solution, positions: Sequence[Position], language: Language, canvas: Canvas) -> None:
        self.solution = solution
        self.mechanism = solution.mechanism
        self.positions = positions
        self.language = language
        self.main = positions[0]
        if solution.main in positions:
            self.main = solution.main
        self.others = [each for each in positions if each is not self.main]
        self.shows_cycle = len(positions) >= _FEWEST_FOR_CYCLE
        self.is_sparse = self.shows_cycle and _would_be_a_knot(self.mechanism)
        self.canvas = canvas

    def draw(self, *, dimensioned: bool) -> Figure:
        plan = self.main.construction.position
        if not dimensioned:
            draw_circular_paths(self.canvas, plan)
        if self.shows_cycle and (self.is_sparse or self.mechanism.style.shows("trajectories")):
            draw_trajectories(self.canvas, plan)
        extreme_names = self._draw_extremes()
        other_names = []
        for position in self.others:
            other_names += self._draw_thin(position)
        main_names = self._draw_main()
        if dimensioned:
            draw_dimensions(self.canvas, plan, self.language)
        label_points(self.canvas, main_names + other_names + extreme_names)
        return self.canvas.figure()

    def _draw_extremes(self) -> list[PointName]:
        extremes = self.solution.output_extremes
        if extremes is None:
            return []
        drawn = [each.angle for each in self.positions]
        return draw_extreme_positions(self.canvas, extremes, drawn, self.language)

    def _begin(self, position: Position) -> DrawnPosition:
        self.canvas.begin(**plan_data("position", position.angle, self.solution.length_scale))
        return position.construction.position

    def _draw_thin(self, position: Position) -> list[PointName]:
        plan = self._begin(position)
        for link in _driven(self.mechanism) if self.is_sparse else self.mechanism.moving:
            # In many positions a slider's outlines would run together on its guide; its hinge marks each.
            if not (self.shows_cycle and _is_block_on_frame(self.mechanism, link)):
                draw_link(self.canvas, plan, link, "thin")
        names = []
        for point, owners in self.mechanism.chain.owners.items():
            radius = draw_point(self.canvas, plan, point, "thin")
            if len(self.positions) <= _MOST_NAMED and _takes_index(self.mechanism, point):
                symbols = (point_symbol(point, position.name),)
                name = PointName(complex(plan.at[point]), symbols, self.canvas.tag, minor=True, gap=radius + 0.2)
                names.append(name._replace(optional=len(owners) == 1))
        return names

    def _draw_main(self) -> list[PointName]:
        canvas = self.canvas
        plan = self._begin(self.main)
        names = []
        links: list[tuple[str, Tag]] = []
        for mark in self._main_marks():
            match mark:
                case Piece(name=link) if link == FRAME:
                    draw_frame(canvas, plan, [each.construction.position for each in self.others])
                case Piece(name=link):
                    draw_link(canvas, plan, link)
                    links.append((link, canvas.tag))
                case Dot(point=str(point)):
                    names.append(self._draw_main_point(point, complex(mark.at)))
                case Dot():
                    names += draw_dot(canvas, mark)
                case Line(guide=True):
                    pass  # the guide's own sign shows it
                case _:
                    draw_mark(canvas, mark, self.language, overshoot=6)
        draw_rates(canvas, self.main)
        for link, tag in links:
            canvas.tag = tag
            number_link(canvas, plan, link)
        return names

    def _main_marks(self) -> Iterator[Mark]:
        record = self.main.construction.record
        if self.shows_cycle and not self.is_sparse:
            return (mark for mark in tagged(self.canvas, record, "position") if not is_false(mark))
        return tagged(self.canvas, record, "position", "centres")

    def _draw_main_point(self, point: str, at: complex) -> PointName:
        gap = draw_point(self.canvas, self.main.construction.position, point) + 0.2
        if any(slide.point == point for slide in self.mechanism.slides):
            gap = _CLEAR_OF_BLOCK
        index = ""
        if self.others and _takes_index(self.mechanism, point):
            index = self.main.name
        return PointName(at, (point_symbol(point, index),), self.canvas.tag, gap=gap)


def _would_be_a_knot(mechanism: Mechanism) -> bool:
    """If it would, the other positions show only the driver, and each point on its path."""
    corners = [len(corner_names(mechanism.links[link])) for link in mechanism.moving]
    return mechanism.rank > 2 or sum(count * (count - 1) // 2 for count in corners) > _MOST_LINES


def _driven(mechanism: Mechanism) -> list[str]:
    return [drive.link for drive in mechanism.drives]


def _is_block_on_frame(mechanism: Mechanism, link: str) -> bool:
    return mechanism.frame_slide(link) is not None and len(mechanism.links[link].points) == 1


def _takes_index(mechanism: Mechanism, point: str) -> bool:
    """Whether it is named in each position, as B₃. A fixed point is not, nor a mere centre of mass.

    Nor is a point that only gives a cylinder its shape.
    """
    owners = mechanism.chain.owners[point]
    if FRAME in owners:
        return False
    if len(owners) == 1 and any(owners[0] in ram.slide.links for ram in rams(mechanism)):
        return False
    return len(owners) > 1 or all(link.centre != point for link in mechanism.links.values())
