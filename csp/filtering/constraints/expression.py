"""Recognizing in an expression the simpler constraints that it consists of, which have fast filters."""

from __future__ import annotations

import ast
from collections.abc import Mapping, Sequence
from functools import lru_cache
from math import inf

from csp.filtering.constraints.compared import Compared
from csp.filtering.terms.building import TermBuilder, as_sum
from csp.filtering.terms.operators import AtMost, Extreme
from csp.filtering.terms.sums import SumTerm
from csp.filtering.terms.tables import Cases
from csp.filtering.terms.term import Single, Term
from csp.model.arithmetic import Combination, NotArithmetic
from csp.model.checking.sorts import Kind
from csp.model.constraint import Constraint, always_has_value, parts_of
from csp.model.constraints.not_equal import NotEqual
from csp.model.expression import Expression
from csp.model.objective import HasValue
from csp.model.trees import FALLIBLE, comparison, conjuncts
from csp.model.values import MOST_LISTED, Name, Values

#: Up to this many pairs of values, remembering each value's supports beats arithmetic on bounds.
_FEW_PAIRS = 20_000


@parts_of.register(Expression)
def _parts(rule: Expression) -> Sequence[Constraint]:
    """Split an expression into constraints that are filtered separately, such as the two sides of an `and`."""
    # With None in a domain, do not split: one condition may guard another, as in (x != None) & (x < y + z).
    has_none = any(None in values.position for _, values, _ in rule.binding.values())
    trees = [rule.tree] if has_none or _is_small(rule) else list(conjuncts(rule.tree))
    pieces = [rule] if len(trees) == 1 else [type(rule)(tree, rule.binding) for tree in trees]
    if not all(piece.variables for piece in pieces):
        return [rule]
    parts = [part for piece in pieces for part in _recognized(piece)]
    # Parts that form a cycle prune less one by one than the whole expression does, so then it is kept too.
    return parts if _acyclic(pieces) else [*parts, rule]


@parts_of.register(HasValue)
def _parts_of_objective(rule: HasValue) -> Sequence[Constraint]:
    term = _as_term(rule.objective.constraint)
    return [Compared(rule, AtMost(term, inf, inf), ">", exact=False) if term else rule]


@always_has_value.register(Expression)
def _always_has_value(rule: Expression) -> bool:
    if not any(isinstance(node, FALLIBLE) for node in ast.walk(rule.tree)):
        return True
    if any(values.count > MOST_LISTED for _, values, _ in rule.binding.values()):
        return False
    term = _as_term(rule)
    return term is not None and not term.partial


def _as_term(rule: Constraint) -> Term | None:
    places = {name: place for place, name in enumerate(rule.variables)}
    number = as_number(rule, places) if isinstance(rule, Expression) else None
    return None if number is None else as_sum(number)


def as_number(rule: Expression, places: Mapping[Name, int]) -> Combination[Term] | None:
    """Return the expression as a weighted sum of arithmetic terms, or None if it is not arithmetic.

    `places` gives the index of each variable in the list of domains that the terms will read.
    """
    binding = {name: rule.binding[name] for name in rule.names}
    try:
        return TermBuilder(binding, {name: places[binding[name][0]] for name in binding}).number(rule.tree)
    except NotArithmetic:
        return None


def _is_small(rule: Expression) -> bool:
    """Return whether the expression has at most one variable, or two variables with few pairs of values."""
    sizes = [rule.binding[name][1].count for name in rule.names[:3]]
    return len(sizes) < 2 or (len(sizes) == 2 and sizes[0] * sizes[1] <= _FEW_PAIRS)


def _recognized(rule: Expression) -> list[Constraint]:
    """Return the expression rewritten as constraints that are quicker to filter, where that is possible.

    Those are a not-equal, a comparison with 0, the expression unchanged, or both of the last two.
    """
    left, relation, right = comparison(rule.tree) or (None, None, None)
    if relation == "!=" and len(rule.variables) == 2 and isinstance(left, ast.Name) and isinstance(right, ast.Name):
        return [NotEqual(*rule.variables)]
    if _is_small(rule):
        return [rule]
    found = _split(rule.tree, tuple((name, *rule.binding[name][1:]) for name in rule.names))
    if found is None or (len(rule.names) == 2 and not found[2]):
        return [rule]
    return [Compared(rule, *found)] if found[2] else [Compared(rule, *found), rule]


@lru_cache(maxsize=512)
def _split(tree: ast.expr, names: tuple[tuple[str, Values, Kind], ...]) -> tuple[Term, str, bool] | None:
    """Rewrite a condition as a comparison with 0: `x < y` becomes `x - y < 0`.

    Return None if the condition is not arithmetic. The result is the term, its relation to 0, and whether it filters as
    fully as REVISE*. It is cached, so that constraints of the same shape share it.
    """
    builder = TermBuilder({each[0]: each for each in names}, {each[0]: place for place, each in enumerate(names)})
    try:
        if compared := comparison(tree):
            left, relation, right = compared
            difference = builder.difference(left, right)
            term = as_sum(difference)
            if not difference.error and (term.separable or relation != "!="):
                return term, relation, term.separable
        truth = builder.truth(tree)
    except NotArithmetic:
        return None
    return truth, ">", _is_exact(truth)


def _is_exact(truth: Term) -> bool:
    """Return whether a condition's fast filter removes all the values that REVISE* would remove.

    The condition is the 0-or-1 term `truth`, and the fast filter narrows that term to 1.
    """
    if isinstance(truth, Extreme):
        return truth.largest and all(map(_is_exact, truth.parts))
    if isinstance(truth, AtMost):
        return truth.beyond == truth.most + 1 and isinstance(truth.term, SumTerm) and truth.term.separable
    return isinstance(truth, (Single, Cases))


def _acyclic(parts: Sequence[Constraint]) -> bool:
    """Return whether the constraint graph of these constraints has no cycle.

    A constraint closes a cycle if it binds two variables that earlier constraints already link.
    """
    linked: list[set[Name]] = []
    for part in parts:
        variables = set(part.variables)
        touched = [group for group in linked if group & variables]
        if any(len(group & variables) > 1 for group in touched):
            return False
        linked = [group for group in linked if not group & variables] + [variables.union(*touched)]
    return True
