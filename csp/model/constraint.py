"""What every constraint has: its variables, a code chunk, and perhaps a faster way to filter."""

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

#: Takes the masks of a constraint's variables and returns them narrowed, or None for a contradiction.
MaskFilter = Callable[[list[int]], Optional[list[int]]]
#: What a chunk raises for a tuple on which it has no value. Decimal has a word of its own for 0/0.
UNDEFINED = (ZeroDivisionError, InvalidOperation)


def attempt(chunk: Chunk, *values: Value) -> Any:
    """What the chunk returns, or None if it divides by zero or looks outside a list."""
    try:
        return chunk(*values)
    except UNDEFINED:
        return None


class Constraint:
    """Subclass it and define `holds`. Define `decompose` or `filter` too if you can do better than trying tuples.

    Its variables may be given as names, variables, expressions and constants, in a list or an array.

    >>> class Before(Constraint):
    ...     def holds(self, a, b): return a < b
    >>> Before(["lunch", "dinner"]).allows((12, 19))
    True
    """

    __slots__ = ("_expressions", "variables")

    #: The code chunk: given a value for each variable, in order, it says whether they satisfy the constraint.
    holds: Chunk

    #: Whether it stays the same constraint when two values trade places everywhere.
    symmetric = False

    #: Whether its filter never gains from a second call in a row.
    idempotent = False
    #: Whether clause learning knows it so much better than GAC does that `tuned` should start with that.
    needs_learning = False

    _expressions: list[Any]  # set by a network before it calls `decompose`

    def __init__(self, variables: Iterable[Any]) -> None:
        self.variables = arguments_of(variables)

    def decompose(self) -> Any:
        """Return simpler constraints that together say the same, in any form that `add_constraint` takes, or None."""
        return None

    def expressions(self) -> list[Any]:
        """Return its variables as expression objects, from which `decompose` can build constraints."""
        if hasattr(self, "_expressions"):
            return list(self._expressions)
        return [name.given if isinstance(name, Argument) else Variable(name) for name in self.variables]

    def allows(self, values: Iterable[Value]) -> bool:
        """What the chunk says of a tuple. One that divides by zero fails."""
        try:
            return bool(self.holds(*values))
        except UNDEFINED:
            return False

    def allows_so_far(self, known: dict[Name, Value]) -> bool:
        """False if the values of some of its variables already break it."""
        return len(known) < len(self.variables) or self.allows(known[name] for name in self.variables)

    def pairs_with(self, name: Name) -> Iterable[tuple[Name, Constraint]]:
        """The binary constraints that it implies between this variable and others, for forward checking."""
        return ()

    def filter(self, domains: list[list[Value]]) -> Sequence[Iterable[Value]]:
        """For each variable, the values to keep of its domain. It may keep too many, but never too few."""
        return domains

    def parts(self) -> Sequence[Constraint]:
        """Constraints that together filter exactly as this one does, but faster."""
        return parts_of(self)

    def mask_filter(self, values: Sequence[Values]) -> MaskFilter | None:
        """The fast filter for variables with these full domains, or None to leave the work to REVISE*."""
        return filter_for(self, values)

    def __repr__(self) -> str:
        return f"{type(self).__name__}({', '.join(map(str, self.variables))})"


def is_broken(constraint: Constraint, known: dict[Name, Value]) -> bool:
    """By the values of some of its variables. Once all are known, `holds` has the last word."""
    if len(known) < len(constraint.variables):
        return not constraint.allows_so_far(known)
    return not constraint.allows(map(known.__getitem__, constraint.variables))


class CheckedForward(Constraint):
    """A constraint that is defined by `allows_so_far`. Its filter tries each value beside those that are decided."""

    def holds(self, *values: Value) -> bool:
        return self.allows_so_far(dict(zip(self.variables, values)))

    def filter(self, domains: list[list[Value]]) -> Sequence[Iterable[Value]]:
        known = {name: domain[0] for name, domain in zip(self.variables, domains) if len(domain) == 1}

        def fits(name: Name, value: Value) -> bool:
            checkpoint()
            return self.allows_so_far({**known, name: value})

        return [[value for value in domain if fits(name, value)] for name, domain in zip(self.variables, domains)]


class Predicate(Constraint):
    """A constraint given by nothing but its chunk."""

    def __init__(self, chunk: Chunk, variables: Iterable[Name]) -> None:
        super().__init__(variables)
        self.holds = chunk

    def __repr__(self) -> str:
        return f"{getattr(self.holds, '__name__', 'Predicate')}({', '.join(map(str, self.variables))})"


class ConstraintQuery(Generic[Answer]):
    """A function of a constraint, whose answers `csp.filtering.constraints` registers class by class.

    A constraint states only what must hold. That package is imported before the first answer is looked up.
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
    return None


@ConstraintQuery
def parts_of(rule: Constraint) -> Sequence[Constraint]:
    return (rule,)


@ConstraintQuery
def always_has_value(rule: Constraint) -> bool:
    """Whether it surely never divides by zero or looks outside a list."""
    return False
