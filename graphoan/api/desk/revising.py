"""Changes that run through the whole file: taking a part out, renaming a point, and scaling the drawing."""

from __future__ import annotations

import re
from collections.abc import Iterator

from graphoan.api.desk.document import Document, KeyPath, tidy
from graphoan.api.desk.drafting import drive_path
from graphoan.errors import refusal
from graphoan.reading.look_alikes import latin
from graphoan.reading.outline import Outline

_NAMES_POINTS = ("frame", "links", "sketch", "loads", "find")


def remove_link(document: Document, outline: Outline, link: str) -> None:
    """With the blocks that slide on it, its loads and its drive."""
    document.remove("links", link)
    points = outline.links.pop(link)
    for point in (point for point in points if not outline.owners(point)):
        document.remove("sketch", point)
    _remove_loads(document, "link", link)
    for number, drive in reversed(list(enumerate(outline.drives))):
        if drive.link == link:
            document.remove(*drive_path(document, number))
            del outline.drives[number]
    if str(document.get("cycle", "output")) == link:
        document.remove("cycle", "output")
        document.remove("cycle", "working")
    for guide in (guide for guide in outline.guides if guide.on == link):
        _remove_guide(document, outline, guide.link)


def _remove_guide(document: Document, outline: Outline, link: str) -> None:
    if outline.bars_of(link):
        document.remove("links", link, "slides")
    elif link in outline.links:
        remove_link(document, outline, link)


def _remove_loads(document: Document, key: str, value: str) -> None:
    for number in reversed(range(len(document.get("loads") or ()))):
        if latin(str(document.get("loads", number, key))) == value:
            document.remove("loads", number)


def remove_point(document: Document, outline: Outline, point: str) -> None:
    """A pivot that has links on it is only set free. A bar goes with either of its ends."""
    if point in outline.fixed:
        at = outline.fixed.pop(point)
        document.remove("frame", point)
        if outline.owners(point):
            document.set(("sketch", point), [tidy(at.real), tidy(at.imag)])
    else:
        _remove_joint(document, outline, point)
    for guide in (guide for guide in outline.guides if point in (guide.point, guide.through, guide.toward)):
        _remove_guide(document, outline, guide.link)


def _remove_joint(document: Document, outline: Outline, point: str) -> None:
    document.remove("sketch", point)
    _remove_loads(document, "at", point)
    for further in (each for each in outline.further if point in (each.point, each.start, each.toward)):
        document.remove("links", further.link, "points", further.key)
        if outline.owners(further.point) == [further.link]:
            document.remove("sketch", further.point)
    for link in outline.owners(point):
        bars = outline.bars_of(link)
        own = [bar for bar in bars if point in (bar.first, bar.second)]
        if own == bars and own and link in outline.links:
            remove_link(document, outline, link)
        for bar in own:
            document.remove("links", link, "lengths", bar.key)


def renamed(text: str, outline: Outline, old: str, new: str) -> str:
    """Line by line, so that nothing else moves. Comments are the user's own words, and stay."""
    new = latin(new.strip())
    if not (re.fullmatch(r"\w{1,12}", new) and new[0].isupper()):
        raise refusal("file.bad-point-name", name=new)
    document = Document(text)
    if new in outline.points or document.is_parameter(old):
        raise refusal("studio.name-taken", name=new if new in outline.points else old)
    lines = []
    table = ""
    for line in document.text.split("\n"):
        if header := re.match(r"\s*\[+\s*(\w+)[^=]*$", line.partition("#")[0]):
            table = header[1]
        elif table in _NAMES_POINTS or line.startswith("bearing"):
            line = _with_name(line, old, new, after_underscore=table == "find")
        lines.append(line)
    return "\n".join(lines)


def _with_name(line: str, old: str, new: str, *, after_underscore: bool) -> str:
    code, sign, comment = line.partition("#")
    word = r"[^\W_]+" if after_underscore else r"\w+"
    return re.sub(word, lambda found: new if latin(found[0]) == old else found[0], code) + sign + comment


def rescale(document: Document, outline: Outline, factor: float) -> None:
    """Only plain numbers: what the file gives by parameters has been given on purpose."""
    for path in _length_paths(document, outline):
        value = document.get(*path)
        if isinstance(value, int | float):
            document.set(path, tidy(value * factor, 4))


def move_origin(document: Document, outline: Outline, point: str) -> None:
    """To a fixed point, so that the others can be typed as the book measures them from there."""
    origin = outline.fixed[point]
    for table, places in (("frame", outline.fixed), ("sketch", outline.sketch)):
        for name, at in places.items():
            if table == "frame" and not all(isinstance(each, int | float) for each in document.get(table, name)):
                raise refusal("studio.origin-by-parameters", point=name)
            document.set((table, name), [tidy((at - origin).real), tidy((at - origin).imag)])


def _length_paths(document: Document, outline: Outline) -> Iterator[KeyPath]:
    for table, places in (("frame", outline.fixed), ("sketch", outline.sketch)):
        yield from ((table, point, axis) for point in places for axis in (0, 1))
    yield from (("links", bar.link, "lengths", bar.key) for bar in outline.bars)
    yield from (("links", each.link, "points", each.key, "distance") for each in outline.further)
    yield from (("links", guide.link, "slides", "offset") for guide in outline.guides)
    yield from ((*drive_path(document, number), "travel") for number in range(len(outline.drives)))
    yield ("sketch", "travel")
