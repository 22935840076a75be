"""Checks that an expression makes sense for its variables' values, before any tuple is tried.

Each part of the tree gets a `Kind`: the sorts of value that it can have, and a bound on their size.
That catches a word compared with a number, and a power or repetition too large to compute.
"""

from __future__ import annotations

import ast
from collections.abc import Mapping
from itertools import chain
from math import log2
from typing import Any

from csp.errors import ModelError, excerpt
from csp.model.checking.sorts import DECIMAL, FRACTION, OTHER, WHOLE, WORD, Kind, kind_of
from csp.model.trees import is_truth, spelled

MAX_BITS = 1000  # the limit on the size of every intermediate number, so that each fits a float
MAX_WORD = 10_000  # the most characters in a word that an expression builds

_NUMBER = frozenset({WHOLE, FRACTION})


def _either(kinds: list[Kind]) -> Kind:
    sorts = frozenset().union(*(kind.sorts for kind in kinds))
    return Kind(sorts, max((kind.bits for kind in kinds), default=0), max((kind.length for kind in kinds), default=0))


def _mixed(kind: Kind) -> bool:
    return WORD in kind.sorts and bool(kind.sorts & _NUMBER)


class KindCheck:
    """A type checker that refuses an expression which mixes words with numbers or can grow too large.

    With `strict`, it also refuses `==` and `in` between what is always a word and what is always a number.
    """

    def __init__(self, variables: Mapping[str, Kind], strict: bool, spelling: Mapping[str, str] | None = None) -> None:
        """Make a checker for expressions whose variables have the given kinds of value.

        `spelling` maps a name in the tree to the text that an error message shows for that name.
        """
        self.variables, self.strict = variables, strict
        self.spelling = spelling or {}

    def kind(self, node: ast.expr) -> Kind:
        """Return what types of value an expression can have, and how large the values can get.

        Raises `ModelError` if the expression could not be evaluated for some values of its variables.
        """
        if isinstance(node, ast.Name):
            return self.variables.get(node.id) or kind_of([node.id])
        if isinstance(node, ast.Constant):
            return kind_of([node.value])
        if isinstance(node, ast.BoolOp):
            kind = _either([self.kind(value) for value in node.values])
            return kind_of([True]) if is_truth(node) else kind
        if isinstance(node, ast.BinOp):
            return self._arithmetic(node, self.kind(node.left), self.kind(node.right))
        if isinstance(node, ast.Compare):
            for left, operator, right in zip([node.left, *node.comparators], node.ops, node.comparators):
                self._compare(node, left, operator, right)
            return kind_of([True])
        if isinstance(node, ast.UnaryOp):
            kind = self.kind(node.operand)
            return kind_of([True]) if isinstance(node.op, ast.Not) else self._numeric(node, kind)
        if isinstance(node, ast.Call):
            kind = _either([self.kind(argument) for argument in node.args])
            if len(node.args) == 1:
                return self._numeric(node, kind)
            if _mixed(kind):
                raise self._error(node, "compares a word with a number")
            return kind
        if isinstance(node, ast.Subscript) and (stored := self._stored_kind(node)):
            return stored
        if isinstance(node, ast.Subscript):
            return _either([self.kind(item) for item in self._items(node)])
        assert isinstance(node, (ast.Tuple, ast.List, ast.Set))
        if self.strict or not isinstance(node, ast.Tuple):
            raise self._error(node, "is a list, and a list can only follow 'in' or have an index")
        for item in node.elts:
            self.kind(item)
        return Kind(frozenset({OTHER}))

    def _stored_kind(self, node: ast.expr) -> Kind | None:
        """Return the types and sizes of the values that a look-up in a table of constants can give.

        Return None if the node of the syntax tree is not such a look-up.
        """
        indices = []
        while isinstance(node, ast.Subscript):
            indices.append(node.slice)
            node = node.value
        if not isinstance(node, ast.Constant):
            return None
        if isinstance(node.value, dict):
            self.kind(indices[0])
            return kind_of(node.value.values())
        items: list[Any] = [node.value]
        for index in indices:
            if self.kind(index).sorts - {WHOLE}:
                raise self._error(index, "is an index, but not a whole number; for other keys, give net.table a dict")
            if not all(isinstance(each, tuple) and each for each in items):
                raise self._error(index, "is one index more than its table has")
            items = list(chain.from_iterable(items))
        return kind_of(item for item, _ in set(zip(items, map(type, items))))

    def _items(self, node: ast.Subscript) -> list[ast.expr]:
        """Return the items that a look-up such as `[a, b, c][i]` can give, as syntax trees."""
        if self.kind(node.slice).sorts - {WHOLE}:
            raise self._error(node, "has an index that is not a whole number")
        lists = self._items(node.value) if isinstance(node.value, ast.Subscript) else [node.value]
        if not all(isinstance(each, (ast.List, ast.Tuple)) and each.elts for each in lists):
            raise self._error(node, "has an index on something that is not a list, or is an empty one")
        return [item for each in lists for item in each.elts]  # type: ignore[attr-defined]

    def _numeric(self, node: ast.expr, kind: Kind) -> Kind:
        if WORD in kind.sorts:
            raise self._error(node, "does arithmetic on a word")
        return kind

    def _compare(self, node: ast.expr, left: ast.expr, operator: ast.cmpop, right: ast.expr) -> None:
        kind = self.kind(left)
        if isinstance(operator, (ast.In, ast.NotIn)):
            if isinstance(right, (ast.Tuple, ast.List, ast.Set)):
                others = [self.kind(item) for item in right.elts]
            else:
                others = [self.kind(right)]
                if others[0].sorts & _NUMBER or (WORD in others[0].sorts and kind.sorts - {WORD}):
                    raise self._error(node, "needs a list after 'in', such as {1, 2, 3}")
        else:
            others = [self.kind(right)]
        ordered = isinstance(operator, (ast.Lt, ast.LtE, ast.Gt, ast.GtE))
        for other in others:
            if _mixed(_either([kind, other])) and (ordered or (self.strict and not (_mixed(kind) or _mixed(other)))):
                raise self._error(node, "compares a word with a number")

    def _arithmetic(self, node: ast.BinOp, left: Kind, right: Kind) -> Kind:
        both, operator = _either([left, right]), node.op
        if WORD in both.sorts:
            return self._on_words(node, left, right)
        if {DECIMAL, FRACTION} <= both.sorts and (DECIMAL in left.sorts) != (DECIMAL in right.sorts):
            cause = "mixes a Decimal with a float, which Python refuses; divide by a whole number instead"
            raise self._error(node, cause)
        if isinstance(operator, ast.Pow):
            if FRACTION in right.sorts:
                raise self._error(node, "has an exponent that is not a whole number")
            bits = left.bits * 2 ** min(right.bits, 64)
        elif isinstance(operator, (ast.Add, ast.Sub)):
            bits = both.bits + log2(1 + 2 ** -abs(left.bits - right.bits))
        else:
            bits = left.bits + right.bits if isinstance(operator, ast.Mult) else both.bits
        if bits > MAX_BITS:
            raise self._error(node, f"can exceed the limit of 2**{MAX_BITS}")
        natural_power = isinstance(node.right, ast.Constant)  # a negative exponent would be a UnaryOp
        inexact = isinstance(operator, ast.Div) or (isinstance(operator, ast.Pow) and not natural_power)
        return Kind(both.sorts | {FRACTION} if inexact and DECIMAL not in both.sorts else both.sorts, bits)

    def _on_words(self, node: ast.BinOp, left: Kind, right: Kind) -> Kind:
        word, other = (left, right) if WORD in left.sorts else (right, left)
        if isinstance(node.op, ast.Add) and word.sorts == other.sorts == {WORD}:
            length = word.length + other.length
        elif isinstance(node.op, ast.Mult) and word.sorts == {WORD} and other.sorts == {WHOLE}:
            length = max(word.length, 1) * 2 ** min(other.bits, 64)
        else:
            raise self._error(node, "does arithmetic on a word")
        if length > MAX_WORD:
            raise self._error(node, f"can make a word longer than the limit of {MAX_WORD:,} characters")
        return Kind(word.sorts, 0, length)

    def _error(self, node: ast.expr, cause: str) -> ModelError:
        return ModelError(f"{excerpt(spelled(node, self.spelling))} {cause}")
