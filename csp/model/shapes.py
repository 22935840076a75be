"""Turns a formula object into a Python syntax tree.

Formulas that differ only in their variables have the same *shape*, and share one tree.
"""

from __future__ import annotations

import ast
from functools import lru_cache
from typing import Any

from csp.errors import ModelError
from csp.model.chunk import MAX_DEPTH, unordered
from csp.model.objects.arrays import Array
from csp.model.objects.formulas import Formula, Variable
from csp.model.objects.lookups import StoredDict
from csp.model.trees import FALLIBLE, RELATIONS, is_truth
from csp.model.values import Name

_GROUP = 24  # terms; a longer sum becomes a sum of sums, or it would nest too deep to be compiled

_ARITHMETIC = {"+": ast.Add, "-": ast.Sub, "*": ast.Mult, "/": ast.Div, "//": ast.FloorDiv, "%": ast.Mod, "**": ast.Pow}
_RELATIONS: dict[str, type[ast.cmpop]] = {**{sign: kind for kind, sign in RELATIONS.items()}, "in": ast.In}

Shape = tuple[Any, ...]


class _Same:
    """A wrapper that compares and hashes a table by identity, since the table may be large."""

    def __init__(self, table: Any) -> None:
        self.table = table

    def __hash__(self) -> int:
        return id(self.table)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Same) and self.table is other.table


def tree_of(formula: Formula) -> tuple[ast.expr, dict[str, Name]]:
    """Return the syntax tree of a formula, and the variable that each name in the tree stands for."""
    numbers: dict[Name, int] = {}
    tree = _tree(_shape(formula, numbers, 0))
    return tree, {f"_{number}": name for name, number in numbers.items()}


def _shape(part: Any, numbers: dict[Name, int], depth: int) -> Shape:
    if depth > MAX_DEPTH:
        raise ModelError(f"the expression is nested deeper than the limit of {MAX_DEPTH} levels")
    if isinstance(part, Variable):
        return "variable", numbers.setdefault(part.name, len(numbers)), part.takes_none
    if isinstance(part, Array) and part.constants:
        return "table", _Same(part.constants)
    if isinstance(part, Array):
        return "list", *(_shape(item, numbers, depth + 1) for item in part)
    if isinstance(part, StoredDict):
        return "table", _Same(part)
    if not isinstance(part, Formula):
        if type(part) not in (int, bool, float, str):
            return "constant", type(part), part, repr(part)  # repr tells (1,) from (1.0,), and time zones apart
        return "constant", type(part), part  # 1 == 1.0, but they do not compute alike
    operator = part.operator
    if operator == "implies":
        return _shape(Formula("or", Formula("not", part.operands[0]), part.operands[1]), numbers, depth)
    if operator not in ("+", "-", "and", "or"):
        return operator, *(_shape(operand, numbers, depth + 1) for operand in part.operands)
    # A chain leans to the left, and may be thousands long, so it is followed in a loop.
    chained = ("+", "-") if operator in "+-" else (operator,)
    links = []
    while isinstance(part, Formula) and part.operator in chained:
        links.append((part.operator, part.operands[1]))
        part = part.operands[0]
    if not (type(part) is int and part == 0 and links[-1][0] == "+"):  # leave out the 0 that `sum` starts from
        links.append((chained[0], part))
    return "chain", *((sign, _shape(operand, numbers, depth + 1)) for sign, operand in reversed(links))


@lru_cache(maxsize=512)
def _tree(shape: Shape) -> ast.expr:
    return _node(shape)


def _node(shape: Shape) -> ast.expr:
    operator, *rest = shape
    if operator == "variable":
        name = ast.Name(f"_{rest[0]}", ast.Load())
        if rest[1]:
            vars(name)["can_be_none"] = True
        return name
    if operator == "constant":
        is_negative = rest[0] in (int, float) and rest[1] < 0
        return ast.UnaryOp(ast.USub(), ast.Constant(-rest[1])) if is_negative else ast.Constant(rest[1])
    if operator == "table":
        return ast.Constant(rest[0].table)
    if operator == "chain":
        return _chain([(sign, _node(operand)) for sign, operand in rest])
    operands = list(map(_node, rest))
    if operator in _ARITHMETIC:
        return ast.BinOp(operands[0], _ARITHMETIC[operator](), operands[1])
    if operator in _RELATIONS:
        return ast.Compare(operands[0], [_RELATIONS[operator]()], operands[1:])
    if operator in ("not", "negative"):
        return ast.UnaryOp(ast.Not() if operator == "not" else ast.USub(), operands[0])
    if operator in ("all", "any"):
        return _joined(operator == "all", operands)
    if operator == "xor":
        left, right = (each if is_truth(each) else _joined(True, [each]) for each in operands)
        return ast.Compare(left, [ast.NotEq()], [right])
    if operator in ("list", "tuple"):
        return ast.List(operands, ast.Load()) if operator == "list" else ast.Tuple(operands, ast.Load())
    if operator == "item":
        return ast.Subscript(operands[0], operands[1], ast.Load())
    if operator != "abs" and len(operands) == 1:
        return operands[0]
    return ast.Call(ast.Name(operator, ast.Load()), operands, [])


def _joined(by_and: bool, operands: list[ast.expr]) -> ast.expr:
    """Return the tree for `&` or `|` of any number of operands."""
    if not operands:
        return ast.Constant(by_and)
    if len(operands) == 1:
        return operands[0] if is_truth(operands[0]) else _joined(by_and, [*operands, ast.Constant(by_and)])
    return unordered(by_and, operands, any(map(_may_fail, operands)))


def _may_fail(tree: ast.expr) -> bool:
    """Return whether the tree divides, looks something up, or has a variable that can be None."""
    return any(isinstance(node, FALLIBLE) or hasattr(node, "can_be_none") for node in ast.walk(tree))


def _chain(links: list[tuple[str, ast.expr]]) -> ast.expr:
    sign, tree = links[0]
    if sign in ("and", "or"):
        return _joined(sign == "and", [operand for _, operand in links])
    if len(links) > 4 * _GROUP:
        return _chain([("+", _chain(links[start : start + _GROUP])) for start in range(0, len(links), _GROUP)])
    if sign == "-":
        tree = ast.UnaryOp(ast.USub(), tree)
    for sign, operand in links[1:]:
        tree = ast.BinOp(tree, _ARITHMETIC[sign](), operand)
    return tree
