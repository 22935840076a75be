"""Splits a FlatZinc file into statements and parses them, by the grammar in the MiniZinc handbook."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from csp.errors import ModelError, excerpt

_STRING = r'"(?:[^"\\\n]|\\.)*"'
_ITEM = re.compile(rf'(?:[^;"%]+|{_STRING}|%.*)*')
_TOKEN = re.compile(rf"[A-Za-z_]\w*|-?0[xo]\w+|-?\d+(?:\.\d+)?(?:[eE][-+]?\d+)?|\.\.|::|{_STRING}|%.*|\S")
_DEEPEST = 50
_MOST_DIGITS = 40
FLOATS = "this solver has whole numbers and truths, and no floats; scale them to whole numbers"


class Call(NamedTuple):
    """A FlatZinc predicate or annotation with its arguments, such as `int_le(x, y)`."""

    name: str
    arguments: list[Any]


class Declaration(NamedTuple):
    """A FlatZinc statement that declares a variable, a constant or an array."""

    name: str
    is_variable: bool
    is_array: bool
    domain: Any  # "bool", "int", "set", or the values
    annotations: list[Any]
    value: Any  # None if the declaration gives no value


class Requirement(NamedTuple):
    """A FlatZinc `constraint` statement: the call that must hold, and its annotations."""

    call: Call
    annotations: list[Any]


class Solve(NamedTuple):
    """The FlatZinc `solve` statement, which says whether to satisfy, minimize or maximize."""

    goal: str  # satisfy, minimize or maximize
    objective: Any
    annotations: list[Any]


def statements(text: str) -> Iterator[tuple[int, str, bool]]:
    """Yield each statement of a FlatZinc text as its line number, its text and whether a semicolon ends it."""
    line, at = 1, 0
    while at < len(text):
        found = _ITEM.match(text, at)
        assert found
        statement = found[0]
        body = re.sub(r"\A(?:\s+|%.*)*", "", statement)
        at = found.end() + 1
        line += statement.count("\n")
        if body:
            yield line - body.count("\n"), body, text[at - 1 : at] == ";"


class StatementParser:
    """A parser of one FlatZinc statement.

    In what it returns, a string is an identifier, and a set is a range or a frozenset.
    """

    def __init__(self, statement: str) -> None:
        self._tokens = ["", *(token for token in reversed(_TOKEN.findall(statement)) if token[0] != "%")]

    def item(self) -> Declaration | Requirement | Solve | None:
        """Parse the statement and return its record, or None if it only declares a predicate."""
        if self._accept("predicate"):
            return None
        item: Declaration | Requirement | Solve
        if self._accept("constraint"):
            call = self._expression()
            if not isinstance(call, Call):
                raise ModelError("a constraint is a call, such as int_le(x, y)")
            item = Requirement(call, self._annotations())
        elif self._accept("solve"):
            annotations = self._annotations()
            goal = self._expect("satisfy", "minimize", "maximize")
            item = Solve(goal, None if goal == "satisfy" else self._expression(), annotations)
        else:
            item = self._declaration()
        self._expect("")
        return item

    def _accept(self, token: str) -> bool:
        return self._tokens[-1] == token and bool(self._tokens.pop())

    def _expect(self, *tokens: str) -> str:
        if self._tokens[-1] not in tokens:
            wanted = " or ".join(repr(token or ";") for token in tokens)
            raise ModelError(f"expected {wanted}, but found {excerpt(self._tokens[-1] or ';')}")
        return self._tokens.pop()

    def _declaration(self) -> Declaration:
        is_array = self._accept("array")
        if is_array:
            self._expression()
            self._expect("of")
        is_variable = self._accept("var")
        is_set = self._accept("set") and self._expect("of")
        domain = self._expression()
        if domain == "float":
            raise ModelError(FLOATS)
        if domain not in ("bool", "int") and not isinstance(domain, (range, frozenset)):
            raise ModelError(f"{excerpt(domain)} begins no item of FlatZinc")
        self._expect(":")
        name = self._expression()
        if not isinstance(name, str):
            raise ModelError("a name must follow the colon")
        annotations = self._annotations()
        value = self._expression() if self._accept("=") else None
        return Declaration(name, is_variable, is_array, "set" if is_set else domain, annotations, value)

    def _annotations(self) -> list[Any]:
        annotations = []
        while self._accept("::"):
            annotations.append(self._expression(allows_floats=True))
        return annotations

    def _expression(self, depth: int = 0, allows_floats: bool = False) -> Any:
        tokens = self._tokens
        token = tokens.pop() if len(tokens) > 1 else ";"
        first = token[0]
        if first.isalpha() or first == "_":
            if tokens[-1] == "(":
                tokens.pop()
                return Call(token, self._list(")", depth, allows_floats))
            if tokens[-1] == "[" and token != "array":  # an item of an array, which older compilers write
                tokens.pop()
                return Call("[]", [token, *self._list("]", depth, False)])
            return token == "true" if token in ("true", "false") else token
        if token[-1].isalnum():
            number = _number(token, allows_floats)
            if not self._accept(".."):
                return number
            last = _number(tokens.pop() if len(tokens) > 1 else ";", allows_floats)
            return range(number, last + 1)
        if token == "[":
            return self._list("]", depth, allows_floats)
        if token == "{":
            members = self._list("}", depth, allows_floats)
            if not all(isinstance(member, int) for member in members):
                raise ModelError("a set holds whole numbers")
            return frozenset(members)
        if first == '"' and len(token) > 1:
            return Call('"', [])
        raise ModelError(f"expected a value, but found {excerpt(token)}")

    def _list(self, closing: str, depth: int, allows_floats: bool) -> list[Any]:
        if depth > _DEEPEST:
            raise ModelError(f"it is nested deeper than the limit of {_DEEPEST} levels")
        items = []
        while not self._accept(closing):
            items.append(self._expression(depth + 1, allows_floats))
            if self._expect(",", closing) == closing:
                break
        return items


def _number(token: str, allows_floats: bool) -> int:
    """Return the whole number that a token spells, or raise `ModelError` if the token is not such a number.

    With `allows_floats`, a float gives 0. That serves annotations, where the value does not matter.
    """
    if len(token) > _MOST_DIGITS:
        raise ModelError(f"the number {excerpt(token)} has more digits than the limit of {_MOST_DIGITS}")
    try:
        return int(token, 0) if "x" in token or "o" in token else int(token)
    except ValueError:
        if not re.fullmatch(r"-?\d[-+.\deE]*", token):
            raise ModelError(f"{excerpt(token)} is not a number") from None
    if not allows_floats:
        raise ModelError(FLOATS)
    return 0
