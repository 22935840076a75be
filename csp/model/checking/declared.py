"""Turns a text or a formula into a constraint, checked against the variables that a network has declared."""

from __future__ import annotations

import ast
from collections.abc import Callable, Iterable, Mapping, Sequence, Set
from functools import lru_cache
from itertools import product
from math import prod
from typing import Any, NamedTuple

from csp.errors import ModelError, excerpt
from csp.model.checking.kinds import KindCheck
from csp.model.checking.slips import about_constants, about_operands
from csp.model.checking.sorts import OTHER, WORD, Kind, kind_of
from csp.model.checking.spelling import did_you_mean
from csp.model.chunk import free_names, parse
from csp.model.expression import Binding, BuiltExpression, Expression
from csp.model.long_sums import bracketed
from csp.model.objects.formulas import Formula, Variable
from csp.model.shapes import tree_of
from csp.model.values import MOST_LISTED, Name, Values

_MOST_SAMPLES = 32  # tuples to try on a new constraint; that many cost about as much as building the constraint


class Declared(NamedTuple):
    """A network's declared variables and their values, against which expressions are checked and compiled."""

    number: Mapping[Name, int]
    values: Sequence[Values]
    kinds: Mapping[Values, Kind]
    words: Set[str]  # the values that are strings
    strict: bool
    advise: Callable[[str | None], None]

    def mark(self, variables: Sequence[Variable]) -> None:
        """Note on new variables whether their domain holds None, and whether it holds a tuple.

        The notes are the attributes `takes_none` and `takes_tuples`. The variables must all have the same domain.
        """
        if not variables:
            return
        values = self.values[self.number[variables[0].name]]
        if OTHER in self.kinds[values].sorts:
            takes_tuples = any(isinstance(value, tuple) for value in values.items)
            for variable in variables:
                variable.takes_tuples = takes_tuples
                variable.takes_none = None in values.position

    def built(self, formula: Formula, numeric: bool) -> Expression:
        """Check and compile a formula that was built from variable objects, and return its constraint.

        `numeric` says that the formula is an objective.
        """
        tree, bound = tree_of(formula)
        spelling = {name: str(variable) for name, variable in bound.items()}
        rule = BuiltExpression(tree, self._binding(tree, bound, numeric, formula, spelling))
        self.advise(_about_types(rule))
        self.advise(about_operands(rule))
        self.advise(about_constants(rule, self.kinds))
        return rule

    def parsed(self, text: str, variables: Iterable[Name] | None, numeric: bool) -> Expression:
        """Check and compile an expression that is given as text, and return its constraint.

        `numeric` says that the expression is an objective.
        """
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
        binding = self._binding(tree, bound, numeric, text, {})
        rule = Expression(tree, binding, "" if bracketed(text) == text else text)
        if "'" in text or '"' in text:  # a word without quotes has been checked as a name
            self.advise(about_constants(rule, self.kinds))
        return rule

    def _binding(
        self, tree: ast.expr, bound: Mapping[Any, Name], numeric: bool, text: object, spelling: Mapping[str, str]
    ) -> Binding:
        """Return the variable that each name in an expression's syntax tree stands for.

        Each variable comes with its domain and the `Kind` that summarizes its values. Raises `ModelError` for an
        unknown name, or if the tree makes no sense for the variables' values.
        """
        binding = {}
        for name in free_names(tree):
            if name in bound and bound[name] in self.number:
                values = self.values[self.number[bound[name]]]
                binding[name] = (bound[name], values, self.kinds[values])
            elif name in bound or name not in self.words:
                unknown = bound.get(name, name)
                hint = did_you_mean(unknown, [*self.number, *sorted(self.words), "True", "False", "None"])
                raise ModelError(f"{excerpt(unknown)} is not a declared variable or value{hint}")
        kind = KindCheck({name: kind for name, (_, _, kind) in binding.items()}, self.strict, spelling).kind(tree)
        if numeric and WORD in kind.sorts:
            raise ModelError(f"the objective {excerpt(text)} can be a word, but must be a number")
        return binding


def _about_types(rule: Expression) -> str | None:
    """Return a warning if computing the expression raises a TypeError for some sample values.

    Raises `ModelError` if, besides that, the expression can be computed for none of the samples.
    """
    if not _has_other_constant(rule.tree) and not any(OTHER in kind.sorts for _, _, kind in rule.binding.values()):
        return None
    samples = [rule.binding[name][1].items[:MOST_LISTED] for name in rule.names]
    if prod(map(len, samples)) > _MOST_SAMPLES:  # too many tuples, so try only one value of each type
        samples = [list({type(value): value for value in domain}.values()) for domain in samples]
    if prod(map(len, samples)) > _MOST_SAMPLES:
        return None
    refusals, computes = [], False
    for row in product(*samples):
        try:
            rule.holds(*row)
            computes = True
        except TypeError as error:
            refusals.append((row, str(error)))
        except (ArithmeticError, ValueError):
            pass
    if not refusals:
        return None
    row, cause = refusals[0]
    values = ", ".join(f"{variable} = {value!r}" for variable, value in zip(rule.variables, row))
    message = f"{excerpt(rule)} cannot be computed for {values}: {cause}"
    if not computes:
        raise ModelError(message)
    return f"{message}; provide for that case, as in (x == None) | (x < 3)"


@lru_cache(maxsize=512)
def _has_other_constant(tree: ast.expr) -> bool:
    """Return whether a constant in the tree is neither a plain number nor a word."""
    return any(isinstance(node, ast.Constant) and OTHER in kind_of([node.value]).sorts for node in ast.walk(tree))
