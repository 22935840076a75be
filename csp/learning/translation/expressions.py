"""Translating the syntax tree of an expression: a condition becomes a literal, and a number a weighted sum."""

from __future__ import annotations

import ast
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import partial, reduce
from math import prod
from typing import Any

from csp.learning.engine.literals import Literal, View, negation
from csp.learning.translation import functions, tables
from csp.learning.translation.encoder import Encoder
from csp.learning.translation.powers import power
from csp.learning.translation.rounding import (
    demand_comparison,
    in_whole_numbers,
    magnitude,
    number_of,
    rounded,
    truth_of_comparison,
)
from csp.learning.translation.sums import Sum, constant, of_view
from csp.learning.translation.variables import Variables
from csp.model.arithmetic import NotArithmetic, exact
from csp.model.chunk import compile_chunk, outlasts_failure
from csp.model.constraint import UNDEFINED, Chunk
from csp.model.expression import Expression
from csp.model.trees import comparison, conjuncts, is_truth, links

_MOST_TUPLES = 5000  # the most combinations of values that are tried for a subexpression with no other translation
_HIGHEST_POWER = 8


class Translator:
    """Translates one expression for the engine, turning conditions into literals and numbers into weighted sums.

    The methods raise `NotArithmetic` for what cannot be translated.

    Dividing by zero, or looking outside a list, fails the whole expression, unless `and` or `or` has skipped that
    subexpression. So each method is given in `reached` the literals under which Python would evaluate its
    subexpression, and adds to `faults` the cases in which the evaluation fails.
    """

    def __init__(self, rule: Expression, variables: Variables, encoder: Encoder) -> None:
        self._variables = variables
        self._encoder = encoder
        self._numbers = {name: variables.network.number[rule.binding[name][0]] for name in rule.names}
        self.faults: list[list[Literal]] = []  # each fault is literals that, if all true, make the expression fail

    # Conditions.

    def demand(self, tree: ast.expr, when: Literal) -> None:
        """Add the constraint that the expression `tree` is true, which applies while the literal `when` is true."""
        for part in conjuncts(tree):
            if isinstance(part, ast.BoolOp):
                self._encoder.demand_any(self._operands(part, ()), when)
            elif not self._demand_comparison(part, when):
                self._encoder.demand_any([self.truth(part, ())], when)

    def _demand_comparison(self, tree: ast.expr, when: Literal) -> bool:
        """Add `tree` as a constraint if it is a comparison between numbers, and return whether it was added."""
        sides = comparison(tree)
        if sides is None or self._is_on_values(tree):
            return False
        try:
            difference = self.number(sides[0], ()).minus(self.number(sides[2], ()))
        except NotArithmetic:
            return False
        demand_comparison(self._encoder, difference, sides[1], when)
        return True

    def truth(self, tree: ast.expr, reached: Sequence[Literal]) -> Literal:
        """Return a literal that is true exactly when the expression `tree` is true."""
        try:
            return self._truth(tree, reached)
        except NotArithmetic:
            is_true = self._tabulated(tree, reached, _as_truth)
            return negation(self._encoder.is_at_most_zero(is_true))

    def _truth(self, tree: ast.expr, reached: Sequence[Literal]) -> Literal:
        encoder = self._encoder
        if isinstance(tree, ast.BoolOp):
            operands = self._operands(tree, reached)
            return encoder.any_of(operands) if isinstance(tree.op, ast.Or) else encoder.all_of(operands)
        if isinstance(tree, ast.UnaryOp) and isinstance(tree.op, ast.Not):
            return negation(self.truth(tree.operand, reached))
        if not isinstance(tree, ast.Compare):
            return truth_of_comparison(encoder, self.number(tree, reached), "!=")
        if len(tree.ops) > 1:
            return self._truth(ast.BoolOp(ast.And(), links(tree)), reached)
        sides = comparison(tree)
        if sides is None:
            is_member = self._membership(tree.left, tree.comparators[0], reached)
            return is_member if isinstance(tree.ops[0], ast.In) else negation(is_member)
        left, relation, right = sides
        if self._is_on_values(tree):
            is_same = self._same_value(left, right)
            return is_same if relation == "==" else negation(is_same)
        return truth_of_comparison(encoder, self.number(left, reached).minus(self.number(right, reached)), relation)

    def _operands(self, tree: ast.BoolOp, reached: Sequence[Literal]) -> list[Literal]:
        if outlasts_failure(tree):
            return self._unordered_operands(tree, reached)
        literals = []
        for operand in tree.values:
            literals.append(self.truth(operand, reached))
            reached = (*reached, negation(literals[-1]) if isinstance(tree.op, ast.Or) else literals[-1])
        return literals

    def _unordered_operands(self, tree: ast.BoolOp, reached: Sequence[Literal]) -> list[Literal]:
        """Translate each operand of `&` or `|` into a literal, and return the literals.

        The cases in which the whole operation has no value are recorded. The operation fails in that way if an operand
        fails and no other operand decides the result.
        """
        encoder = self._encoder
        literals, failures, decisions = [], [], []
        for operand in tree.values:
            known = len(self.faults)
            try:
                literal = self.truth(operand, ())
                failure = encoder.any_of(map(encoder.all_of, self.faults[known:]))
            finally:
                del self.faults[known:]
            is_decisive = literal if isinstance(tree.op, ast.Or) else negation(literal)
            literals.append(literal)
            failures.append(failure)
            decisions.append(encoder.all_of([is_decisive, negation(failure)]))
        self.faults.append([*reached, encoder.any_of(failures), *map(negation, decisions)])
        return literals

    def _is_on_values(self, tree: ast.expr) -> bool:
        """Return whether `tree` is == or != between two variables of which at least one is not a whole number."""
        left, relation, right = comparison(tree) or (None, None, None)
        sides = [self._numbers.get(side.id) if isinstance(side, ast.Name) else None for side in (left, right)]
        is_whole = [self._variables.is_whole[side] for side in sides if side is not None]
        return relation in ("==", "!=") and len(is_whole) == 2 and not all(is_whole)

    def _same_value(self, *sides: Any) -> Literal:
        variables, encoder = self._variables, self._encoder
        listed, other = sorted((self._numbers[side.id] for side in sides), key=variables.is_whole.__getitem__)
        values = variables.network.values[listed].items
        return encoder.any_of(
            encoder.all_of([variables.has(listed, each), variables.has(other, each)]) for each in values
        )

    def _membership(self, member: ast.expr, items: ast.expr, reached: Sequence[Literal]) -> Literal:
        if not isinstance(items, (ast.Tuple, ast.List, ast.Set)):
            raise NotArithmetic
        number = self.number(member, reached)
        others = [self.number(item, reached) for item in items.elts]
        if _are_whole(number, *others) and not any(other.terms for other in others):
            view, offset = self._encoder.as_shifted_view(number.in_whole_numbers(1))
            return self._encoder.is_in(view, [int(other.constant) - offset for other in others])
        return self._encoder.any_of(truth_of_comparison(self._encoder, number.minus(each), "==") for each in others)

    # Numbers.

    def number(self, tree: ast.expr, reached: Sequence[Literal]) -> Sum:
        """Return the value of the expression `tree` as a weighted sum of the engine's variables."""
        if is_truth(tree):
            return self._encoder.as_number(self.truth(tree, reached))
        try:
            number = self._number(tree, reached)
        except NotArithmetic:
            number = self._tabulated(tree, reached, number_of)
        if len(number.terms) == 1 and not number.constant and type(tree) is not ast.Name:
            self._encoder.subexpressions.append((number, tree, self._numbers))
        return number

    def _number(self, tree: ast.expr, reached: Sequence[Literal]) -> Sum:
        if isinstance(tree, ast.Constant):
            return number_of(tree.value)
        if isinstance(tree, ast.Name) and tree.id in self._numbers and self._variables.is_whole[self._numbers[tree.id]]:
            return of_view(self._variables.views[self._numbers[tree.id]])
        if isinstance(tree, ast.UnaryOp):
            number = self.number(tree.operand, reached).times(-1 if isinstance(tree.op, ast.USub) else 1)
            return rounded(self._encoder, number, [])  # even this rounds a long Decimal
        if isinstance(tree, ast.BinOp):
            operands = [self.number(tree.left, reached), self.number(tree.right, reached)]
            return rounded(self._encoder, self._operation(tree.op, operands[0], operands[1], reached), operands)
        if isinstance(tree, ast.Call) and isinstance(tree.func, ast.Name):
            arguments = [self.number(argument, reached) for argument in tree.args]
            return rounded(self._encoder, in_whole_numbers(arguments, partial(self._call, tree.func.id)), [])
        if isinstance(tree, ast.Subscript):
            indices = []
            while isinstance(tree, ast.Subscript):
                indices.append(self.number(tree.slice, reached))
                tree = tree.value
            return self._item(tree, indices[::-1], reached)
        raise NotArithmetic

    def _call(self, function: str, arguments: list[Sum]) -> Sum:
        if function == "abs":
            return functions.absolute(self._encoder, arguments[0])
        sign = 1 if function == "max" else -1
        return functions.maximum(self._encoder, [argument.times(sign) for argument in arguments]).times(sign)

    def _operation(self, operator: ast.operator, left: Sum, right: Sum, reached: Sequence[Literal]) -> Sum:
        if isinstance(operator, (ast.Add, ast.Sub)):
            return left.plus(right) if isinstance(operator, ast.Add) else left.minus(right)
        if isinstance(operator, ast.Mult):
            return self._product(left, right)
        is_by_constant = not right.terms and not right.error
        if isinstance(operator, ast.Div) and is_by_constant and right.constant:
            return self._product(left, Sum({}, 1 / Fraction(right.constant), rounds=True))
        if not _are_whole(left, right) or isinstance(operator, ast.Div):
            raise NotArithmetic
        if isinstance(operator, ast.Pow):
            if not is_by_constant or not 0 <= right.constant <= _HIGHEST_POWER:
                return power(self._encoder, left.in_whole_numbers(1), right.in_whole_numbers(1))
            return reduce(self._product, [left] * int(right.constant), constant(1))
        left, right = left.in_whole_numbers(1), right.in_whole_numbers(1)
        self.faults.append([*reached, self._encoder.is_zero(right)])
        quotient, remainder = functions.quotient_and_remainder(self._encoder, left, right)
        return quotient if isinstance(operator, ast.FloorDiv) else remainder

    def _product(self, x: Sum, y: Sum) -> Sum:
        encoder = self._encoder
        if not x.terms or not y.terms:
            result = x.times(y.constant) if x.terms else y.times(x.constant)
        else:
            scales = x.denominator(), y.denominator()
            result = functions.product(encoder, x.in_whole_numbers(scales[0]), y.in_whole_numbers(scales[1]))
            result = result.times(exact(Fraction(1, prod(scales))))
        if not (x.rounds or y.rounds):
            return result
        error = x.error * magnitude(encoder, y) + y.error * magnitude(encoder, x)
        return result._replace(error=error, rounds=True)

    def _item(self, items: ast.expr, indices: list[Sum], reached: Sequence[Literal]) -> Sum:
        """Return the item that the indices select from a list, with one index for each level of nested lists."""
        if not indices:
            return self.number(items, ()) if isinstance(items, ast.Constant) else self._faultless(items)
        if isinstance(items, ast.Constant) and isinstance(items.value, tuple):  # a stored table
            items = ast.List(list(map(ast.Constant, items.value)), ast.Load())
        if not isinstance(items, (ast.List, ast.Tuple)) or not _are_whole(indices[0]):
            raise NotArithmetic
        encoder = self._encoder
        index, offset = encoder.as_shifted_view(indices[0].in_whole_numbers(1))
        whole = indices[0].in_whole_numbers(1).shifted(-offset)
        encoder.once(("index", index), partial(tables.tie_by_values, encoder, index, whole))
        keys = range(-offset, len(items.elts) - offset)
        is_inside = encoder.is_in(index, keys)
        self.faults.append([*reached, negation(is_inside)])
        if (
            encoder.trail.lower[index] < keys[0] or encoder.trail.upper(index) > keys[-1]
        ):  # look up with a stand-in, which is the index wherever that fits
            stand_in = encoder.new_integer(keys[0], keys[-1])
            encoder.demand_zero(of_view(index).minus(of_view(stand_in)), is_inside)
            index = stand_in
        chosen = {key: items.elts[key + offset] for key in encoder.values(index)}
        numbers = [
            self._item(item, indices[1:], (*reached, encoder.equals(index, key))) for key, item in chosen.items()
        ]
        return in_whole_numbers(numbers, lambda whole: functions.element(encoder, index, dict(zip(chosen, whole))))

    def _faultless(self, item: ast.expr) -> Sum:
        """Translate one item of a list, ignoring errors such as a division by zero inside the item.

        The result is the item's value as a `Sum`. Python evaluates all the items of a list. Ignoring their failures
        only lets more assignments through to the final check.
        """
        known = len(self.faults)
        number = self.number(item, ())
        del self.faults[known:]
        return number

    def _tabulated(self, tree: ast.expr, reached: Sequence[Literal], convert: Callable[[Any], Sum]) -> Sum:
        """Translate an expression by making a table of its results for all combinations of its variables' values.

        Returns the expression's value as a `Sum`.
        """
        names = sorted({node.id for node in ast.walk(tree) if isinstance(node, ast.Name)} & self._numbers.keys())
        scope = [self._numbers[name] for name in names]
        chunk = compile_chunk(tree, names)
        make = partial(tabulate, self._variables, self._encoder, scope, chunk, convert)
        number, faults = self._encoder.once((chunk, convert, *scope), make)
        self.faults += [[*reached, *fault] for fault in faults]
        return number


