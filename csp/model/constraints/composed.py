"""Wrappers for a constraint that has expressions as arguments, has a decomposition, or has no variables."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain
from typing import Any, NamedTuple

from csp.model.constraint import UNDEFINED, Constraint, is_broken
from csp.model.expression import Expression
from csp.model.values import Name, Value


class Constant(Constraint):
    """A constraint or an objective whose value depends on no variable.

    It lists a variable all the same, so that a search comes across it.
    """

    symmetric = True

    def __init__(self, value: Any, variables: Iterable[Name], text: str) -> None:
        self.variables = tuple(variables)
        self.value = value
        self._text = text

    def holds(self, *values: Value) -> Any:
        return self.value

    def __repr__(self) -> str:
        return self._text


class ArgumentSource(NamedTuple):
    """The expression, variable or constant that supplies the value of one argument of a constraint."""

    variables: tuple[Name, ...] = ()
    expression: Expression | None = None
    constant: Value = None

    def value(self, values: Sequence[Value]) -> Value:
        """Return the argument's value, given the values of the variables that the argument depends on."""
        if self.expression:
            return self.expression.holds(*values)
        return values[0] if values else self.constant


class _Substitute(Constraint):
    """A wrapper that a network holds in place of one of the user's constraints.

    The wrapper prints as the user's constraint, `rule`, and compares equal to it.
    """

    rule: Constraint

    def __eq__(self, other: object) -> bool:
        return other is self or self.rule == other

    def __hash__(self) -> int:
        return hash(self.rule)

    def __repr__(self) -> str:
        return repr(self.rule)


class OnExpressions(_Substitute):
    """A wrapper for a constraint whose arguments are expressions, as in `AllDifferent([x, y + 1])`.

    The constraint fails where an argument has no value. `inner` is the rule with a different name for each argument,
    and `sources` has those names in the same order.
    """

    def __init__(self, rule: Constraint, inner: Constraint, sources: Mapping[Name, ArgumentSource]) -> None:
        self.rule = rule
        self.inner = inner
        self.sources = sources
        self.variables = tuple(dict.fromkeys(chain.from_iterable(each.variables for each in sources.values())))
        place_of = {name: place for place, name in enumerate(self.variables)}
        self.places = [[place_of[name] for name in source.variables] for source in sources.values()]
        # GAC has to try the tuples of an argument with several variables, where learning works on its bounds.
        self.needs_learning = inner.needs_learning or any(len(places) > 1 for places in self.places)

    def holds(self, *values: Value) -> Any:
        pairs = zip(self.sources.values(), self.places)
        return self.inner.holds(*(source.value([values[place] for place in places]) for source, places in pairs))

    def allows_so_far(self, known: dict[Name, Value]) -> bool:
        try:
            arguments = {
                name: source.value([known[variable] for variable in source.variables])
                for name, source in self.sources.items()
                if all(variable in known for variable in source.variables)
            }
        except UNDEFINED:
            return False
        return not is_broken(self.inner, arguments)

    def on_same_arguments(self, other: Constraint) -> OnExpressions:
        """Return the constraint `other`, applied to the same expressions as this constraint.

        `other` is a constraint on some of this constraint's arguments. The result is on the network's variables.
        """
        return OnExpressions(other, other, {name: self.sources[name] for name in other.variables})

    def pairs_with(self, name: Name) -> Iterable[tuple[Name, Constraint]]:
        for argument, source in self.sources.items():
            if source.variables != (name,):
                continue
            for _, pair in self.inner.pairs_with(argument):
                outer = self.on_same_arguments(pair)
                others = [each for each in outer.variables if each != name]
                if len(others) == 1:
                    yield others[0], outer


class Decomposed(_Substitute):
    """A wrapper for a constraint that is filtered through the simpler constraints from its `decompose`.

    It holds if the rule and all those constraints do. `whole` is the rule on the network's variables, or None if the
    rule has no `holds` and so means just the `given` constraints. `pieces` has all of these, and the decompositions of
    the given constraints too.
    """

    def __init__(self, rule: Constraint, whole: Constraint | None, pieces: Sequence[Constraint]) -> None:
        self.rule = rule
        self.whole = whole
        self.pieces = [*pieces_of(pieces), *([whole] if whole else [])]
        self.given = pieces
        self.variables = tuple(dict.fromkeys(chain.from_iterable(each.variables for each in self.pieces)))
        self.needs_learning = any(each.needs_learning for each in (rule, *pieces))

    def holds(self, *values: Value) -> bool:
        return self.allows_so_far(dict(zip(self.variables, values)))

    def allows_so_far(self, known: dict[Name, Value]) -> bool:
        return not any(
            is_broken(piece, {name: known[name] for name in piece.variables if name in known}) for piece in self.pieces
        )


def pieces_of(constraints: Iterable[Constraint]) -> Iterator[Constraint]:
    """Yield the constraints one by one, each preceded by the simpler constraints that it decomposes into.

    A search without GAC tests these separately.
    """
    for constraint in constraints:
        if isinstance(constraint, Decomposed):
            yield from constraint.pieces
        else:
            yield constraint
