"""A weighted sum of variables, as the compiler passes it around."""

from __future__ import annotations

from collections.abc import Iterable
from math import lcm
from typing import Any, NamedTuple

from csp.learning.engine.literals import View


class Sum(NamedTuple):
    """Its numbers are exact. If Python would compute it in floating point, that may be off by up to `error`."""

    terms: dict[View, Any]  # for the plain view of each variable, a coefficient that is not 0
    constant: Any = 0
    error: Any = 0
    rounds: bool = False  # whether Python holds it as a float or a Decimal

    def times(self, factor: Any) -> Sum:
        terms = {view: coefficient * factor for view, coefficient in self.terms.items()} if factor else {}
        return Sum(terms, self.constant * factor, self.error * abs(factor), self.rounds)

    def plus(self, other: Sum) -> Sum:
        return weighted([(1, self), (1, other)])

    def minus(self, other: Sum) -> Sum:
        return weighted([(1, self), (-1, other)])

    def shifted(self, amount: Any) -> Sum:
        return Sum(self.terms, self.constant + amount, self.error, self.rounds)

    def denominator(self) -> int:
        return lcm(self.constant.denominator, *(coefficient.denominator for coefficient in self.terms.values()))

    def in_whole_numbers(self, scale: int) -> Sum:
        """Times a multiple of its `denominator`, and without its error."""
        return Sum({view: int(factor * scale) for view, factor in self.terms.items()}, int(self.constant * scale))


def constant(number: Any) -> Sum:
    return Sum({}, number)


def of_view(view: View) -> Sum:
    return Sum({view ^ 1: -1} if view & 1 else {view: 1})


def weighted(addends: Iterable[tuple[Any, Sum]]) -> Sum:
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
