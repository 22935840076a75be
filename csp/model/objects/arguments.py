"""Reads the arguments of a constraint such as `AllDifferent`: names, variables, expressions and constants."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from csp.errors import ModelError, excerpt
from csp.model.objects.arrays import Array
from csp.model.objects.formulas import Formula, Variable, plain
from csp.model.values import Name


class Argument:
    """An expression or a constant that is given to a constraint in place of a variable's name.

    The expression may be an object or text. Within that one constraint, the `Argument` serves as a variable's name.
    """

    __slots__ = ("given",)

    def __init__(self, given: Any) -> None:
        self.given = given

    def __repr__(self) -> str:
        return str(self.given)


def argument_of(item: Any) -> Name:
    """Convert a variable or an expression into the form in which a constraint stores its arguments.

    A variable becomes its name, and an expression is wrapped in an `Argument`. Anything else stays as it is.
    """
    if isinstance(item, Variable):
        return item.name
    name: Name = Argument(item) if isinstance(item, Formula) else plain(item)
    return name


def arguments_of(items: Any) -> tuple[Name, ...]:
    """Convert a list or an array of variables and expressions into a flat tuple of a constraint's arguments.

    The items are taken row by row, and become variable names or `Argument` objects.

    A number among expression objects is marked as an `Argument`, since it is more likely a constant than a name.
    """
    listed = flattened(items)
    if not any(isinstance(item, Formula) for item in listed):
        return tuple(listed)
    return tuple(Argument(item) if isinstance(item, (int, float)) else argument_of(item) for item in listed)


def flattened(items: Any) -> list[Any]:
    """Return the items of a list, a generator or an array of any depth, row by row. One expression is one item."""
    items = plain(items)
    if isinstance(items, Formula):
        return [items]
    if not isinstance(items, Iterable):
        raise ModelError(f"a constraint takes a list of variables, as [x, y], not {excerpt(items)}")
    if isinstance(items, Mapping) and any(map(_has_expression, items.values())):
        items = items.values()
    listed: list[Any] = []
    for item in items:
        if type(item) is str:
            listed.append(item)
        elif is_row(item):
            listed += flattened(item)
        else:
            listed.append(plain(item))
    return listed


def is_row(item: Any) -> bool:
    """Return whether `item` is a collection to unpack, such as a list or an array.

    A tuple without an expression is not, since it may be a variable's name.
    """
    if isinstance(item, tuple):
        return _has_expression(item)
    return isinstance(plain(item), (list, Array, Iterator))


def _has_expression(item: Any) -> bool:
    if isinstance(item, (tuple, list)):
        return any(map(_has_expression, item))
    return isinstance(item, (Formula, Array))
