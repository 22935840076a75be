"""The base class of constraints: variables, a function that tests their values, and an optional filter."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from decimal import InvalidOperation
from functools import cache, singledispatch
from importlib import import_module
from typing import Any, Generic, Optional, TypeVar

from astar.work import checkpoint
from csp.model.objects.arguments import Argument, arguments_of
from csp.model.objects.formulas import Variable
from csp.model.values import Name, Value, Values

Chunk = Callable[..., object]
Answer = TypeVar("Answer")

#: A function that narrows the domains of a constraint's variables, as bit masks, or returns None for a contradiction.
MaskFilter = Callable[[list[int]], Optional[list[int]]]
#: The errors that mean an expression has no value for a tuple. Decimal raises an error of its own for 0/0.
UNDEFINED = (ZeroDivisionError, InvalidOperation)


def attempt(chunk: Chunk, *values: Value) -> Any:
    """Return the result of a compiled expression for the given values, or None if the result is undefined.

    The result is undefined if the call divides by zero or indexes outside a list.
    """
    try:
        return chunk(*values)
    except UNDEFINED:
        return None


class Constraint:
    """The base class of all constraints: a condition on the values of some variables.

    Subclass it and define `holds`. Define `decompose` or `filter` too if you can do better than trying tuples.

    Its variables may be given as names, variables, expressions and constants, in a list or an array.

    >>> class Before(Constraint):
    ...     def holds(self, a, b): return a < b
    >>> Before(["lunch", "dinner"]).allows((12, 19))
    True
    """

    __slots__ = ("_expressions", "variables")

    #: The code chunk: given a value for each variable, in order, it says whether they satisfy the constraint.
    holds: Chunk

    #: Whether the constraint stays the same when two values trade places everywhere.
    symmetric = False

    #: Whether calling the filter a second time in a row never removes more values.
    idempotent = False
    #: Whether clause learning handles the constraint so much better than GAC that `tuned` should start with learning.
    needs_learning = False

    _expressions: list[Any]  # set by a network before it calls `decompose`

    def __init__(self, variables: Iterable[Any]) -> None:
        self.variables = arguments_of(variables)

    def decompose(self) -> Any:
        """Return simpler constraints that together say the same, in any form that `add_constraint` takes, or None."""
        return None

    def expressions(self) -> list[Any]:
        """Return the constraint's variables as expression objects, from which `decompose` can build constraints."""
        if hasattr(self, "_expressions"):
            return list(self._expressions)
        return [name.given if isinstance(name, Argument) else Variable(name) for name in self.variables]

    def allows(self, values: Iterable[Value]) -> bool:
        """Return whether the constraint holds for the given values, one for each of its variables in order.

        Values that make the constraint divide by zero are not allowed.
        """
        try:
            return bool(self.holds(*values))
        except UNDEFINED:
            return False

    def allows_so_far(self, known: dict[Name, Value]) -> bool:
        """Return False if the `known` values of some of the variables already break the constraint, else True."""
        return len(known) < len(self.variables) or self.allows(known[name] for name in self.variables)

    def pairs_with(self, name: Name) -> Iterable[tuple[Name, Constraint]]:
        """Return the two-variable constraints that this constraint implies on the variable `name`.

        Each comes paired with the name of its other variable. Forward checking uses them.
        """
        return ()

    def filter(self, domains: list[list[Value]]) -> Sequence[Iterable[Value]]:
        """Return, for each variable, the values to keep of its current domain.

        A filter may keep values that cannot satisfy the constraint, but must never drop a value that can.
        """
        return domains

    def parts(self) -> Sequence[Constraint]:
        """Return the constraints that GAC uses in place of this constraint, for speed.

        Together they remove exactly the values that this constraint removes.
        """
        return parts_of(self)

    def mask_filter(self, values: Sequence[Values]) -> MaskFilter | None:
        """Return a fast function that narrows domains stored as bit masks, or None to leave the work to REVISE*.

        `values` holds the full domain of each of the constraint's variables.
        """
        return filter_for(self, values)

    def __repr__(self) -> str:
        return f"{type(self).__name__}({', '.join(map(str, self.variables))})"


def is_broken(constraint: Constraint, known: dict[Name, Value]) -> bool:
    """Return whether the `known` values of some or all of a constraint's variables break the constraint.

    Once all the values are known, `holds` has the last word.
    """
    if len(known) < len(constraint.variables):
        return not constraint.allows_so_far(known)
    return not constraint.allows(map(known.__getitem__, constraint.variables))


class CheckedForward(Constraint):
    """The base class of constraints that are filtered by forward checking.

    A subclass defines its condition in the method `allows_so_far`.

    The filter tries each value together with the values of the variables that are already decided.
    """

    def holds(self, *values: Value) -> bool:
        return self.allows_so_far(dict(zip(self.variables, values)))

    def filter(self, domains: list[list[Value]]) -> Sequence[Iterable[Value]]:
        known = {name: domain[0] for name, domain in zip(self.variables, domains) if len(domain) == 1}

        def fits(name: Name, value: Value) -> bool:
            checkpoint()
            return self.allows_so_far({**known, name: value})

        return [[value for value in domain if fits(name, value)] for name, domain in zip(self.variables, domains)]


class Predicate(Constraint):
    """A constraint defined by a function that says whether values of its variables satisfy it."""

    def __init__(self, chunk: Chunk, variables: Iterable[Name]) -> None:
        super().__init__(variables)
        self.holds = chunk

    def __repr__(self) -> str:
        return f"{getattr(self.holds, '__name__', 'Predicate')}({', '.join(map(str, self.variables))})"


class ConstraintQuery(Generic[Answer]):
    """A function on constraints that has a separate implementation for each class of constraint.

    A constraint states only what must hold, so `csp.filtering.constraints` registers the implementations. That package
    is imported at the first call.
    """

    def __init__(self, default: Callable[..., Answer]) -> None:
        self._answer = singledispatch(default)
        self.register = self._answer.register

    def __call__(self, rule: Constraint, *arguments: Any) -> Answer:
        _register_answers()
        return self._answer(rule, *arguments)


@cache
def _register_answers() -> None:
    import_module("csp.filtering.constraints")


@ConstraintQuery
def filter_for(rule: object, values: Sequence[Values]) -> MaskFilter | None:
    """Return the fast domain filter that is registered for this class of constraint, or None.

    The filter works on domains that are stored as bit masks, with a bit for each value.
    """
    return None


@ConstraintQuery
def parts_of(rule: Constraint) -> Sequence[Constraint]:
    """Return the constraints that GAC filters in place of `rule`, which by default are just `rule` itself."""
    return (rule,)


@ConstraintQuery
def always_has_value(rule: Constraint) -> bool:
    """Return whether the constraint is sure never to divide by zero or to index outside a list."""
    return False
