"""Adding up the model's inequalities into one new inequality, which can prove what none of them proves alone.

Each inequality is multiplied by a *price* from 0 up. With the right prices the sum bounds the cost as tightly as linear
programming does, or shows that 21 exams do not fit into 5 slots of 4. The prices are found in floating point, but the
sum is taken in whole numbers, so the sum is valid whatever the prices are.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from math import ceil, floor
from typing import Any, NamedTuple, Union

from astar.work import Work
from csp.learning.engine.literals import TRUE, ZERO, Literal, View, at_most, negation
from csp.learning.optimizing.simplex import find_prices
from csp.learning.translation import functions
from csp.learning.translation.encoder import Encoder
from csp.learning.translation.sums import Sum, constant, of_view, weighted

#: An unknown of the linear program: a variable, or a pair of a variable x and a value v that is 1 if x == v, else 0.
Column = Union[View, tuple[View, int]]

_MOST_ENTRIES = 30_000
_LARGEST = 10**15  # beyond this, floats are too coarse to find prices
_EFFORT = 1_000_000  # entries that the simplex method may change; about a third of a second
_FINENESS = 2**30  # steps to which the prices are rounded


class Prices(NamedTuple):
    """The outcome of solving the model as a linear program: an inequality to add and assumptions to try.

    A *price* is the weight that the linear program gives to one of the model's inequalities. The new inequality is
    their weighted sum.
    """

    demand_sum: Callable[[], object] = lambda: None  # adds the inequality; call it while nothing is assumed
    wishes: Sequence[Literal] = ()  # assumptions that lead toward the linear program's fractional optimum


def priced_sum(encoder: Encoder, cost: View | None) -> Work[Prices]:
    """Use linear programming to combine the model's inequalities into one that bounds the cost.

    The combination is the weighted sum that gives the best bound. Returns `Prices`, which do nothing if the model is
    too large. Start this while nothing is assumed.
    """
    rows = _Inequalities(encoder)
    inequalities = list(rows.all())
    columns = list(dict.fromkeys(column for row in inequalities for column in row.terms))
    if sum(len(row.terms) for row in inequalities) > _MOST_ENTRIES or not inequalities:
        return Prices()
    number = {column: place for place, column in enumerate(columns)}
    bounds = list(map(rows.bounds, columns))
    scales = [max(map(abs, row.terms.values())) for row in inequalities]
    if max(*scales, *(max(most, -least) for least, most in bounds)) > _LARGEST:
        return Prices()
    scaled = [
        ({number[column]: factor / scale for column, factor in row.terms.items()}, -row.constant / scale)
        for row, scale in zip(inequalities, scales)
    ]
    costs = {number[cost & ~1]: -1.0 if cost & 1 else 1.0} if cost is not None and cost & ~1 in number else {}
    prices, values = yield from find_prices(costs, scaled, bounds, _EFFORT)
    whole_prices = [round(price * _FINENESS / scale) for price, scale in zip(prices, scales)]
    total = weighted((price, row) for price, row in zip(whole_prices, inequalities) if price)
    wishes = []
    for column, value in zip(columns, values):
        if isinstance(column, tuple):
            wishes += [encoder.equalities.get(column[0], {}).get(column[1], TRUE)] * (value > 0.5)
        elif cost is None or column != cost & ~1:
            wishes += [(column, floor(value + 1e-6)), at_most(column, ceil(value - 1e-6))]
    return Prices(lambda: encoder.demand_at_most_zero(rows.in_variables(total)), wishes)


class _Inequalities:
    """The model's constraints as the rows of a linear program, each a weighted sum that must be at most 0."""

    def __init__(self, encoder: Encoder) -> None:
        self._encoder = encoder
        self._chosen_among: dict[View, None] = {}  # the variables that have a column for each value

    def all(self) -> Iterator[Sum]:
        encoder = self._encoder
        rows = [self._in_columns(total) for total in encoder.inequalities]
        for clause in encoder.clauses:
            if len(rows) > _MOST_ENTRIES:
                return
            if not any(map(encoder.trail.is_true, clause)) and (count := self._count(clause)):
                rows.append(count.times(-1).shifted(1))
        if sum(map(len, encoder.exclusive)) > _MOST_ENTRIES:
            return
        rows += [count.shifted(-1) for group in encoder.exclusive if (count := self._count(group))]
        equations = [
            self._table(index, table).minus(self._in_columns(of_view(result)))
            for result, index, table in encoder.lookups
            if not index & 1
        ]
        used = {column for row in rows + equations for column in row.terms}
        for view in list(self._chosen_among):
            values = encoder.values(view)
            equations.append(self._table(view, dict.fromkeys(values, 1)).shifted(-1))
            if view in used:
                equations.append(self._table(view, {value: value for value in values}).minus(of_view(view)))
        for row in (*rows, *equations, *(equation.times(-1) for equation in equations)):
            if row.terms:
                yield row

    def bounds(self, column: Column) -> tuple[int, int]:
        trail = self._encoder.trail
        if not isinstance(column, tuple):
            return trail.lower[column], trail.upper(column)
        literal = self._encoder.equalities.get(column[0], {}).get(column[1])
        if literal is None:
            return 0, 1
        return int(trail.is_true(literal)), int(not trail.is_false(literal))

    def _table(self, view: View, table: dict[int, int]) -> Sum:
        self._chosen_among[view] = None
        columns: dict[Any, int] = {(view, key): table[key] for key in self._encoder.values(view) if table.get(key)}
        return Sum(columns)

    def _as_value(self, literal: Literal) -> Sum | None:
        """Return a linear expression that is 1 when the literal `x == v` or `x != v` is true, and otherwise 0.

        Returns None for any other literal, or if x has too many values or no more than two.
        """
        for each in (literal, negation(literal)):
            view, value = self._encoder.meanings.get(each, (ZERO, 0))
            if self._encoder.has_few_values(view) and not self._encoder.has_few_values(view, 2):
                column = self._table(view, {value: 1})
                return column if each == literal else column.times(-1).shifted(1)
        return None

    def _count(self, literals: Iterable[Literal]) -> Sum | None:
        trail = self._encoder.trail
        addends = []
        for literal in literals:
            view, bound = literal
            if trail.is_true(literal) or trail.is_false(literal):
                addends.append(constant(int(trail.is_true(literal))))
            elif column := self._as_value(literal):
                addends.append(column)
            elif trail.upper(view) - trail.lower[view] == 1:
                addends.append(of_view(view).shifted(1 - bound))
            else:
                return None
        return weighted((1, addend) for addend in addends)

    def _in_columns(self, total: Sum) -> Sum:
        addends = [(1, constant(total.constant))]
        for view, factor in total.terms.items():
            is_truth = self.bounds(view) == (0, 1)
            addends.append((factor, (is_truth and self._as_value((view, 1))) or of_view(view)))
        return weighted(addends)

    def in_variables(self, total: Sum) -> Sum:
        """Rewrite a weighted sum of the linear program's unknowns in terms of the engine's variables.

        Each unknown is a column of the linear program. The columns for the values of one variable become one look-up,
        whose bound rises as that variable loses its cheap values.
        """
        tables: dict[View, dict[int, int]] = {}
        addends = [(1, constant(total.constant))]
        terms: dict[Any, int] = total.terms
        for column, factor in terms.items():
            if isinstance(column, tuple):
                view, value = column
                if view not in tables:
                    tables[view] = dict.fromkeys(self._encoder.values(view), 0)
                tables[view][value] = factor
            else:
                addends.append((factor, of_view(column)))
        addends += [(1, functions.lookup(self._encoder, view, table)) for view, table in tables.items()]
        return weighted(addends)
