"""Turning the syntax tree of an expression into arithmetic terms that can be filtered by their bounds.

The tree must have been checked. A tree that cannot be split into terms raises `NotArithmetic`.
"""

from __future__ import annotations

import ast
from collections.abc import Mapping
from functools import lru_cache, partial
from typing import Any

from csp.filtering.terms.operators import AtMost, Extreme, ProductTerm
from csp.filtering.terms.sums import SumTerm
from csp.filtering.terms.tables import Cases, tabulate
from csp.filtering.terms.term import Numbers, Single, Term
from csp.model.arithmetic import Combination, NotArithmetic, common_scale, linearize, scaled, with_atom
from csp.model.checking.kinds import KindCheck
from csp.model.checking.sorts import FRACTION, WHOLE
from csp.model.chunk import compile_chunk, free_names
from csp.model.constraint import attempt
from csp.model.expression import Binding
from csp.model.trees import comparison, constant_of, is_truth, links, mentions
from csp.model.values import Values

_FEW_PAIRS = 1000  # up to this many pairs of values, a table filters better than bounds do


@lru_cache(maxsize=1024)
def _numbers_of(values: Values) -> tuple[Numbers, Combination[Any]]:
    items = values.items
    if items and all(type(item) is int for item in items):
        run = range(items[0], items[0] + len(items))
        if items == tuple(run):
            return Numbers(run), scaled(run)[1]
    numbers, shape = scaled(items)
    return Numbers(list(numbers)), shape


@lru_cache(maxsize=1024)
def _multiples(numbers: range, factor: int) -> Numbers:
    """Return a table of the numbers in a range, each multiplied by the factor.

    The result is cached, so that equal terms share their known bounds.
    """
    return Numbers(numbers).times(factor)


def variable(place: int, values: Values) -> Combination[Term]:
    """Return a single variable as an arithmetic expression, for use in sums and products.

    The variable's domain is at index `place` in a list of domains.
    """
    if None in values.position:
        raise NotArithmetic
    numbers, shape = _numbers_of(values)
    return with_atom(shape, Single(place, numbers))


def as_sum(combination: Combination[Term], scale: int | None = None) -> SumTerm:
    """Convert a weighted sum to a `SumTerm`, scaled up so that all its coefficients are whole numbers.

    The scale is by default the combination's own.
    """
    addends, constant = combination.whole(scale or combination.scale)
    return SumTerm((_times(term, factor) for factor, term in addends), constant)


def _times(term: Term, factor: int) -> Term:
    if factor == 1:
        return term
    if not isinstance(term, Single):
        return ProductTerm(term, SumTerm([], factor))
    numbers = term.numbers.by_position
    return Single(term.place, _multiples(numbers, factor) if isinstance(numbers, range) else term.numbers.times(factor))


