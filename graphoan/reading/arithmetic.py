"""Arithmetic as people type it: `l_CD - l_DE`, `a*cos(30°)`, `4 sin(pi t/3)`, `0,5`. Parsed, never run."""

from __future__ import annotations

import math
import operator
import re
from collections.abc import Callable, Container, Iterator
from typing import NamedTuple

from msgspec import Struct

from graphoan.errors import refusal
from graphoan.reading.look_alikes import latin, straightened

LONGEST = 1000
DEEPEST = 40
_TOKEN = re.compile(r"\s*(?:((?:\d+(?:[.,]\d+|\.)?|\.\d+)(?:[eE][-+]?\d+)?)|([^\W\d]\w*)|(\*\*|\S))", re.U)
_SIGNS: dict[str, str | int | None] = {
    "·": "*",
    "×": "*",
    "⋅": "*",
    "÷": "/",
    "²": "^2 ",
    "³": "^3 ",
    "π": " pi ",
    "√": " sqrt ",
    "º": "°",
}
_SPELLINGS = str.maketrans(_SIGNS)
_ALIASES = {"tg": "tan", "ctg": "cot", "arcsin": "asin", "arccos": "acos", "arctan": "atan", "arctg": "atan"}
_TRIGONOMETRY = ("sin", "cos", "tan", "cot")
FUNCTIONS: dict[str, Callable[[float], float]] = {
    "sin": math.sin,
    "cos": math.cos,
    "tan": math.tan,
    "cot": lambda x: 1 / math.tan(x),
    "asin": math.asin,
    "acos": math.acos,
    "atan": math.atan,
    "sqrt": math.sqrt,
    "exp": math.exp,
    "ln": math.log,
    "lg": math.log10,
    "abs": abs,
}
_OPERATIONS: dict[str, Callable[..., float]] = {
    **FUNCTIONS,
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": math.pow,
    "negative": operator.neg,
    "°": math.radians,
}
RESERVED = frozenset((*FUNCTIONS, *_ALIASES, "pi", "deg"))


class Node(Struct, frozen=True):
    """An operation on its operands, or a leaf: `number` with its value, `name` with its name, or `pi`."""

    kind: str
    operands: tuple[Node, ...] = ()
    value: float = 0.0
    name: str = ""

    def walk(self) -> Iterator[Node]:
        waiting = [self]
        while waiting:
            node = waiting.pop()
            yield node
            waiting += reversed(node.operands)

    def evaluate(self, lookup: Callable[[str], float]) -> float:
        if self.kind == "name":
            return lookup(self.name)
        if not self.operands:
            return self.value
        values = [operand.evaluate(lookup) for operand in self.operands]
        try:
            result = _OPERATIONS[self.kind](*values)
        except ZeroDivisionError:
            raise refusal("file.division-by-zero") from None
        except OverflowError:
            result = math.inf
        except ValueError:
            raise refusal("file.no-such-value", operation=self.kind, values=values) from None
        if not math.isfinite(result):
            raise refusal("file.too-large")
        return result

    def in_degrees(self, angles: Container[str]) -> bool:
        """Whether a degree mark, or one of the names in `angles`, stands outside any sine or cosine."""
        if self.kind in _TRIGONOMETRY:
            return False
        return self.kind == "°" or self.name in angles or any(each.in_degrees(angles) for each in self.operands)

    def bare_angles(self, lookup: Callable[[str], float], angles: Container[str]) -> Iterator[tuple[str, float]]:
        """Trigonometric calls whose argument looks like degrees but has no mark."""
        for node in self.walk():
            if node.kind in _TRIGONOMETRY:
                argument = node.operands[0]
                value = argument.evaluate(lookup)
                if abs(value) <= 1 or (abs(value) <= 2 * math.pi and not value.is_integer()):
                    continue
                if not argument.in_degrees(angles) and not any(part.kind == "pi" for part in argument.walk()):
                    yield node.kind, value


