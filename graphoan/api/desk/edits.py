"""One change that the page asks for, and the file's text after it."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from copy import deepcopy
from typing import Any, NamedTuple

from graphoan.analytic.assembly import other_assemblies
from graphoan.api.choices import typed_number
from graphoan.api.desk import revising
from graphoan.api.desk.document import Document, KeyPath, tidy
from graphoan.api.desk.drafting import SKETCH_KEYS, Drafter, drive_path, forget_sketched_coordinate, keep_pose, place_of
from graphoan.api.desk.rough_pose import Pose
from graphoan.api.desk.standing import Standing, sides_of
from graphoan.errors import refusal
from graphoan.mechanism.scheme import Mechanism

Change = Mapping[str, Any]  # its `kind`, and what that needs
Sides = Mapping[str, int]

_SAME_POSE = 1e-6  # of the mechanism's size
_GEOMETRY = ("frame", "links", "parameters", "drive", "find")


class Edited(NamedTuple):
    text: str
    made: Mapping[str, str] = {}


class Editor:
    """`stand` reads a text. `last_sides` are those that the dyads had when the links last went together."""

    def __init__(self, text: str, stand: Callable[[str], Standing], last_sides: Sides | None = None) -> None:
        self.text = text
        self.stand = stand
        self.before = stand(text)
        self.sides = self.before.sides or dict(last_sides or {})
        self.document = Document(text)
        self.outline = deepcopy(self.before.outline)

    def apply(self, change: Change) -> Edited:
        match change["kind"]:
            case "set":
                return self._set(change)
            case "name":
                self._name(change["path"], change["name"].strip())
            case "turn":
                self._turn(float(change["coordinate"]))
            case "reassemble":
                self._reassemble(change["point"], place_of(change))
            case "rename":
                return Edited(revising.renamed(self.text, self.outline, change["point"], change["name"]))
            case "remove":
                self._remove(change)
            case "rescale":
                revising.rescale(self.document, self.outline, float(change["factor"]))
                self.document.assign(change["path"], _value(change))
            case "origin":
                revising.move_origin(self.document, self.outline, change["point"])
            case _:
                return self._draw(change)
        return Edited(self.document.text)

    def _keep_pose(self) -> None:
        keep_pose(self.document, self.before.pose, self.before.size)

    def _draw(self, change: Change) -> Edited:
        self._keep_pose()
        drafter = Drafter(self.document, Pose(self.outline, self.before.pose.places))
        match change["kind"], change.get("spots"):
            case "pivot", [spot]:
                drafter.pivot(spot)
            case "joint", [spot]:
                drafter.joint(spot)
            case ("link", [_, _] as spots) | ("plate", [_, _, _] as spots):
                drafter.link(spots)
            case "slider", [spot, guide]:
                drafter.slider(spot, guide)
            case "drive", [spot]:
                drafter.drive(self._link_at(spot))
            case "load", [spot]:
                drafter.load(spot)
            case "move", [spot] if spot["point"] in drafter.places:
                drafter.reshape(spot["point"], place_of(spot), with_lengths=bool(change["lengths"]))
            case _:
                raise ValueError(change["kind"])
        return Edited(self._settled(self.document.text), drafter.made)

    def _link_at(self, spot: Change) -> str:
        """At a joint, the block that is there, if one is."""
        blocks = [guide.link for guide in self.outline.guides if guide.point == spot.get("point")]
        owners = [link for link, points in self.outline.links.items() if spot.get("point") in points]
        link = [*blocks, *owners, spot.get("link")][0]
        if link not in self.outline.links:
            raise refusal("studio.drive-needs-link")
        return str(link)

    def _settled(self, text: str) -> str:
        """With the sketch brought to where the links now are, unless a sketch there would choose nothing."""
        standing = self.stand(text)
        if standing.mechanism is None:
            return text
        document = Document(text)
        keep_pose(document, standing.pose, standing.size)
        if _is_same_pose(standing, self.stand(document.text)):
            return document.text
        return text

    def _set(self, change: Change) -> Edited:
        """The sketch is touched only if the change moves something."""
        self._assign(change)
        if change["path"][0] not in _GEOMETRY:
            return Edited(self.document.text)
        if _is_same_pose(self.before, self.stand(self.document.text)):
            return Edited(self.document.text)
        if self.before.mechanism:
            self._keep_pose()
        return Edited(self._settled(self._on_the_same_sides(self.document.text)))

    def _on_the_same_sides(self, text: str) -> str:
        """After a great change of size, the assembly nearest to the sketch may be another one."""
        standing = self.stand(text)
        mechanism = standing.mechanism
        if mechanism is None or not self._flips(mechanism):
            return text
        if self.before.mechanism and self.before.mechanism.drive.coordinate != mechanism.drive.coordinate:
            return text  # the driver has taken it past a change point
        nearest = min([mechanism, *other_assemblies(mechanism, mechanism.drive.coordinate)], key=self._flips)
        document = Document(text)
        keep_pose(document, standing.pose_of(nearest), standing.size)
        return document.text

    def _flips(self, mechanism: Mechanism) -> int:
        return sum(self.sides.get(dyad, side) != side for dyad, side in sides_of(mechanism).items())

    def _assign(self, change: Change) -> None:
        path = change["path"]
        for other in change.get("instead", ()):
            self.document.remove(*path[:-1], other)
        if change["value"] in ("", None, False):
            self.document.remove(*path)
        else:
            self.document.assign(path, _value(change))

    def _name(self, path: KeyPath, name: str) -> None:
        """Make a parameter of a number, so that a variant or a condition can change it."""
        if not re.fullmatch(r"[^\W\d]\w*", name):
            raise refusal("file.bad-parameter-name", name=name)
        if self.document.is_parameter(name) or self.document.get(*path) is None:
            raise refusal("studio.name-taken", name=name)
        self.document.set(("parameters", name), self.document.get(*path).unwrap())
        self.document.set(path, name)

    def _turn(self, coordinate: float) -> None:
        """The sketch stays as it is, and is told which position it shows."""
        drive = self.outline.drives[0]
        sketched = SKETCH_KEYS[drive.key]
        if self.outline.sketch and self.document.get("sketch", sketched) is None:
            self.document.set(("sketch", sketched), tidy(drive.coordinate))
        self.document.assign((*drive_path(self.document), drive.key), tidy(coordinate))

    def _reassemble(self, point: str, at: complex) -> None:
        """In an assembly that has the point nearer to there, and changes as little else as it can."""
        mechanism = self.before.mechanism
        if mechanism is None:
            raise refusal("studio.mend-the-text")
        own = self.before.pose.places
        near = _SAME_POSE * self.before.size
        poses = {each: self.before.pose_of(each) for each in other_assemblies(mechanism, mechanism.drive.coordinate)}
        nearer = [each for each, pose in poses.items() if abs(pose.places[point] - at) < abs(own[point] - at) - near]
        if not nearer:
            raise refusal("studio.no-other-assembly", point=point)

        def upset(other: Mechanism) -> tuple[int, int, float]:
            places = poses[other].places
            moved = sum(abs(places[name] - place) > near for name, place in own.items())
            return moved, self._flips(other), abs(places[point] - at)

        keep_pose(self.document, poses[min(nearer, key=upset)], self.before.size)

    def _remove(self, change: Change) -> None:
        if "path" in change:
            self.document.remove(*change["path"])
            return
        self._keep_pose()
        if "point" in change:
            revising.remove_point(self.document, self.outline, change["point"])
        else:
            revising.remove_link(self.document, self.outline, change["link"])
        if not self.outline.drives:
            forget_sketched_coordinate(self.document)


def _is_same_pose(first: Standing, second: Standing) -> bool:
    if first.mechanism is None or second.mechanism is None:
        return False
    others = second.pose.places
    moves = (abs(others.get(point, 1e99) - at) for point, at in first.pose.places.items())
    return max(moves) < _SAME_POSE * first.size


def _value(change: Change) -> object:
    """As it was typed into a field of the form `as`: text, a number or arithmetic, or a list of those."""
    typed = change["value"]
    if typed is True:
        return typed
    match change.get("as"):
        case "text":
            return str(typed)
        case "list":
            return [_number(part) for part in re.split(r";\s*|,\s+|,(?=\D)|\s+", typed.strip(" []")) if part]
    return _number(typed)


def _number(typed: str) -> object:
    if re.fullmatch(r"[-+−]?(\d+[.,]?\d*|[.,]\d+)([eE][-+]?\d{1,2})?°?", typed.strip()):
        return tidy(typed_number(typed), 15)
    return typed.strip()
