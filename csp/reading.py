"""Reading a solution by name, by variable, by expression or by whole array."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Mapping, ValuesView
from typing import Any

from csp.errors import ModelError, excerpt
from csp.model.chunk import compile_chunk
from csp.model.constraint import UNDEFINED
from csp.model.objects.arrays import Array
from csp.model.objects.formulas import Formula, Variable, plain
from csp.model.shapes import tree_of
from csp.model.values import Name, Value


class Solution(dict[Name, Value]):
    """A dict from variable names to values, which can also be indexed by a variable, an expression or an array."""

    def __getitem__(self, wanted: Any) -> Any:
        return super().__getitem__(wanted) if _is_name(wanted) else value_in(self, wanted)

    def __contains__(self, wanted: object) -> bool:
        return super().__contains__(wanted.name if isinstance(wanted, Variable) else wanted)

    def get(self, wanted: Any, default: Any = None) -> Any:
        try:
            return self[wanted]
        except KeyError:
            return default


def value_in(assignment: Mapping[Name, Value], wanted: Any) -> Any:
    """Return the value of `wanted` under the assignment.

    `wanted` is a name, a variable, an expression or a collection of these. A collection gives its values in the same
    shape, and an array gives nested lists. A name that the assignment lacks raises `KeyError`.
    """
    if _is_name(wanted):
        return assignment[wanted]
    if isinstance(wanted, Variable):
        return assignment[wanted.name]
    if isinstance(wanted, Formula):
        return _evaluate(assignment, wanted)
    if isinstance(wanted, Array):  # its other cells are constants, not names
        return [value_in(assignment, cell) if isinstance(cell, (Array, Formula)) else cell for cell in wanted]
    if isinstance(wanted, Mapping):
        return {key: value_in(assignment, item) for key, item in wanted.items()}
    if not isinstance(wanted, Iterable):
        raise TypeError(f"a solution is read by a name, a variable, an expression or an array, not {excerpt(wanted)}")
    values = [value_in(assignment, item) for item in plain(wanted)]
    return tuple(values) if isinstance(wanted, tuple) else values


def _is_name(wanted: Any) -> bool:
    """Return whether `wanted` is a variable's name, rather than an expression or a collection.

    A tuple such as `(0, 1)` may be a name, unless it holds variables or lists.
    """
    if isinstance(wanted, tuple):
        return all(map(_is_name, wanted))
    return isinstance(wanted, Hashable) and not isinstance(wanted, (Formula, Array, Iterator, ValuesView))


def _evaluate(assignment: Mapping[Name, Value], formula: Formula) -> Any:
    tree, variables = tree_of(formula)
    values = [assignment[name] for name in variables.values()]
    try:
        return compile_chunk(tree, list(variables))(*values)
    except UNDEFINED:
        raise ModelError(
            f"{excerpt(formula)} has no value in this solution: it divides by zero or looks outside a table"
        ) from None
