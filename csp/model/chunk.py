"""Compiles text such as `x + y < 2*z` into a function, called a code chunk, by way of a checked syntax tree.

The text is only ever parsed. What gets compiled is the tree, once each node has been found on the list of allowed nodes
and each name has been replaced by an argument or a constant.
"""

from __future__ import annotations

import ast
import warnings
from collections.abc import Callable, Sequence
from functools import lru_cache
from itertools import accumulate
from types import CodeType, FunctionType
from typing import Any
from weakref import WeakValueDictionary

from csp.errors import ModelError, excerpt
from csp.model.checking.spelling import did_you_mean
from csp.model.constraint import UNDEFINED, Chunk
from csp.model.long_sums import bracketed, longest_chain

MAX_LENGTH = 2_000_000
MAX_DEPTH = 150
_MOST_IN_A_ROW = 10_000  # tokens; many more would crash the parser of an older Python
FUNCTIONS = {"abs": abs, "min": min, "max": max}

_ALLOWED = (
    *(ast.Name, ast.Load, ast.Constant, ast.Call, ast.Tuple, ast.List, ast.Set, ast.Subscript),
    *(ast.BoolOp, ast.And, ast.Or, ast.UnaryOp, ast.Not, ast.UAdd, ast.USub),
    *(ast.BinOp, ast.Add, ast.Sub, ast.Mult, ast.Div, ast.FloorDiv, ast.Mod, ast.Pow),
    *(ast.Compare, ast.Eq, ast.NotEq, ast.Lt, ast.LtE, ast.Gt, ast.GtE, ast.In, ast.NotIn),
)
_REFUSED = {
    ast.Attribute: "attribute access",
    ast.Slice: "a slice",
    ast.Lambda: "lambda",
    ast.IfExp: "if/else (use and, or, not)",
    ast.BitXor: "^ (a power is **)",
    ast.BitAnd: "& (use and)",
    ast.BitOr: "| (use or)",
    ast.Is: "is (use ==)",
    ast.IsNot: "is not (use !=)",
    ast.keyword: "a keyword argument",
}

# Constraints that differ only in their variables share one function, and so share what filters have cached about it.
_chunks: WeakValueDictionary[str, Chunk] = WeakValueDictionary()


class OutsideList(ZeroDivisionError):
    """Raised when an expression indexes outside a list, or looks up a key that a dict lacks.

    The values being tried then fail the constraint, just as they do after a division by zero.
    """


def _item(items: Any, index: Any) -> Any:
    if not (index in items if isinstance(items, dict) else 0 <= index < len(items)):
        raise OutsideList
    return items[index]


def unordered(by_and: bool, operands: list[ast.expr], may_fail: bool) -> ast.expr:
    """Return a syntax tree that joins the operands with `&` if `by_and` is true, and otherwise with `|`.

    Unlike `and` and `or`, the result is always True or False, and the order of the operands does not matter: any
    operand can decide the result, even if another has no value. If no operand decides and one has no value, the result
    has no value either. `may_fail` says whether an operand can be without a value.
    """
    tree = ast.BoolOp(ast.And() if by_and else ast.Or(), operands)
    vars(tree).update(is_unordered=True, may_fail=may_fail)
    return tree


def is_unordered(tree: ast.AST) -> bool:
    """Return whether the syntax tree stands for `&` or `|`, for which the order of the operands does not matter."""
    return hasattr(tree, "is_unordered")


def outlasts_failure(tree: ast.AST) -> bool:
    """Return whether the syntax tree is an `&` or `|` with an operand that can fail, as by dividing by zero."""
    return getattr(tree, "may_fail", False)


def _decided(decisive: bool, *operands: Callable[[], object]) -> bool:
    """Evaluate an "or" or an "and" of operands, some of which may raise an error.

    The operation is "or" if `decisive` is True, and "and" if it is False. One operand that equals `decisive` settles
    the answer, even if computing another one raises an error.
    """
    failures: list[Exception] = []
    for operand in operands:
        try:
            if bool(operand()) is decisive:
                return decisive
        except (*UNDEFINED, TypeError) as failure:  # a TypeError as in (x < 3) | (x == None)
            failures.append(failure)
    if failures:
        raise min(failures, key=lambda failure: isinstance(failure, TypeError))
    return not decisive


@lru_cache(maxsize=256)
def parse(text: str) -> ast.expr:
    """Parse the text of an expression, and return its syntax tree.

    Raise `ModelError` if the text uses anything that is not allowed in a constraint.
    """
    text = " ".join(text.splitlines()).strip()
    if len(text) > MAX_LENGTH:
        raise ModelError(f"the expression is longer than the limit of {MAX_LENGTH:,} characters")
    too_deep = ModelError(f"the expression is nested deeper than the limit of {MAX_DEPTH} levels")
    source = bracketed(text).strip().encode(errors="replace")
    if longest_chain(source.decode()) > _MOST_IN_A_ROW:
        raise too_deep
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            tree = ast.parse(source.decode(), mode="eval").body
    except (RecursionError, MemoryError):
        raise too_deep from None
    except (SyntaxError, ValueError):
        if _brackets_deep(text) > MAX_DEPTH:
            raise too_deep from None
        hint = "; equality is written ==" if " = " in text else ""
        raise ModelError(f"{excerpt(text)} is not a valid expression{hint}") from None
    stack: list[tuple[ast.AST, int]] = [(tree, 1)]
    while stack:
        node, depth = stack.pop()
        if depth > MAX_DEPTH:
            raise too_deep
        _check(node)
        if isinstance(node, ast.Name):  # the parser folds some letters together, as µ and μ; names stay as typed
            node.id = source[node.col_offset : node.end_col_offset].decode()
        stack.extend((child, depth + 1) for child in ast.iter_child_nodes(node))
    return tree


