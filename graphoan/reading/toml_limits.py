"""What must be refused before the TOML parser sees it: its time and memory grow as the square of a key's length."""

from __future__ import annotations

import re
from typing import NoReturn

from graphoan.errors import refusal
from graphoan.language.messages import Message

DEEPEST = 20  # brackets within brackets; a mechanism needs 5
MOST_KEY_PARTS = 20  # a mechanism needs 5, as in links.2.points.E.from
LONGEST_WORD = 300  # a key or a number
_SHOWN = 60

# A string that is never closed runs to the end, or it would be read again from each of its quotes.
COMMENT_OR_STRING = (
    r"\#[^\n]*"
    r'|"""(?:\\.?|[^\\])*?(?:"{3,5}|\Z)'
    r"|'''.*?(?:'{3,5}|\Z)"
    r'|"(?:\\.|[^"\\\n])*"?'
    r"|'[^'\n]*'?"
)
_TOKEN = re.compile(rf"(?P<quoted>{COMMENT_OR_STRING})|(?P<word>[\w+-]+)|[^ \t]", re.S)
_NEVER_A_KEY = ("#", '"""', "'''")
_DEEPER = {"[": 1, "{": 1, "]": -1, "}": -1}
_AFTER_KEY = re.compile(r"[ \t]*[=.]")


def require_limits(file: str, text: str) -> None:
    depth = 0
    parts = 1
    in_value = False
    for token in _TOKEN.finditer(text):
        written = token[0]
        if token.lastgroup:
            if len(written) > LONGEST_WORD and _is_key_or_number(token, in_value):
                _refuse(file, token, Message("file.word-too-long", most=LONGEST_WORD))
        elif written == ".":
            parts += 1
            if parts > MOST_KEY_PARTS:
                _refuse(file, token, Message("file.key-too-deep", most=MOST_KEY_PARTS))
        else:
            parts = 1
            depth = max(depth + _DEEPER.get(written, 0), 0)
            if depth > DEEPEST:
                _refuse(file, token, Message("file.nested-too-deep", most=DEEPEST))
            if depth == 0 and written in "=\n":
                in_value = written == "="


def _is_key_or_number(token: re.Match[str], in_value: bool) -> bool:
    if token[0].startswith(_NEVER_A_KEY):
        return False
    if token["word"] or not in_value:
        return True
    return _AFTER_KEY.match(token.string, token.end()) is not None


def _refuse(file: str, token: re.Match[str], cause: Message) -> NoReturn:
    text = token.string
    start = text.rfind("\n", 0, token.start()) + 1
    line = text[start:].partition("\n")[0].strip()
    if len(line) > _SHOWN:
        line = line[:_SHOWN] + "…"
    raise refusal("file.bad-line", file=file, line=text.count("\n", 0, start) + 1, text=line, cause=cause)
