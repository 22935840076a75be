"""Reads the course's `.csp` files: variables and values, `0`, binary constraints, `0`, unary constraints."""

from __future__ import annotations

import re

from astar.work import Work
from csp.errors import ModelError, excerpt
from csp.formats.model import Model
from csp.formats.text import Text
from csp.model.constraints.not_equal import NotEqual
from csp.model.network import Network
from csp.model.objects.formulas import Formula, Variable
from csp.model.values import Value

_BINARY = "notequalconstraint"
_UNARY = {"goodvalueconstraint": "==", "badvalueconstraint": "!="}

_Record = tuple[int, list[str]]


def records(text: Text) -> list[_Record]:
    """Return the number and the fields of each line that holds more than a comment."""
    found = [(line, re.findall(r"[^\s,;]+", re.sub(r"\s#.*", "", row))) for line, row in text.rows]
    return [record for record in found if record[1]]


def _is_constraint(fields: list[str]) -> bool:
    return fields[0].lower() in (_BINARY, *_UNARY)


def has_constraints(text: Text) -> bool:
    """Return whether some line begins with a constraint of the course's format, such as NotEqualConstraint."""
    return any(row[:22].lower().startswith((_BINARY, *_UNARY)) for _, row in text.rows)


def recognizes(text: Text) -> bool:
    """Return whether the text looks like a course `.csp` file: some line is just `0`, or is a constraint."""
    return any(fields == ["0"] or _is_constraint(fields) for _, fields in records(text))


def read(text: Text) -> Work[Network]:
    """Read a `.csp` file in the course's format, and return its network.

    This generator yields after each line, so that the caller can check the time.
    """
    sections: list[list[_Record]] = [[]]
    for line, fields in records(text):
        if fields == ["0"]:
            sections.append([])
        elif len(sections) == 1 and _is_constraint(fields):
            raise text.error(line, "a line with just 0 must come between the variables and the constraints")
        else:
            sections[-1].append((line, fields))
        yield
    if len(sections) < 3:
        raise text.error(text.rows[-1][0], "the file ends before its second line with just 0; it is cut short")
    variables, constraints = sections[0], [record for section in sections[1:] for record in section]
    while _starts_with_title(variables, constraints):
        line, fields = variables.pop(0)
        text.warn(line, f"took {excerpt(' '.join(fields))} as a title; move it down if it is a variable")
    if not variables:
        raise text.error(text.rows[0][0], "no variable is declared")
    model = Model(text, strict=False)
    for line, (name, *values) in variables:
        with model.at(line):
            model.declare([name], list(map(value_of, values)))
        yield
    for line, fields in constraints:
        with model.at(line, " ".join(fields)):
            _add_constraint(model.network, fields)
        yield
    return model.network


def _starts_with_title(variables: list[_Record], constraints: list[_Record]) -> bool:
    """Return whether the first line is a title rather than the declaration of a variable.

    A title looks like a variable. But no constraint names it, and either it has no values, or it has a longer name and
    words that are unlike the values of the other variables.
    """
    if len(variables) < 2:
        return False
    (name, *words), rest = variables[0][1], [fields for _, fields in variables[1:]]
    if any(name in fields[1:] for _, fields in constraints):
        return False
    alike = any(set(words) <= set(fields[1:]) or set(fields[1:]) <= set(words) for fields in rest)
    prose = not words or any(len(word) > 3 and word.isalpha() for word in words)
    return not words or (prose and not alike and len(name) > max(len(fields[0]) for fields in rest[-5:]))


def value_of(field: str) -> Value:
    """Return a field as an int if it is written as a plain whole number, and otherwise as the word itself."""
    return int(field) if re.fullmatch(r"0|-?[1-9][0-9]{0,99}", field) else field


def _add_constraint(network: Network, fields: list[str]) -> None:
    if not _is_constraint(fields):
        known = "NotEqualConstraint, GoodValueConstraint and BadValueConstraint"
        raise ModelError(f"{excerpt(fields[0])} is not one of {known}")
    kind = fields[0].lower()
    if len(fields) != 3:
        raise ModelError(f"{fields[0]} takes {'two variables' if kind == _BINARY else 'a variable and a value'}")
    if kind == _BINARY:
        network.add_constraint(NotEqual(fields[1], fields[2]))
    else:
        network.add_constraint(Formula(_UNARY[kind], Variable(fields[1]), value_of(fields[2])))
