"""Why a line is not TOML, in terms of what the person meant to write."""

from __future__ import annotations

import re
import tomllib
from typing import Any

from graphoan.errors import refusal
from graphoan.language.messages import Message

# Tried in order on the line without its strings and its comment. None may run on past the next place where it could
# start, or a long line would take the square of its length.
_TYPING_ERRORS = (
    ("semicolon", r"\[[^\[\]]*;"),
    ("round-brackets", r"=\s*\(\s*[-\d.]+\s*[,;]"),
    ("needs-quotes", r"=\s*\d+[./]\d+[./]\d"),  # a date or a designation
    ("decimal-comma", r"\d,\d"),
    ("capital-flag", r"=\s*(True|False|TRUE|FALSE)\b"),
    ("spaced-number", r"=\s*-?\d+ \d{3}\b"),
    ("number-with-unit", r"=\s*-?[\d.]+\s*(mm|cm|m|kg|k?N|rpm|rad)\b"),
    ("prime-in-key", r"\w'+(?:[-\w]+\s*|\s*)="),
    ("broken-table", r"\{[^{}]*$"),
)


def parsed_toml(file: str, text: str) -> dict[str, Any]:
    try:
        return tomllib.loads(text)
    except ValueError as error:
        line = _line_of(str(error), text)
        written = text.split("\n")[line - 1].strip()
        cause = _cause(written, str(error))
        raise refusal("file.bad-line", file=file, line=line, text=written[:120], cause=cause) from None


def _line_of(error: str, text: str) -> int:
    """An error that names no line is at the end of the file."""
    if place := re.search(r"line (\d+), column (\d+)\)$", error):
        return int(place[1])
    return len(text.rstrip().split("\n"))


def _cause(line: str, error: str) -> Message:
    if re.search("overwrite|twice|Duplicate", error):
        return Message(
            "file.repeated-table" if re.match(r"\[(drive|loads)\]", line) else "file.repeated-key",
            name=line.strip("[]"),
        )
    bare = re.sub(r'"[^"]*"|#.*', "", line)
    if re.search(r'=\s*-?[\d.]+\s*"(мм|см|м|кг|к?Н)"', line):  # Cyrillic words have been put in quotes by now
        return Message("file.number-with-unit")
    for name, pattern in _TYPING_ERRORS:
        if re.search(pattern, bare):
            return Message(f"file.{name}")
    if "Invalid value" in error or re.search(r"=\s*[-\d.]+\s*[-+*/°a-zA-Z]", bare):
        return Message("file.needs-quotes")
    return Message("file.syntax", cause=re.sub(r" \(at .*", "", error)[:100])
