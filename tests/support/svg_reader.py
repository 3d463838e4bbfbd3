"""Measure a written SVG as a stranger would: from its elements and attributes alone."""

import re
from dataclasses import dataclass
from xml.etree import ElementTree

import numpy as np
import pytest
import shapely

NS = "{http://www.w3.org/2000/svg}"


def polylines(d):
    return [np.array(re.findall(r"-?[\d.]+(?:e-?\d+)?", part), float).reshape(-1, 2) for part in d.split("M")[1:]]


@dataclass
class Plan:
    data: dict
    points: dict  # in mm, y up
    aids: dict
    labels: list
    element: ElementTree.Element

    @property
    def scale(self):
        return float(self.data["scale"])

    @property
    def across(self):
        """How far its points reach, along x or along y."""
        points = np.array(list(self.points.values()))
        return max(np.ptp(points.real), np.ptp(points.imag))


class Svg:
    def __init__(self, text):
        self.root = ElementTree.fromstring(text.encode("utf-8"))
        self.width, self.height = (float(self.root.get(side).removesuffix("mm")) for side in ("width", "height"))
        assert [float(n) for n in self.root.get("viewBox").split()] == [0, 0, self.width, self.height]
        self.groups, self.labels, self.firm, self.ink, self.clouds = [], [], [], [], []
        for group in self.root.findall(f"{NS}g"):
            self._read(group)

    def _read(self, group):
        shift = np.array(re.fullmatch(r"translate\((\S+) (\S+)\)", group.get("transform")).groups(), float)
        plan = Plan({key[5:]: value for key, value in group.items() if key.startswith("data-")}, {}, {}, [], group)
        before = len(self.firm), len(self.ink), len(self.labels)
        for element in group:
            if element.get("class") == "label":
                lines = [line for part in element.iter(f"{NS}path") for line in polylines(part.get("d"))]
                cloud = np.vstack(lines) + shift
                self.labels.append((element.get("aria-label"), shapely.box(*cloud.min(0) - 0.1, *cloud.max(0) + 0.1)))
                plan.labels.append(element.get("aria-label"))
            elif element.tag == f"{NS}circle":
                x, y, radius = (float(element.get(name)) for name in ("cx", "cy", "r"))
                plan.points[element.get("data-point")] = plan.aids[element.get("data-aid")] = complex(x, -y)
                disc = shapely.Point(shift + np.array([x, y])).buffer(radius)
                (self.firm if radius < 3 else self.ink).append(disc if radius < 3 else disc.boundary)
            else:
                line = polylines(element.get("d"))[0] + shift
                shape = shapely.LineString(np.vstack([line, line[:1]]) if element.get("d").endswith("Z") else line)
                main = element.get("stroke") == "none" or float(element.get("stroke-width")) >= 0.5
                (self.firm if main else self.ink).append(shape)
        shapes = [*self.firm[before[0] :], *self.ink[before[1] :], *(box for _, box in self.labels[before[2] :])]
        self.clouds.append((plan.data.get("plan", plan.data.get("figure")), shapely.get_coordinates(shapes)))
        plan.points.pop(None, None)
        self.groups.append(plan)

    @property
    def plans(self):
        return [group for group in self.groups if "plan" in group.data]

    def named(self, kind):
        return [plan for plan in self.plans if plan.data["plan"] == kind]

    def figures(self, kind):
        return [group for group in self.groups if group.data.get("figure") == kind]

    @property
    def words(self):
        return [text for text, _ in self.labels]

    @property
    def bounds(self):
        return shapely.total_bounds([*self.firm, *self.ink, *(box for _, box in self.labels)])

    def overlaps(self):
        """The labels that cover another label, a point or a main line."""
        boxes = [box for _, box in self.labels]
        first, second = shapely.STRtree(boxes).query(boxes, "intersects")
        covering = {*first[first != second], *shapely.STRtree(self.firm).query(boxes, "intersects")[0]}
        return [self.labels[n][0] for n in sorted(covering)]


def check_page(page, size, standard):
    """All is on the paper, no label covers anything, and no figure runs into another or into the title block."""
    assert (page.width, page.height) == size
    assert page.bounds == pytest.approx([15 if standard == "iso" else 20, 5, size[0] - 5, size[1] - 5])
    assert page.overlaps() == []
    hulls = [shapely.multipoints(cloud).convex_hull for name, cloud in page.clouds if name not in ("frame", "position")]
    first, second = shapely.STRtree(hulls).query(hulls, "overlaps")
    assert not len(first[first != second])
