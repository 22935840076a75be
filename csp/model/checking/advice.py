"""Warnings about what is allowed in a model, but is seldom what its author means."""

from __future__ import annotations

import ast
from collections.abc import Mapping, Sequence
from contextlib import suppress

from csp.errors import excerpt
from csp.model.arithmetic import is_stored_inexactly
from csp.model.constraint import Constraint
from csp.model.constraints.linear import Linear
from csp.model.expression import Expression
from csp.model.trees import is_truth
from csp.model.values import Values


def about_objective(rule: Constraint, domains: Sequence[Values]) -> str | None:
    """Return a warning if the objective is only true or false rather than a quantity, and otherwise None."""
    if not _gives_a_truth(rule, domains):
        return None
    example = "3*X + 2*Y"
    if isinstance(rule, Linear):
        addends = [f"{factor}*{name}" for factor, name in zip(rule.coefficients, rule.variables)]
        example = " + ".join(addends[:3]) + (" + ..." if len(addends) > 3 else "")
    return (
        f"the objective {excerpt(rule)} is only true or false, which counts as 1 or 0; "
        f"to optimize a sum, give the sum itself, as in '{example}'"
    )


def _gives_a_truth(rule: Constraint, domains: Sequence[Values]) -> bool:
    if isinstance(rule, Expression):
        return is_truth(rule.tree)
    with suppress(Exception):  # a function of the user's need not work on this one tuple
        return isinstance(rule.holds(*(domain.items[0] for domain in domains)), bool)
    return False


def about_equation(rule: Constraint, inexact_variables: Mapping[object, bool]) -> str | None:
    """Return a warning if the constraint tests rounded fractions for equality, and otherwise None.

    `inexact_variables` tells for each variable of the constraint whether one of its values is stored inexactly.
    """
    if isinstance(rule, Linear):
        numbers = [rule.total, *rule.coefficients]
        is_inexact = any(map(is_stored_inexactly, numbers)) or any(inexact_variables.values())
        is_risky = rule.relation == "==" and is_inexact
    elif isinstance(rule, Expression):
        names = {name for name, variable in zip(rule.names, rule.variables) if inexact_variables[variable]}
        is_risky = any(_is_inexact_equation(node, names) for node in ast.walk(rule.tree))
    else:
        is_risky = False
    if not is_risky:
        return None
    return (
        f"{excerpt(rule)} tests fractions for equality, and rounding can make equal sums differ "
        "(1.10 + 2.20 is not 3.30); use whole numbers, such as cents"
    )


def _is_inexact_equation(tree: ast.AST, inexact_names: set[str]) -> bool:
    if not isinstance(tree, ast.Compare) or not any(isinstance(operator, ast.Eq) for operator in tree.ops):
        return False
    nodes = list(ast.walk(tree))
    computes = any(isinstance(node, ast.BinOp) for node in nodes)
    has_inexact_number = any(isinstance(node, ast.Constant) and is_stored_inexactly(node.value) for node in nodes)
    has_inexact_variable = any(isinstance(node, ast.Name) and node.id in inexact_names for node in nodes)
    return computes and (has_inexact_number or has_inexact_variable)