def parse(text: str) -> Node:
    if len(text) > LONGEST:
        raise refusal("file.expression-too-long", most=LONGEST)
    return _Parser(text).whole()


class _Token(NamedTuple):
    kind: str  # `number`, `name`, `end`, or the sign itself
    written: str


def _token(number: str, name: str, sign: str) -> _Token:
    if number:
        return _Token("number", number)
    if latin(name) == "deg":
        return _Token("°", "deg")
    if name:
        return _Token("name", latin(name))
    return _Token(sign.replace("**", "^"), sign)


class _Parser:
    def __init__(self, text: str) -> None:
        self.text = text
        spelt = straightened(text).translate(_SPELLINGS).strip()
        self.tokens = [_token(*found) for found in _TOKEN.findall(spelt)]
        self.tokens.append(_Token("end", ""))
        self.at = 0
        self.depth = 0
        # A long flat sum is a deep tree too, and trees are walked by recursion.
        if len(self.tokens) > 300:
            raise refusal("file.expression-too-long", most=LONGEST)

    @property
    def next(self) -> str:
        return self.tokens[self.at].kind

    def take(self) -> str:
        self.at += 1
        return self.tokens[self.at - 1].written

    def expect(self, kind: str) -> None:
        if self.next != kind:
            raise self.stuck()
        self.take()

    def stuck(self) -> Exception:
        if self.next == "end":
            return refusal("file.expression-unfinished", text=self.text)
        return refusal("file.expression-unexpected", text=self.text, word=self.tokens[self.at].written)

    def whole(self) -> Node:
        node = self.sum()
        self.expect("end")
        return node

    def sum(self) -> Node:
        node = self.product()
        while self.next in ("+", "-"):
            node = Node(self.take(), (node, self.product()))
        return node

    def product(self) -> Node:
        node = self.signed()
        divided = False
        while True:
            if self.next in ("*", "/"):
                divided = self.next == "/"
                node = Node(self.take(), (node, self.signed()))
            elif self.next in ("name", "("):
                if divided:
                    raise refusal("file.expression-ambiguous", text=self.text)
                node = Node("*", (node, self.signed()))
            else:
                return node

    def signed(self) -> Node:
        self.depth += 1
        if self.depth > DEEPEST:
            raise refusal("file.expression-too-deep", most=DEEPEST)
        if self.next == "-":
            self.take()
            node = Node("negative", (self.signed(),))
        elif self.next == "+":
            self.take()
            node = self.signed()
        else:
            node = self.raised(self.atom())
        self.depth -= 1
        return node

    def raised(self, node: Node) -> Node:
        if self.next == "°":
            self.take()
            node = Node("°", (node,))
        if self.next == "^":
            self.take()
            node = Node("^", (node, self.signed()))
        return node

    def atom(self) -> Node:
        if self.next == "number":
            value = float(self.take().replace(",", "."))
            if not math.isfinite(value):
                raise refusal("file.too-large")
            return Node("number", value=value)
        if self.next == "(":
            return self.bracketed()
        if self.next != "name":
            raise self.stuck()
        name = self.take()
        name = _ALIASES.get(name, name)
        if name in FUNCTIONS:
            return self.call(name)
        if name == "pi":
            return Node("pi", value=math.pi)
        return Node("name", name=name)

    def bracketed(self) -> Node:
        self.expect("(")
        node = self.sum()
        self.expect(")")
        return node

    def call(self, name: str) -> Node:
        """`sin(x)`, `sin^2(x)`, or `sin 30°` when nothing follows that could belong to the argument."""
        power = None
        if self.next == "^":
            self.take()
            if self.next != "number":
                raise self.stuck()
            power = self.atom()
        if self.next == "(":
            node = Node(name, (self.bracketed(),))
        else:
            node = Node(name, (self.signed(),))
            if self.next in ("name", "(", "/"):
                raise refusal("file.expression-needs-brackets", text=self.text, function=name)
        if power:
            return Node("^", (node, power))
        return node