class TermBuilder:
    """A translator from an expression's syntax tree to `Term` objects, which compute bounds on its value.

    `places` gives for each name the index of its variable in the list of domains that the terms will read.
    """

    def __init__(self, binding: Binding, places: Mapping[str, int]) -> None:
        self._binding = binding
        self._places = places
        self._kinds = KindCheck({name: kind for name, (_, _, kind) in binding.items()}, strict=False)
        self._constant = partial(constant_of, variables=binding)

    def number(self, tree: ast.expr) -> Combination[Term]:
        """Return the value of a syntax tree as a weighted sum of terms."""
        return linearize(tree, self._constant, self._atom)

    def difference(self, left: ast.expr, right: ast.expr) -> Combination[Term]:
        """Return `left` minus `right` as a weighted sum of terms, for comparing the two sides."""
        return self.number(left).compared_with(self.number(right))

    def truth(self, tree: ast.expr) -> Term:
        """Return a term that is 1 where the condition in the syntax tree holds, and 0 where it does not."""
        if isinstance(tree, ast.UnaryOp) and isinstance(tree.op, ast.Not) and is_truth(tree.operand):
            return AtMost(as_sum(self.number(tree.operand)), 0, 1)
        if isinstance(tree, ast.BoolOp) and is_truth(tree):
            if not all(self._kinds.kind(value).sorts <= {WHOLE, FRACTION} for value in tree.values):
                raise NotArithmetic
            truths = [as_sum(self.number(_as_condition(value))) for value in tree.values]
            return _joined([each.parts[0] if each.parts else each for each in truths], isinstance(tree.op, ast.Or))
        if compared := comparison(tree):
            return self._compared(*compared)
        if isinstance(tree, ast.Compare) and len(tree.ops) > 1:
            return _joined(list(map(self.truth, links(tree))), by_or=False)
        raise NotArithmetic

    def _compared(self, left: ast.expr, relation: str, right: ast.expr) -> Term:
        if relation == "==":
            return Extreme([self._compared(left, side, right) for side in ("<=", ">=")], largest=False)
        if relation == "!=":
            return Extreme([self._compared(left, side, right) for side in ("<", ">")], largest=True)
        difference = self.difference(left, right) if "<" in relation else self.difference(right, left)
        most = 0 if "=" in relation else -1
        margin = difference.margin()
        return AtMost(as_sum(difference), most + margin, most + 1 - margin)

    def _names(self, tree: ast.expr) -> list[str]:
        return [name for name in free_names(tree) if name in self._binding]

    def _atom(self, tree: ast.expr) -> Combination[Term]:
        """Return the term for a piece of an expression that is not a sum, such as a variable or a product.

        The piece is split further if it has many tuples and a rule for its bounds. Otherwise it becomes a table.
        """
        if not self._kinds.kind(tree).sorts <= {WHOLE, FRACTION}:
            raise NotArithmetic
        if isinstance(tree, ast.Name):
            return variable(self._places[tree.id], self._binding[tree.id][1])
        names = self._names(tree)
        values = [self._binding[name][1] for name in names]
        if len(names) > 2 or (len(names) == 2 and values[0].count * values[1].count > _FEW_PAIRS):
            try:
                return self._split(tree)
            except NotArithmetic:
                pass
        places = [self._places[name] for name in names]
        return tabulate(compile_chunk(tree, names), places, values, self._results(tree))

    def _results(self, tree: ast.expr) -> list[Any] | None:
        """Return the possible values of an expression where its form shows them, such as 0 and 1 for a condition.

        Return None if only trying the values of its variables would tell.
        """
        if is_truth(tree):
            return [0, 1]
        is_look_up = isinstance(tree, ast.Subscript) and isinstance(tree.value, ast.List)
        if is_look_up and len(self._names(tree)) > 2 and not mentions(tree.value, self._binding):  # type: ignore[attr-defined]
            return list(map(self._constant, tree.value.elts))  # type: ignore[attr-defined]
        return None

    def _split(self, tree: ast.expr) -> Combination[Term]:
        """Translate an operation, such as `x * y` or `abs(x)`, into a term by first translating its operands.

        The operation is a product, a square, `abs`, `min`, `max`, a look-up or a condition.
        """
        if isinstance(tree, ast.BinOp) and isinstance(tree.op, ast.Mult):
            return _product(self.number(tree.left), self.number(tree.right))
        if isinstance(tree, ast.BinOp) and isinstance(tree.op, ast.Pow) and self._constant(tree.right) == 2:
            magnitude = _absolute(self.number(tree.left))
            return _product(magnitude, magnitude)
        if isinstance(tree, ast.Call) and isinstance(tree.func, ast.Name):
            arguments = list(map(self.number, tree.args))
            return _absolute(arguments[0]) if tree.func.id == "abs" else _extreme(arguments, tree.func.id == "max")
        if isinstance(tree, ast.Subscript) and isinstance(tree.value, (ast.List, ast.Tuple)):
            return self._look_up(list(map(self.number, tree.value.elts)), tree.slice)
        return Combination.of_atom(self.truth(tree), size=1)

    def _look_up(self, items: list[Combination[Term]], index: ast.expr) -> Combination[Term]:
        """Return the term for `items[index]`, where the index must depend on just one variable."""
        names = self._names(index)
        if len(names) != 1:
            raise NotArithmetic
        scale = common_scale(items)
        terms = {position: as_sum(item, scale) for position, item in enumerate(items)}
        position_for = compile_chunk(index, names)
        cases = [terms.get(attempt(position_for, value)) for value in self._binding[names[0]][1].items]
        return Combination.one_of(Cases(self._places[names[0]], cases), items)


def _as_condition(tree: ast.expr) -> ast.expr:
    return tree if is_truth(tree) else ast.Compare(tree, [ast.NotEq()], [ast.Constant(0)])


def _product(left: Combination[Term], right: Combination[Term]) -> Combination[Term]:
    return Combination.product(ProductTerm(as_sum(left), as_sum(right)), left, right)


def _extreme(choices: list[Combination[Term]], largest: bool) -> Combination[Term]:
    scale = common_scale(choices)
    return Combination.one_of(Extreme([as_sum(choice, scale) for choice in choices], largest), choices)


def _absolute(number: Combination[Term]) -> Combination[Term]:
    return _extreme([number, number.negated(), Combination.of_number(0)], largest=True)


def _joined(truths: list[Term], by_or: bool) -> Term:
    if any(truth.partial for truth in truths):  # `and` and `or` may skip an operand that has no value
        raise NotArithmetic
    return Extreme(truths, largest=by_or)