def tabulate(
    variables: Variables, encoder: Encoder, scope: Sequence[int], chunk: Chunk, convert: Callable[[Any], Sum]
) -> tuple[Sum, list[list[Literal]]]:
    """Translate a function of a few variables by making a table of its results for all combinations of values.

    Returns the function's value as a `Sum`, and the combinations on which the function has no value, each as a list of
    literals `x == v`. Raises `NotArithmetic` if there are too many combinations.
    """
    tuples = variables.tuples(scope, _MOST_TUPLES)
    if tuples is None:
        raise NotArithmetic
    views: list[View] = [variables.views[variable] for variable in scope]
    results = {}
    faults = []
    for codes, values in tuples:
        try:
            results[codes] = convert(chunk(*values))
        except UNDEFINED:
            results[codes] = constant(0)
            faults.append(list(map(encoder.equals, views, codes)))
        except (TypeError, ArithmeticError):  # on a tuple that the rest of the constraint keeps from getting here
            raise NotArithmetic from None

    def as_table(numbers: list[Sum]) -> Sum:
        table = {codes: number.constant for codes, number in zip(results, numbers)}
        if len(views) < 2:
            return functions.lookup(encoder, views[0], {key: table[key,] for (key,) in table}) if views else numbers[0]
        result = encoder.new_choice(table.values())
        tables.demand_table(encoder, [*views, result], [(*codes, number) for codes, number in table.items()])
        return of_view(result)

    return in_whole_numbers(list(results.values()), as_table), faults


def _are_whole(*numbers: Sum) -> bool:
    return all(not number.rounds and number.denominator() == 1 for number in numbers)


def _as_truth(value: Any) -> Sum:
    return constant(int(bool(value)))
