"""From a checked syntax tree to terms."""

from __future__ import annotations

import ast
from collections.abc import Iterator, Mapping
from math import inf

from csp.model.chunk import compile_chunk, free_names
from csp.model.kinds import FRACTION, WHOLE, Kind, KindCheck
from csp.model.terms.operators import AtMost, Extreme, Product
from csp.model.terms.sums import Sum, multiples
from csp.model.terms.tables import Cases, attempt, tabulate
from csp.model.terms.term import Bounds, Costs, Number, Single, Term, rounding
from csp.model.values import Name, Values

#: For each name in a text: the variable that it stands for, and that variable's values and their kind.
Binding = Mapping[str, tuple[Name, Values, Kind]]
RELATIONS = {ast.Eq: "==", ast.NotEq: "!=", ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">="}
_FEW_PAIRS = 1000  # up to which a table beats bounds


class Unsplittable(Exception):
    """A part of the expression is no number, or has too many tuples and no rule for its bounds."""


class Builder:
    """`places` says where in the list of masks each name's variable is."""

    def __init__(self, binding: Binding, places: Mapping[str, int]) -> None:
        self._binding, self._places = binding, places
        self._kinds = KindCheck({name: kind for name, (_, _, kind) in binding.items()}, strict=False)
        self._full = [0] * (max(places.values(), default=0) + 1)
        for name, place in places.items():
            self._full[place] = binding[name][1].full

    def sum(self, *signed: tuple[Number, ast.expr]) -> Sum:
        """The sum of some trees, each times a factor."""
        terms: list[Term] = []
        constant = 0
        for factor, tree in (each for pair in signed for each in self._addends(*pair)):
            names = self._names(tree)
            if not self._kinds.kind(tree).sorts <= {WHOLE, FRACTION}:
                raise Unsplittable
            if not names:
                constant += factor * self._constant(tree)
            elif isinstance(tree, ast.Name):
                terms.append(Single(self._places[tree.id], multiples(self._binding[tree.id][1], factor)))
            elif isinstance(term := self._term(tree, names), Single) and factor != 1:
                numbers = [None if each is None else factor * each for each in term.costs.numbers]
                terms.append(Single(term.place, Costs(numbers)))
            else:
                terms.append(term if factor == 1 else Product(term, Sum([], factor)))
        return Sum(terms, constant)

    def _names(self, tree: ast.expr) -> list[str]:
        return [name for name in free_names(tree) if name in self._binding]

    def _constant(self, tree: ast.expr) -> Number:
        number = tree.value if isinstance(tree, ast.Constant) else attempt(compile_chunk(tree, ()))
        if not isinstance(number, (int, float)):
            raise Unsplittable
        return number + 0

    def _addends(self, factor: Number, tree: ast.expr) -> Iterator[tuple[Number, ast.expr]]:
        if isinstance(tree, ast.BinOp) and isinstance(tree.op, (ast.Add, ast.Sub)):
            yield from self._addends(factor, tree.left)
            yield from self._addends(factor if isinstance(tree.op, ast.Add) else -factor, tree.right)
        elif isinstance(tree, ast.UnaryOp) and not isinstance(tree.op, ast.Not):
            yield from self._addends(-factor if isinstance(tree.op, ast.USub) else factor, tree.operand)
        elif isinstance(tree, ast.BinOp) and isinstance(tree.op, ast.Mult) and not self._names(tree.left):
            yield from self._addends(factor * self._constant(tree.left), tree.right)
        elif isinstance(tree, ast.BinOp) and isinstance(tree.op, (ast.Mult, ast.Div)) and not self._names(tree.right):
            number = self._constant(tree.right)
            if isinstance(tree.op, ast.Div) and not number:
                raise Unsplittable
            yield from self._addends(factor * number if isinstance(tree.op, ast.Mult) else factor / number, tree.left)
        else:
            yield factor, tree

    def _term(self, tree: ast.expr, names: list[str]) -> Term:
        values = [self._binding[name][1] for name in names]
        if len(names) > 2 or (len(names) == 2 and len(values[0].items) * len(values[1].items) > _FEW_PAIRS):
            try:
                return self._split(tree)
            except Unsplittable:
                pass
        places = [self._places[name] for name in names]
        if (term := tabulate(compile_chunk(tree, names), places, values, self._outer(tree))) is None:
            raise Unsplittable
        return term

    def _outer(self, tree: ast.expr) -> Bounds | None:
        if _is_truth(tree):
            return 0, 1
        if not isinstance(tree, ast.Subscript) or not isinstance(tree.value, ast.List):
            return None
        if len(self._names(tree)) < 3 or self._names(tree.value):
            return None
        costs = Costs([self._constant(item) for item in tree.value.elts])
        return (costs.levels[0], costs.levels[-1]) if costs.whole else None

    def _split(self, tree: ast.expr) -> Term:
        if isinstance(tree, ast.BinOp) and isinstance(tree.op, ast.Mult):
            return Product(self.sum((1, tree.left)), self.sum((1, tree.right)))
        if isinstance(tree, ast.BinOp) and isinstance(tree.op, ast.Pow) and getattr(tree.right, "value", 0) == 2:
            size = Extreme([self.sum((sign, tree.left)) for sign in (1, -1)], largest=True)
            return Product(*[Extreme([size, Sum([])], largest=True)] * 2)
        if isinstance(tree, ast.Call) and isinstance(tree.func, ast.Name):
            parts = [self.sum((1, argument)) for argument in tree.args]
            mirrored = [self.sum((-1, tree.args[0])), Sum([])] if tree.func.id == "abs" else []
            return Extreme(parts + mirrored, largest=tree.func.id != "min")
        if isinstance(tree, ast.Subscript) and isinstance(tree.value, (ast.List, ast.Tuple)):
            return self._element(tree.value.elts, tree.slice)
        return self.truth(tree)

    def _element(self, items: list[ast.expr], index: ast.expr) -> Term:
        if len(names := self._names(index)) != 1:
            raise Unsplittable
        terms, chunk = dict(enumerate(self.sum((1, item)) for item in items)), compile_chunk(index, names)
        cases = [terms.get(attempt(chunk, value)) for value in self._binding[names[0]][1].items]
        return Cases(self._places[names[0]], cases)

    def truth(self, tree: ast.expr) -> Term:
        if isinstance(tree, ast.UnaryOp) and isinstance(tree.op, ast.Not) and _is_truth(tree.operand):
            return AtMost(self.sum((1, tree.operand)), 0, 1)
        if isinstance(tree, ast.BoolOp) and _is_truth(tree):
            return _joined([self.sum((1, value)) for value in tree.values], isinstance(tree.op, ast.Or))
        if isinstance(tree, ast.Compare) and all(type(operator) in RELATIONS for operator in tree.ops):
            links = zip([tree.left, *tree.comparators], tree.ops, tree.comparators)
            parts = [self._compared(left, RELATIONS[type(operator)], right) for left, operator, right in links]
            return parts[0] if len(parts) == 1 else _joined(parts, either=False)
        raise Unsplittable

    def _compared(self, left: ast.expr, relation: str, right: ast.expr) -> Term:
        if relation in ("==", "!="):
            sides = ("<=", ">=") if relation == "==" else ("<", ">")
            return Extreme([self._compared(left, side, right) for side in sides], largest=relation == "!=")
        sign = 1 if "<" in relation else -1
        difference = self.sum((sign, left), (-sign, right))
        if difference.whole:
            return AtMost(difference, 0, 1) if "=" in relation else AtMost(difference, -1, 0)
        # Terms that cancel in the difference have still been rounded on their own sides.
        margin = (
            rounding(difference, self._full) + 1e-12 * 2 ** self._kinds.kind(ast.BinOp(left, ast.Add(), right)).bits
        )
        return AtMost(difference, margin, -margin) if margin < inf else AtMost(difference, inf, -inf)


def _joined(truths: list[Sum] | list[Term], either: bool) -> Term:
    if any(truth.partial for truth in truths):  # Python may never come to the part that has no value
        raise Unsplittable
    return Extreme([each.parts[0] if isinstance(each, Sum) and each.parts else each for each in truths], either)


def _is_truth(tree: ast.expr) -> bool:
    if isinstance(tree, ast.BoolOp):
        return all(map(_is_truth, tree.values))
    return isinstance(tree, ast.Compare) or (isinstance(tree, ast.UnaryOp) and isinstance(tree.op, ast.Not))
