"""Prints a formula as the Python code that would build it."""

from __future__ import annotations

from enum import Enum
from typing import Any

_DEEPEST = 50  # levels; what lies deeper is shown as "...", so that printing never fails

#: How tightly each operator binds, as in Python, and how it is written.
_INFIX = {
    **{sign: (0, sign) for sign in ("==", "!=", "<", "<=", ">", ">=")},
    **{"or": (1, "|"), "xor": (2, "^"), "and": (3, "&"), "+": (4, "+"), "-": (4, "-")},
    **{sign: (5, sign) for sign in ("*", "/", "//", "%")},
    "**": (7, "**"),
}
_COMPARISON, _PREFIX, _POWER, _ATOM = 0, 6, 7, 8
_PREFIXES = {"negative": "-", "not": "~"}
_METHODS = {"implies": "implies", "in": "is_in"}
_FUNCTIONS = {"abs": "abs", "max": "maximum", "min": "minimum", "all": "all_of", "any": "any_of", "tuple": ""}


def constant_text(value: Any) -> str:
    """Return a constant as it is written in a program."""
    return f"{type(value).__name__}.{value.name}" if isinstance(value, Enum) else repr(value)


def text_of(formula: Any, formula_class: type[Any]) -> str:
    """Return a formula as Python code, treating each operand that is not a `formula_class` as a constant."""

    def text(part: Any, least: int, depth: int) -> str:
        """Return the text of a subexpression, in brackets if its operator's precedence is lower than `least`."""
        if depth > _DEEPEST:
            return "..."
        if not isinstance(part, formula_class) or part.operator == "variable":
            written = constant_text(part)
            strength = _PREFIX if written.startswith("-") else _ATOM
        elif part.operator in _INFIX:
            written, strength = infix(part, depth + 1), _INFIX[part.operator][0]
        elif part.operator in _PREFIXES:
            written, strength = _PREFIXES[part.operator] + text(part.operands[0], _PREFIX, depth + 1), _PREFIX
        else:
            written, strength = call(part.operator, part.operands, depth + 1), _ATOM
        return written if strength >= least else f"({written})"

    def infix(part: Any, depth: int) -> str:
        strength = _INFIX[part.operator][0]
        chains = strength not in (_COMPARISON, _POWER)
        pieces: list[str] = []
        # A sum leans to the left, and may be thousands long, so it is followed in a loop.
        while isinstance(part, formula_class) and _INFIX.get(part.operator, (None,))[0] == strength:
            pieces += text(part.operands[1], strength + 1, depth), _INFIX[part.operator][1]
            part = part.operands[0]
            if not chains:
                break
        if type(part) is int and part == 0 and pieces[-1] == "+":  # leave out the 0 that `sum` starts from
            return " ".join(reversed(pieces[:-1]))
        return " ".join([text(part, strength + 1, depth), *reversed(pieces)])

    def call(operator: str, operands: tuple[Any, ...], depth: int) -> str:
        if operator in _METHODS:
            return f"{text(operands[0], _ATOM, depth)}.{_METHODS[operator]}({text(operands[1], 0, depth)})"
        if operator == "item":
            return f"{text(operands[0], _ATOM, depth)}[{text(operands[1], 0, depth)}]"
        listed = ", ".join(text(operand, 0, depth) for operand in operands)
        return f"[{listed}]" if operator == "list" else f"{_FUNCTIONS[operator]}({listed})"

    return text(formula, 0, 0)
