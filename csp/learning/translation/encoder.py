"""Putting equations and inequalities between weighted sums of whole numbers to the engine.

This builds on the clauses of `Logic`. Every comparison is brought to the form of a sum that is compared with 0.
"""

from __future__ import annotations

import ast
import itertools
from collections.abc import Sequence
from math import gcd, prod
from operator import mul
from typing import Any, NamedTuple

from csp.learning.engine.edges import Edge
from csp.learning.engine.literals import FALSE, TRUE, ZERO, Literal, View, at_most, negation
from csp.learning.engine.origins import Origin, Subexpression
from csp.learning.engine.propagation import Engine
from csp.learning.engine.trail import Conflict
from csp.learning.propagators.linear import LinearAtMost
from csp.learning.translation.logic import FEW_VALUES, Logic
from csp.learning.translation.sums import Sum, constant, of_view

_FEW_TUPLES = 64


class IndexUses(NamedTuple):
    """The constraints on one index variable i, such as `y == table[i]`, that still await translation."""

    lookups: list[tuple[Origin, View, dict[int, int]]]  # each with its origin, result and table
    # Each sum that equals the index: its origin, its variables, and rows of a value of the index and of each variable.
    sums: list[tuple[Origin, list[View], list[tuple[int, ...]]]]


class Encoder(Logic):
    """Adds variables, clauses and linear constraints to the engine, for the translations of all constraints.

    A method `demand_...` adds a constraint. A method `is_...` returns a literal that is true exactly when a comparison
    holds.
    """

    def __init__(self, engine: Engine) -> None:
        super().__init__(engine)
        self.definitions: dict[Literal, Sum] = {}  # for each literal that means `total <= 0`, that total
        self.inequalities: list[Sum] = []  # the sums that are demanded to be at most 0 without a condition
        self.conditional_edges: list[Edge] = []
        self.lookups: list[tuple[View, View, dict[int, int]]] = []  # the result, the index and the table
        self.waiting_indices: dict[View, IndexUses] | None = {}  # None once `finish_lookups` has translated them
        # For showing a variable that the model does not have: a multiple of it, the syntax tree that is equal to
        # that, and the network's variable for each name in the tree.
        self.subexpressions: list[tuple[Sum, ast.expr, dict[str, int]]] = []

    def values(self, view: View) -> Sequence[int]:
        """Return the values that a variable may still take. Raises `Conflict` if it has none.

        Constraints are translated before what they imply is propagated, so both bounds can lie in one gap of a domain.
        """
        values = super().values(view)
        if not values:
            raise Conflict([])
        return values

    # Sums as variables.

    def bounds(self, total: Sum) -> tuple[Any, Any]:
        """Return the least and the greatest value that a weighted sum can have under the current bounds."""
        lower = self.trail.lower
        least = most = total.constant
        for view, factor in total.terms.items():
            least += factor * (lower[view] if factor > 0 else -lower[view ^ 1])
            most += factor * (-lower[view ^ 1] if factor > 0 else lower[view])
        return least, most

    def as_shifted_view(self, total: Sum) -> tuple[View, int]:
        """Rewrite a weighted sum as one variable plus a constant, and return the two.

        The variable is given as a view (a variable or its negative). A new variable is made if the sum needs one.
        """
        if not total.terms:
            return ZERO, total.constant
        if len(total.terms) == 1:
            [(view, factor)] = total.terms.items()
            if abs(factor) == 1:
                return view ^ (factor < 0), total.constant
        return self.as_view(Sum(total.terms)), total.constant

    def as_view(self, total: Sum) -> View:
        """Return a view (a variable or its negative) that equals a weighted sum, making a new variable if needed."""
        def define() -> View:
            view = self.new_integer(*self.bounds(total))
            self.demand_zero(total.minus(of_view(view)))
            return view

        if len(total.terms) == 1 and not total.constant and abs(*total.terms.values()) == 1:
            return self.as_shifted_view(total)[0]
        return self.once(("view", _key(total)), define)

    def as_number(self, literal: Literal) -> Sum:
        """Return an expression, as a `Sum`, that is 1 if the literal is true and 0 if the literal is false."""

        def define() -> Sum:
            truth = self.new_truth()
            self.demand_same(truth, literal)
            if literal in self.meanings:
                self.meanings[truth] = self.meanings[literal]
            return of_view(truth[0])

        view, bound = literal
        if self.trail.is_true(literal) or self.trail.is_false(literal):
            return constant(int(self.trail.is_true(literal)))
        if self.trail.upper(view) - self.trail.lower[view] == 1:
            return of_view(view).shifted(1 - bound)
        return self.once(("number", literal), define)

    # Comparisons with 0.

    def demand_at_most_zero(self, total: Sum, when: Literal = TRUE) -> None:
        """Add the constraint `total <= 0`, which applies while the literal `when` is true."""
        least, most = self.bounds(total)
        if most <= 0 or self.trail.is_false(when):
            return
        if least > 0:
            self.forbid([when])
            return
        if self.trail.is_true(when):
            when = TRUE
        terms, room = self._reduced(total)
        if len(terms) == 1:
            self.demand_any([at_most(min(terms), room)], when)
            return
        if when == TRUE:
            self.inequalities.append(total)
        if len(terms) == 2 and set(terms.values()) == {1}:
            first, second = terms
            edge = Edge(first, -room, second ^ 1, when, self.engine.origin)
            self.engine.add_edge(edge)
            if when != TRUE:
                self.conditional_edges.append(edge)
        else:
            self.engine.add_propagator(LinearAtMost(self.trail, terms, room, when))

    def _reduced(self, total: Sum) -> tuple[dict[View, int], int]:
        """Simplify the inequality `total <= 0`, and return its left side and its constant right side.

        The left side is the terms, and the right side is the most that they may add up to. Decided variables are folded
        into the right side. The coefficients are positive and have no common divisor.
        """
        lower = self.trail.lower
        terms = {}
        room = -total.constant
        for view, factor in total.terms.items():
            if lower[view] == -lower[view ^ 1]:
                room -= factor * lower[view]
            else:
                terms[view ^ (factor < 0)] = abs(factor)
        divisor = gcd(*terms.values()) or 1
        return {view: factor // divisor for view, factor in terms.items()}, room // divisor

    def is_at_most_zero(self, total: Sum, truth: Literal | None = None) -> Literal:
        """Return a literal that is true exactly when `total <= 0`.

        If that takes a new yes-or-no variable and `truth` is given, `truth` is used instead.
        """
        least, most = self.bounds(total)
        if most <= 0 or least > 0:
            return TRUE if most <= 0 else FALSE
        terms, room = self._reduced(total)
        if len(terms) == 1:
            return at_most(min(terms), room)
        opposite = total.times(-1).shifted(1)

        def define() -> Literal:
            literal = truth or self.new_truth()
            part = self.engine.origin
            assert isinstance(part, Subexpression)
            self._known["at most", _key(opposite)] = negation(literal), part
            for each, meaning in ((literal, total), (negation(literal), opposite)):
                self.definitions[each] = meaning
                self.demand_at_most_zero(meaning, each)
            return literal

        return self.once(("at most", _key(total)), define)

    def demand_just_one(self, one: Sum, other: Sum) -> None:
        """Add the constraint that exactly one of two inequalities holds: `one <= 0` or `other <= 0`.

        The two must be known never to hold together. A single literal can then stand for the first inequality, and its
        negation for the second.
        """
        if any(("at most", _key(total)) in self._known for total in (one, other)):
            self.demand_any(map(self.is_at_most_zero, (one, other)))
            return
        truth = self.new_truth()
        for literal, total in ((truth, one), (negation(truth), other)):
            self._known["at most", _key(total)] = literal, Subexpression(self.engine.origin)
            self.definitions[literal] = total
            self.demand_at_most_zero(total, literal)

    def demand_zero(self, total: Sum, when: Literal = TRUE) -> None:
        """Add the constraint `total == 0`, which applies while the literal `when` is true."""
        if total.terms and total.constant % gcd(*total.terms.values()):
            self.forbid([when])
        self.demand_at_most_zero(total, when)
        self.demand_at_most_zero(total.times(-1), when)
        if self.trail.is_true(when):
            for one, other in self._matching_values(total) or ():
                self.demand_same(one, other)

    def demand_not_zero(self, total: Sum, when: Literal = TRUE) -> None:
        """Add the constraint `total != 0`, which applies while the literal `when` is true."""
        pairs = self._matching_values(total)
        zeros = self._few_zeros(total) if pairs is None else pairs
        if zeros is None:
            self.forbid([when, self.is_zero(total)])
        for literals in zeros or ():
            self.forbid([when, *literals])

    def _few_zeros(self, total: Sum) -> list[tuple[Literal, ...]] | None:
        """Return the combinations of values that make a sum 0, or None if there are too many combinations to try.

        Each combination is a tuple of literals `x == v`.
        """
        views = list(total.terms)
        if prod(self.trail.upper(view) - self.trail.lower[view] + 1 for view in views) > _FEW_TUPLES:
            return None
        rows = itertools.product(*map(self.values, views))
        zeros = (row for row in rows if sum(map(mul, total.terms.values(), row)) == -total.constant)
        return [tuple(map(self.equals, views, row)) for row in zeros]

    def is_zero(self, total: Sum, truth: Literal | None = None) -> Literal:
        """Return a literal that is true exactly when `total == 0`.

        If that takes a new yes-or-no variable and `truth` is given, `truth` is used instead.
        """
        least, most = self.bounds(total)
        if not least <= 0 <= most or least == most:
            return TRUE if least == most == 0 else FALSE
        if len(total.terms) == 1:
            [(view, factor)] = total.terms.items()
            return FALSE if total.constant % factor else self.equals(view, -total.constant // factor, truth)

        def define() -> Literal:
            pairs = self._matching_values(total, few=FEW_VALUES // 4)
            if pairs is None:
                sides = [self.is_at_most_zero(total), self.is_at_most_zero(total.times(-1))]
                return negation(self.any_of(map(negation, sides), truth and negation(truth)))
            literal = truth or self.new_truth()
            for one, other in pairs:
                self.forbid([literal, one, negation(other)])
                self.forbid([literal, other, negation(one)])
                self.forbid([negation(literal), one, other])
            self.demand_at_most_zero(total, literal)
            self.demand_at_most_zero(total.times(-1), literal)
            return literal

        return self.once(("zero", min(_key(total), _key(total.times(-1)))), define)

    def _matching_values(self, total: Sum, few: int = FEW_VALUES) -> list[tuple[Literal, Literal]] | None:
        """Return the pairs of values that solve an equation in two variables, as literals `x == u` and `y == v`.

        The equation is `total == 0`. A value that has no partner is paired with FALSE. Returns None unless the sum has
        exactly two variables, each with at most `few` values.
        """
        if len(total.terms) != 2 or not all(self.has_few_values(view, few) for view in total.terms):
            return None
        (x, a), (y, b) = total.terms.items()
        partners = {-b * value - total.constant: self.equals(y, value) for value in self.values(y)}
        pairs = [(self.equals(x, value), partners.pop(a * value, FALSE)) for value in self.values(x)]
        return pairs + [(FALSE, literal) for literal in partners.values()]


def _key(total: Sum) -> tuple[Any, ...]:
    return total.constant, *sorted(total.terms.items())
