"""Warnings about slips of the pen in an expression: a missing bracket, or a constant that no variable can take."""

from __future__ import annotations

import ast
from collections.abc import Collection, Iterable, Iterator
from functools import lru_cache
from itertools import islice, product
from math import prod
from numbers import Number
from typing import Any

from csp.errors import excerpt
from csp.model.checking.sorts import WHOLE
from csp.model.checking.spelling import did_you_mean
from csp.model.chunk import compile_chunk, free_names
from csp.model.constraint import attempt
from csp.model.expression import Expression
from csp.model.objects.formulas import LOGIC, Formula, Variable
from csp.model.trees import is_negation, is_truth, spelled
from csp.model.values import MOST_LISTED, Value, Values

_MOST_TRIED = 1000  # the most tuples to try on one operand; that many take about a millisecond


def about_membership(rule: object, sought: Variable | None) -> str | None:
    """Return a warning if the user may have written `x in {1, 2}` instead of `x.is_in({1, 2})`.

    Python answers such a test itself, so the sign is a plain True or False in the rule. `sought` is the variable that
    may have been tested.
    """
    if sought is None or not _has_plain_truth(rule):
        return None
    return (
        f"a condition is plain True or False, whatever the variables are; if it is '{sought} in a_set' or "
        f"'a_dict.get({sought})', which Python answers itself, write {sought}.is_in(a_set) or index net.table(a_dict)"
    )


def _has_plain_truth(rule: object) -> bool:
    parts = [rule]
    while parts:
        part = parts.pop()
        if isinstance(part, bool):
            return True
        if isinstance(part, Formula) and part.operator in LOGIC:
            parts += part.operands
    return False


def about_operands(rule: Expression) -> str | None:
    """Return a warning if an operand of `&`, `|`, `^`, `~` or `implies` can be other than 0 or 1."""
    for operand in _conditions(rule.tree):
        if not _is_binary(operand, rule):
            return (
                f"{_quoted(operand, rule)} can be other than 0 or 1, but is an operand of &, |, ^, ~ or implies, "
                "where all but 0 counts as true; put each comparison in brackets, as in (a == 1) | (b != 0)"
            )
    return None


@lru_cache(maxsize=512)
def _conditions(tree: ast.expr) -> list[ast.expr]:
    """Return the operands that an expression uses as conditions, although they may not be True or False.

    These are operands of "and", "or" and "not".
    """
    operands: list[ast.expr] = []
    for node in ast.walk(tree):
        if isinstance(node, ast.BoolOp):
            operands += node.values
        elif isinstance(node, ast.UnaryOp) and is_negation(node):
            operands.append(node.operand)
    return [operand for operand in operands if not is_truth(operand)]


def _is_binary(tree: ast.expr, rule: Expression) -> bool:
    """Return whether an expression is sure to have only the values 0 and 1."""
    if is_truth(tree):
        return True
    if isinstance(tree, ast.Name):
        values = rule.binding[tree.id][1]
        return values.count <= 2 and all(value in (0, 1) for value in values.items)
    names = free_names(tree)
    domains = [rule.binding[name][1] for name in names]
    if prod(domain.count for domain in domains) <= _MOST_TRIED:
        chunk = compile_chunk(tree, names)
        try:
            return all(attempt(chunk, *row) in (0, 1, None) for row in product(*(each.items for each in domains)))
        except TypeError:
            return False
    if isinstance(tree, ast.BinOp) and isinstance(tree.op, ast.Mod):
        return isinstance(tree.right, ast.Constant) and tree.right.value == 2
    if isinstance(tree, ast.BinOp) and isinstance(tree.op, ast.Mult):
        return _is_binary(tree.left, rule) and _is_binary(tree.right, rule)
    if isinstance(tree, ast.BinOp) and isinstance(tree.op, ast.Sub):
        return isinstance(tree.left, ast.Constant) and tree.left.value == 1 and _is_binary(tree.right, rule)
    if isinstance(tree, ast.Call):
        return all(_is_binary(argument, rule) for argument in tree.args)
    return isinstance(tree, ast.Subscript) and all(_is_binary(cell, rule) for cell in _cells(tree))


def _cells(tree: ast.expr) -> Iterator[ast.expr]:
    """Yield every cell that a look-up such as `table[i][j]` could pick.

    A syntax tree that is not a look-up is yielded unchanged.
    """
    levels = 0
    while isinstance(tree, ast.Subscript):
        tree, levels = tree.value, levels + 1
    cells = [tree]
    for _ in range(levels):
        cells = [cell for row in cells for cell in _row(row)]
    yield from cells


def _row(tree: ast.expr) -> list[ast.expr]:
    if isinstance(tree, (ast.List, ast.Tuple)):
        return tree.elts
    stored: Any = tree.value if isinstance(tree, ast.Constant) else ()
    return list(map(ast.Constant, dict.fromkeys(stored.values() if isinstance(stored, dict) else stored)))


