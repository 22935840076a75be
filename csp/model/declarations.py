"""Checks the names and the values that a user gives for new variables, and turns them into sequences."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any

from csp.errors import ModelError, excerpt
from csp.model.objects.arrays import Array
from csp.model.objects.formulas import Formula, plain
from csp.model.values import Name, Value


def listed_names(names: Any, advise: Callable[[str], None]) -> list[Name]:
    """Return the names given for new variables as a list, in which each letter of a string is one name."""
    names = plain(names)
    if not isinstance(names, Iterable) or isinstance(names, Formula):
        raise ModelError(f"add_variables takes a list of names, not {excerpt(names)}; add_variable takes one name")
    if isinstance(names, str) and ("," in names or " " in names):
        advise(f"took each character of {excerpt(names)} as a name; for longer names give a list, as ['x1', 'x2']")
    listed = list(names)
    if not _are_constants(listed):
        raise ModelError("a variable's name is a word, a number or a tuple; add_variables takes a list of them")
    return listed


def listed_values(values: Any, advise: Callable[[str], None]) -> Sequence[Value]:
    """Return a domain as a range or a tuple. A set is sorted, a string gives its letters, and a dict its keys."""
    values = plain(values)
    if isinstance(values, range):
        return values
    if not isinstance(values, Iterable) or isinstance(values, Formula):
        example = f"range({values})" if type(values) is int else "range(2)" if values is bool else "range(10)"
        raise ModelError(f"a domain lists its values, as {example} or ['red', 'blue'], and is not {excerpt(values)}")
    if isinstance(values, (set, frozenset)):
        values = _sorted(values)
    items = tuple(map(plain, values))
    if not _are_constants(items):
        raise ModelError(
            "a domain is a flat list of constants; write a value that has several parts as a tuple, "
            "and for a choice among variables add the constraint x.is_in([a, b])"
        )
    if isinstance(values, str) and ("," in values or len(set(values)) < len(values)):
        advise(f"took each character of {excerpt(values)} as a value; give words in a list, and numbers as a range")
    if isinstance(values, Iterator) and not items:
        advise("the domain is empty, so there is no solution; a generator can be read only once, so give a list")
    return items


def _sorted(values: Iterable[Value]) -> list[Value]:
    try:
        return sorted(values)
    except TypeError:
        return sorted(values, key=repr)


def _are_constants(items: Sequence[Any]) -> bool:
    """Return whether all the items are hashable, and none is an expression or an array."""
    if any(issubclass(kind, (Formula, Array)) for kind in set(map(type, items))):
        return False
    try:
        hash(tuple(items))
    except TypeError:
        return False
    return True
