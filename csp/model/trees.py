"""Functions that inspect the syntax tree of a checked expression."""

from __future__ import annotations

import ast
from collections.abc import Container, Iterator, Mapping
from enum import Enum
from typing import Any

from csp.model.arithmetic import NotArithmetic
from csp.model.chunk import compile_chunk, is_unordered
from csp.model.constraint import attempt
from csp.model.objects.printing import constant_text

RELATIONS = {ast.Eq: "==", ast.NotEq: "!=", ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">="}
#: The operations that can fail to give a value, by dividing by zero or indexing outside a list.
FALLIBLE = (ast.Div, ast.FloorDiv, ast.Mod, ast.Pow, ast.Subscript)


def is_truth(tree: ast.expr) -> bool:
    """Return whether the expression's value is always True or False.

    That need not be so for `A or B` in a text, whose value is A's or B's.
    """
    if isinstance(tree, ast.BoolOp):
        return is_unordered(tree) or all(map(is_truth, tree.values))
    return isinstance(tree, ast.Compare) or is_negation(tree)


def is_negation(tree: ast.expr) -> bool:
    return isinstance(tree, ast.UnaryOp) and isinstance(tree.op, ast.Not)


def comparison(tree: ast.expr) -> tuple[ast.expr, str, ast.expr] | None:
    """Return the left side, relation and right side of a single comparison, or None for `in` or any other tree."""
    if isinstance(tree, ast.Compare) and len(tree.ops) == 1 and type(tree.ops[0]) in RELATIONS:
        return tree.left, RELATIONS[type(tree.ops[0])], tree.comparators[0]
    return None


def links(chain: ast.Compare) -> list[ast.expr]:
    """Return a chained comparison split into single ones: `a < b < c` gives `a < b` and `b < c`."""
    lefts = [chain.left, *chain.comparators]
    return [ast.Compare(left, [operator], [right]) for left, operator, right in zip(lefts, chain.ops, lefts[1:])]


def conjuncts(tree: ast.expr) -> Iterator[ast.expr]:
    """Yield the separate conditions that an expression joins with `and` or in a chained comparison."""
    if isinstance(tree, ast.BoolOp) and isinstance(tree.op, ast.And):
        for value in tree.values:
            yield from conjuncts(value)
    elif isinstance(tree, ast.Compare) and len(tree.ops) > 1:
        yield from links(tree)
    else:
        yield tree


def mentions(tree: ast.AST, names: Container[str]) -> bool:
    """Return whether any of the names occurs in the syntax tree, other than as a called function."""
    if isinstance(tree, ast.Name):
        return tree.id in names
    if isinstance(tree, ast.BinOp):  # a sum nests to the left, so its right side answers sooner
        return mentions(tree.right, names) or mentions(tree.left, names)
    children = tree.args if isinstance(tree, ast.Call) else ast.iter_child_nodes(tree)
    return any(mentions(child, names) for child in children)


def spelled(tree: ast.expr, spelling: Mapping[str, str]) -> str:
    """Return a syntax tree as text, with its names replaced as the dict `spelling` says."""

    def copied(node: Any) -> Any:
        if isinstance(node, list):
            return list(map(copied, node))
        if isinstance(node, ast.Name):
            return ast.Name(spelling.get(node.id, node.id), ast.Load())
        if isinstance(node, ast.Constant):
            return ast.Name(constant_text(node.value), ast.Load()) if isinstance(node.value, Enum) else node
        if not isinstance(node, ast.AST):
            return node
        return type(node)(**{name: copied(part) for name, part in ast.iter_fields(node)})

    return ast.unparse(copied(tree))


def constant_of(tree: ast.expr, variables: Container[str]) -> Any:
    """Return the value of an expression without variables, or None if the expression has variables.

    Raises `NotArithmetic` if the expression has no value, as when it divides by zero.
    """
    if mentions(tree, variables):
        return None
    value = tree.value if isinstance(tree, ast.Constant) else attempt(compile_chunk(tree, ()))
    if value is None:
        raise NotArithmetic
    return value
