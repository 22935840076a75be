"""From a text or a formula to a constraint, checked against the variables that a network has declared."""

from __future__ import annotations

import ast
from collections.abc import Callable, Iterable, Mapping, Sequence, Set
from typing import Any, NamedTuple

from csp.errors import ModelError, excerpt
from csp.model.chunk import free_names, parse
from csp.model.expression import Binding, BuiltExpression, Expression
from csp.model.formulas import Formula, Variable
from csp.model.kinds import OTHER, WORD, Kind, KindCheck
from csp.model.long_sums import bracketed
from csp.model.shapes import tree_of
from csp.model.spelling import did_you_mean
from csp.model.values import Name, Values


class Declared(NamedTuple):
    """What an expression needs to know of its network."""

    number: Mapping[Name, int]
    values: Sequence[Values]
    kinds: Mapping[Values, Kind]
    words: Set[str]  # the values that are strings
    strict: bool
    advise: Callable[[str | None], None]

    def mark_tuples(self, variables: Sequence[Variable]) -> None:
        """Tell new variables, which all have the same values, whether a tuple is among those."""
        for values in [self.values[self.number[variable.name]] for variable in variables[:1]]:
            if OTHER in self.kinds[values].sorts and any(isinstance(value, tuple) for value in values.items):
                for variable in variables:
                    variable.takes_tuples = True

    def built(self, formula: Formula, numeric: bool) -> Expression:
        """Return the constraint that a formula states. `numeric` says that it is an objective."""
        tree, bound = tree_of(formula)
        return BuiltExpression(tree, self._binding(tree, bound, numeric, "the expression"))

    def parsed(self, text: str, variables: Iterable[Name] | None, numeric: bool) -> Expression:
        """Return the constraint that a text states. `numeric` says that it is an objective."""
        tree = parse(text)
        names = free_names(tree)
        bound: Mapping[Name, Name]
        if variables is None:
            bound = {name: name for name in names if name in self.number}
        elif isinstance(variables, Mapping):
            bound = variables
        else:
            variables = list(variables)
            if set(variables) == set(names):  # they are the text's own names, perhaps in another order
                variables = list(names)
            if len(variables) != len(names):
                raise ModelError(f"{excerpt(text)} has {len(names)} names for {len(variables)} variables")
            bound = dict(zip(names, variables))
        binding = self._binding(tree, bound, numeric, text)
        return Expression(tree, binding, "" if bracketed(text) == text else text)

    def _binding(self, tree: ast.expr, bound: Mapping[Any, Name], numeric: bool, text: str) -> Binding:
        """Raises `ModelError` for an unknown name, or if the tree makes no sense for the variables' values."""
        binding = {}
        for name in free_names(tree):
            if name in bound and bound[name] in self.number:
                values = self.values[self.number[bound[name]]]
                binding[name] = (bound[name], values, self.kinds[values])
            elif name in bound or name not in self.words:
                unknown = bound.get(name, name)
                hint = did_you_mean(unknown, [*self.number, *sorted(self.words), "True", "False", "None"])
                raise ModelError(f"{excerpt(unknown)} is not a declared variable or value{hint}")
        kind = KindCheck({name: kind for name, (_, _, kind) in binding.items()}, self.strict).kind(tree)
        if numeric and WORD in kind.sorts:
            raise ModelError(f"the objective {excerpt(text)} can be a word, but must be a number")
        return binding