def about_constants(rule: Expression, all_domains: Iterable[Values]) -> str | None:
    """Return a warning if a variable is compared with a constant that is not in its domain.

    A variable that indexes a dict is checked against the dict's keys in the same way. There is no warning when a
    variable with numeric values is tested for another number. Nor is there when the constant belongs to another domain
    that shares a value with the variable's domain. Loops over variables with different domains are full of such tests.
    """
    for side, constant in _comparisons_with_constants(rule.tree):
        if _is_number(constant) and not _may_have_no_number(side, rule):
            continue
        possible = _possible(side, rule)
        if possible is None or any(constant in each for each in possible):
            continue
        listed = [value for each in possible for value in islice(each, MOST_LISTED)]
        if _is_number(constant) and any(map(_is_number, listed)):
            continue
        relatives = (domain.position for domain in all_domains if constant in domain.position)
        if not any(value in relative for relative in relatives for value in listed):
            shown = excerpt(constant) if isinstance(constant, str) else repr(constant)
            return f"{shown} is not a value of {_quoted(side, rule)}{did_you_mean(constant, listed)}"
    if _compares_a_number_with_none(rule.tree):
        return f"{_quoted(rule.tree, rule)} compares a number with None; did a search end without a result?"
    for name, keys in _look_ups(rule.tree):
        if advice := _about_keys(name, keys, rule):
            return advice
    return None


def _compares_a_number_with_none(tree: ast.expr) -> bool:
    if not isinstance(tree, ast.Compare):
        return False
    sides = [tree.left, *tree.comparators]
    has_none = any(isinstance(side, ast.Constant) and side.value is None for side in sides)
    return has_none and any(isinstance(side, (ast.BinOp, ast.Call)) for side in sides)


def _about_keys(name: ast.Name, keys: Collection[Value], rule: Expression) -> str | None:
    values = rule.binding[name.id][1]
    strays = [key for key in keys if key not in values.position]
    if len(strays) == len(keys):
        return f"no key of the table is a value of {_quoted(name, rule)}, so the look-up always fails"
    missing = [value for value in values.items if value not in keys] if values.count <= MOST_LISTED else []
    for stray in strays:
        if hint := did_you_mean(stray, missing):
            return f"the table's key {excerpt(stray)} is not a value of {_quoted(name, rule)}{hint}"
    is_guarded = sum(isinstance(node, ast.Name) and node.id == name.id for node in ast.walk(rule.tree)) > 1
    if missing and not is_guarded:
        return f"the table has no key {excerpt(missing[0])}, so this rules out that value of {_quoted(name, rule)}"
    return None


@lru_cache(maxsize=512)
def _comparisons_with_constants(tree: ast.expr) -> list[tuple[ast.expr, Value]]:
    """Return an expression's comparisons with constants as pairs, such as (x, 3) for `x == 3`.

    The first of a pair is a variable or a table look-up, and the operator is `==`, `!=` or `in`.
    """
    pairs: list[tuple[ast.expr, ast.expr]] = []
    for node in ast.walk(tree):
        if isinstance(node, ast.Compare):
            for left, operator, right in zip([node.left, *node.comparators], node.ops, node.comparators):
                if isinstance(operator, (ast.Eq, ast.NotEq)):
                    pairs += (left, right), (right, left)
                elif isinstance(operator, (ast.In, ast.NotIn)) and isinstance(right, (ast.List, ast.Tuple, ast.Set)):
                    pairs += ((left, item) for item in right.elts)
    return [
        (side, other.value)
        for side, other in pairs
        if isinstance(side, (ast.Name, ast.Subscript)) and isinstance(other, ast.Constant)
    ]


@lru_cache(maxsize=512)
def _look_ups(tree: ast.expr) -> list[tuple[ast.Name, Collection[Value]]]:
    """Return each variable that indexes a dict, with that dict."""
    look_ups = [(node.slice, node.value) for node in ast.walk(tree) if isinstance(node, ast.Subscript)]
    stored: list[tuple[ast.expr, Any]] = [(index, getattr(table, "value", None)) for index, table in look_ups]
    return [(index, keys) for index, keys in stored if isinstance(index, ast.Name) and isinstance(keys, dict)]


def _may_have_no_number(side: ast.expr, rule: Expression) -> bool:
    return isinstance(side, ast.Name) and side.id in rule.binding and WHOLE not in rule.binding[side.id][2].sorts


def _possible(side: ast.expr, rule: Expression) -> list[Collection[Value]] | None:
    """Return the possible values of a variable or a table look-up, as a list of collections.

    Return None if some cell of the table is neither a constant nor a variable.
    """
    possible: list[Collection[Value]] = []
    for cell in _cells(side):
        if isinstance(cell, ast.Constant):
            possible.append([cell.value])
        elif isinstance(cell, ast.Name) and cell.id in rule.binding:
            possible.append(rule.binding[cell.id][1].position)
        else:
            return None
    return possible


def _is_number(value: Value) -> bool:
    return isinstance(value, (int, Number))


def _quoted(tree: ast.expr, rule: Expression) -> str:
    return excerpt(spelled(tree, rule.spelling()))
