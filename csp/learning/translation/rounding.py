"""Sums with fractions. The engine has only whole numbers, and Python rounds where it computes with floats.

A sum carries a bound on that rounding, and a comparison leaves that much room. So no solution is lost. What is let
through wrongly is caught when the solution is checked against `holds`.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from decimal import getcontext
from fractions import Fraction
from math import ceil, floor, lcm
from typing import Any

from csp.learning.engine.literals import Literal, negation
from csp.learning.translation.encoder import Encoder
from csp.learning.translation.sums import Sum
from csp.model.arithmetic import exact

_EXACT_BELOW = 2**53  # a float has so many significant steps
_SMALLEST = Fraction(1, 2**1074)  # the float nearest to 0


def number_of(value: Any) -> Sum:
    """Raises `NotArithmetic` for anything but a finite number."""
    return Sum({}, exact(value), rounds=not isinstance(value, (int, Fraction)))


def magnitude(encoder: Encoder, number: Sum) -> Any:
    least, most = encoder.bounds(number)
    return max(most, -least) + number.error


def rounded(encoder: Encoder, result: Sum, operands: Sequence[Sum]) -> Sum:
    """The result of one operation, with the rounding of that operation and of its operands added to its error."""
    if not any(each.rounds for each in (result, *operands)):
        return result
    numbers = [(magnitude(encoder, each), each.denominator()) for each in (result, *operands)]
    digits = getcontext().prec  # of a Decimal
    if not result.error and all(
        not steps & (steps - 1) and size * steps < min(_EXACT_BELOW, 10**digits // steps**3) for size, steps in numbers
    ):
        return result._replace(rounds=True)
    precision = max(Fraction(4, _EXACT_BELOW), Fraction(20, 10**digits))
    error = precision * sum(size for size, _ in numbers) + _SMALLEST
    return result._replace(error=result.error + error, rounds=True)


def in_whole_numbers(numbers: Sequence[Sum], function: Callable[[list[Sum]], Sum]) -> Sum:
    """For a function that picks one of the numbers, or its negative, and so can be computed on any scale."""
    scale = lcm(*(number.denominator() for number in numbers))
    result = function([number.in_whole_numbers(scale) for number in numbers])
    if scale > 1:
        result = result.times(Fraction(1, scale))
    return result._replace(error=max(each.error for each in numbers), rounds=any(each.rounds for each in numbers))


def _at_most_zero(difference: Sum, strictly: bool, margin: Any) -> Sum:
    """A sum of whole numbers that is at most 0 just if the difference is at most the margin, or strictly less."""
    scale = Sum(difference.terms).denominator()
    room = (margin - difference.constant) * scale
    return Sum(difference.terms).in_whole_numbers(scale).shifted(1 - ceil(room) if strictly else -floor(room))


def demand_comparison(encoder: Encoder, difference: Sum, relation: str, when: Literal) -> None:
    """The difference stands in the relation to 0."""
    if relation in (">", ">="):
        demand_comparison(encoder, difference.times(-1), relation.replace(">", "<"), when)
    elif relation in ("<", "<="):
        encoder.demand_at_most_zero(_at_most_zero(difference, relation == "<", difference.error), when)
    elif not difference.error:
        whole = difference.in_whole_numbers(difference.denominator())
        (encoder.demand_zero if relation == "==" else encoder.demand_not_zero)(whole, when)
    elif relation == "==":
        demand_comparison(encoder, difference, "<=", when)
        demand_comparison(encoder, difference, ">=", when)


def truth_of_comparison(encoder: Encoder, difference: Sum, relation: str) -> Literal:
    if relation in (">", ">=", "!="):
        return negation(truth_of_comparison(encoder, difference, _OPPOSITES[relation]))
    if difference.error:  # within the error it may be either
        truth = encoder.new_truth()
        demand_comparison(encoder, difference, relation, truth)
        demand_comparison(encoder, difference, _OPPOSITES[relation], negation(truth))
        return truth
    if relation == "==":
        return encoder.is_zero(difference.in_whole_numbers(difference.denominator()))
    return encoder.is_at_most_zero(_at_most_zero(difference, relation == "<", 0))


_OPPOSITES = {"<": ">=", "<=": ">", "==": "!=", "!=": "==", ">": "<=", ">=": "<"}
