"""Weighted sums of variables, such as 2x - y + 3, the form in which numeric expressions are translated."""

from __future__ import annotations

from collections.abc import Iterable
from math import lcm
from typing import Any, NamedTuple

from csp.learning.engine.literals import View


class Sum(NamedTuple):
    """A weighted sum of the engine's variables plus a constant, such as 2x - y + 3.

    The coefficients and the constant are exact. If Python would compute the sum in floating point, Python's result may
    be off by up to `error`.
    """

    terms: dict[View, Any]  # each variable's coefficient, never 0, by the view of the variable and not of its negative
    constant: Any = 0
    error: Any = 0
    rounds: bool = False  # whether Python holds the value as a float or a Decimal

    def times(self, factor: Any) -> Sum:
        terms = {view: coefficient * factor for view, coefficient in self.terms.items()} if factor else {}
        return Sum(terms, self.constant * factor, self.error * abs(factor), self.rounds)

    def plus(self, other: Sum) -> Sum:
        return weighted([(1, self), (1, other)])

    def minus(self, other: Sum) -> Sum:
        return weighted([(1, self), (-1, other)])

    def shifted(self, amount: Any) -> Sum:
        """Return this sum with a constant amount added."""
        return Sum(self.terms, self.constant + amount, self.error, self.rounds)

    def denominator(self) -> int:
        """Return the least common denominator of the coefficients and the constant."""
        return lcm(self.constant.denominator, *(coefficient.denominator for coefficient in self.terms.values()))

    def in_whole_numbers(self, scale: int) -> Sum:
        """Return this sum times `scale`, with whole coefficients and without its rounding error.

        `scale` must be a multiple of the sum's `denominator`.
        """
        return Sum({view: int(factor * scale) for view, factor in self.terms.items()}, int(self.constant * scale))


def constant(number: Any) -> Sum:
    """Return the sum that has no variables and equals the given number."""
    return Sum({}, number)


def of_view(view: View) -> Sum:
    """Return the sum that consists of just one view, which is a variable or its negative."""
    return Sum({view ^ 1: -1} if view & 1 else {view: 1})


def weighted(addends: Iterable[tuple[Any, Sum]]) -> Sum:
    """Return the total of several sums, each multiplied by the weight that it is paired with."""
    terms: dict[View, Any] = {}
    total = error = 0
    rounds = False
    for weight, addend in addends:
        for view, coefficient in addend.terms.items():
            terms[view] = terms.get(view, 0) + weight * coefficient
        total += weight * addend.constant
        error += abs(weight) * addend.error
        rounds |= addend.rounds
    return Sum({view: factor for view, factor in terms.items() if factor}, total, error, rounds)