def _check(node: ast.AST) -> None:
    if not isinstance(node, _ALLOWED):
        raise ModelError(f"{_REFUSED.get(type(node), type(node).__name__)} is not allowed in a constraint")
    if isinstance(node, ast.Constant) and not isinstance(node.value, (int, float, str, type(None))):
        raise ModelError(f"the constant {excerpt(node.value)} is neither a number nor a word")
    if isinstance(node, ast.Subscript) and not isinstance(node.value, (ast.List, ast.Tuple, ast.Subscript)):
        raise ModelError("indexing is allowed only in a list that is written out, such as [5, 9, 2][X]")
    if isinstance(node, ast.Call):
        if isinstance(node.func, ast.Attribute):
            _check(node.func)
        if not (isinstance(node.func, ast.Name) and node.func.id in FUNCTIONS):
            called = ""
            if isinstance(node.func, ast.Name):
                called = f", not {excerpt(node.func.id)}{did_you_mean(node.func.id, FUNCTIONS)}"
            raise ModelError(f"only abs, min and max can be called{called}")
        listed = len(node.args) == 1 and isinstance(node.args[0], (ast.Tuple, ast.List, ast.Set))
        if node.func.id != "abs" and listed:
            node.args = node.args[0].elts  # type: ignore[attr-defined]
        if not node.args or (len(node.args) == 1) != (node.func.id == "abs"):
            raise ModelError("abs takes one argument, and min and max take two or more")


@lru_cache(maxsize=512)
def free_names(tree: ast.AST) -> list[str]:
    """Return the names in a syntax tree, other than those of called functions, in order of first appearance."""
    nodes = list(ast.walk(tree))
    called = {node.func for node in nodes if isinstance(node, ast.Call)}
    found = [node for node in nodes if isinstance(node, ast.Name) and node not in called]
    return list(dict.fromkeys(node.id for node in sorted(found, key=_place)))


def _place(node: ast.Name) -> int:
    """Return a key that sorts the names of an expression in the order in which they were written.

    The key is the name's column in the text, or the name's number if the tree was built from a formula.
    """
    return node.col_offset if hasattr(node, "col_offset") else int(node.id[1:])


def compile_chunk(tree: ast.expr, arguments: Sequence[str]) -> Chunk:
    """Return a function that evaluates the syntax tree, with the names in `arguments` as its parameters.

    Any other name in the tree stands for itself, as a word.

    >>> compile_chunk(parse("x + y < 2*z"), "xyz")(1, 2, 3)
    True
    """
    return _compiled(tree, tuple(arguments))


@lru_cache(maxsize=256)
def _compiled(tree: ast.expr, arguments: tuple[str, ...]) -> Chunk:
    function = ast.parse(f"lambda {', '.join(f'_{i}' for i in range(len(arguments)))}: None", mode="eval")
    assert isinstance(function.body, ast.Lambda)
    stored: list[Any] = []
    function.body.body = _bound(tree, {name: f"_{i}" for i, name in enumerate(arguments)}, stored)
    shape = ast.dump(function) + str(list(map(id, stored)))
    chunk = _chunks.get(shape)
    if chunk is None:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            module = compile(ast.fix_missing_locations(function), "<constraint>", "eval")
        constants = {f"stored_{place}": value for place, value in enumerate(stored)}
        code = next(constant for constant in module.co_consts if isinstance(constant, CodeType))
        known = {"__builtins__": {}, "item": _item, "decided": _decided, **FUNCTIONS, **constants}
        chunk = _chunks[shape] = FunctionType(code, known)
    return chunk


def _bound(node: Any, arguments: dict[str, str], stored: list[Any]) -> Any:
    """Return a copy of a syntax tree in which each name has become a function argument or a constant."""
    if isinstance(node, ast.Name):
        return ast.Name(arguments[node.id], ast.Load()) if node.id in arguments else ast.Constant(node.id)
    if isinstance(node, ast.Constant) and type(node.value) not in (int, bool, float, str, type(None)):
        stored.append(node.value)  # such as a table or a date, which only a formula can hold
        return ast.Name(f"stored_{len(stored) - 1}", ast.Load())
    if isinstance(node, list):
        return [_bound(item, arguments, stored) for item in node]
    if not isinstance(node, ast.AST):
        return node
    if isinstance(node, ast.Subscript):
        items = ast.Tuple(node.value.elts, ast.Load()) if isinstance(node.value, ast.List) else node.value  # built once
        return ast.Call(ast.Name("item", ast.Load()), _bound([items, node.slice], arguments, stored), [])
    if isinstance(node, ast.BoolOp) and is_unordered(node):
        return _bound_unordered(node, _bound(node.values, arguments, stored))
    fields = {name: part if name == "func" else _bound(part, arguments, stored) for name, part in ast.iter_fields(node)}
    return type(node)(**fields)


def _bound_unordered(tree: ast.BoolOp, operands: list[ast.expr]) -> ast.expr:
    if not outlasts_failure(tree):
        return ast.UnaryOp(ast.Not(), ast.UnaryOp(ast.Not(), ast.BoolOp(tree.op, operands)))
    nothing = ast.arguments(posonlyargs=[], args=[], kwonlyargs=[], kw_defaults=[], defaults=[])
    delayed = [ast.Lambda(nothing, operand) for operand in operands]
    return ast.Call(ast.Name("decided", ast.Load()), [ast.Constant(isinstance(tree.op, ast.Or)), *delayed], [])


def _brackets_deep(text: str) -> int:
    return max(accumulate((sign in "([{") - (sign in ")]}") for sign in text), default=0)
