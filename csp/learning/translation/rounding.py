"""Translating sums with fractions, although the engine has only whole numbers and Python rounds its floats.

A sum carries a bound on Python's rounding error, and a comparison leaves that much room. So no solution is lost. An
assignment that is wrongly allowed is caught when the solution is checked against `holds`.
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

_EXACT_BELOW = 2**53  # a float holds every whole number below this exactly
_SMALLEST = Fraction(1, 2**1074)  # the float nearest to 0


def number_of(value: Any) -> Sum:
    """Return a Python number as an exact constant `Sum`. Raises `NotArithmetic` for anything but a finite number."""
    return Sum({}, exact(value), rounds=not isinstance(value, (int, Fraction)))


def magnitude(encoder: Encoder, number: Sum) -> Any:
    """Return the greatest absolute value that a sum can have, including its rounding error."""
    least, most = encoder.bounds(number)
    return max(most, -least) + number.error


def rounded(encoder: Encoder, result: Sum, operands: Sequence[Sum]) -> Sum:
    """Return the result of an arithmetic operation, with its error margin widened to allow for rounding.

    The margin is the sum's `error`. It covers Python's rounding of the operation and of its operands.
    """
    if not any(each.rounds for each in (result, *operands)):
        return result
    numbers = [(magnitude(encoder, each), each.denominator()) for each in (result, *operands)]
    digits = getcontext().prec  # the precision of a Decimal
    if not result.error and all(
        not steps & (steps - 1) and size * steps < min(_EXACT_BELOW, 10**digits // steps**3) for size, steps in numbers
    ):
        return result._replace(rounds=True)
    precision = max(Fraction(4, _EXACT_BELOW), Fraction(20, 10**digits))
    error = precision * sum(size for size, _ in numbers) + _SMALLEST
    return result._replace(error=result.error + error, rounds=True)


def in_whole_numbers(numbers: Sequence[Sum], function: Callable[[list[Sum]], Sum]) -> Sum:
    """Apply an integer-only function, such as a maximum, to expressions that contain fractions.

    The expressions in `numbers` are scaled to whole numbers, and the result is scaled back.

    The function must pick one of the numbers or its negative, as `max` and `abs` do, so that the scale does not matter.
    """
    scale = lcm(*(number.denominator() for number in numbers))
    result = function([number.in_whole_numbers(scale) for number in numbers])
    if scale > 1:
        result = result.times(Fraction(1, scale))
    return result._replace(error=max(each.error for each in numbers), rounds=any(each.rounds for each in numbers))


def _at_most_zero(difference: Sum, strictly: bool, margin: Any) -> Sum:
    """Rewrite `difference <= margin` as `total <= 0` with whole coefficients, and return `total`.

    With `strictly`, the comparison is `difference < margin`.
    """
    scale = Sum(difference.terms).denominator()
    room = (margin - difference.constant) * scale
    return Sum(difference.terms).in_whole_numbers(scale).shifted(1 - ceil(room) if strictly else -floor(room))


def demand_comparison(encoder: Encoder, difference: Sum, relation: str, when: Literal) -> None:
    """Add a constraint such as `difference <= 0`, where `relation` gives the comparison operator.

    The constraint applies while the literal `when` is true.
    """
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
    """Return a literal that stands for a comparison such as `difference <= 0`, where `relation` is the operator.

    Where rounding could decide the comparison, the literal may be either true or false.
    """
    if relation in (">", ">=", "!="):
        return negation(truth_of_comparison(encoder, difference, _OPPOSITES[relation]))
    if difference.error:  # within the rounding error, the comparison may be either true or false
        truth = encoder.new_truth()
        demand_comparison(encoder, difference, relation, truth)
        demand_comparison(encoder, difference, _OPPOSITES[relation], negation(truth))
        return truth
    if relation == "==":
        return encoder.is_zero(difference.in_whole_numbers(difference.denominator()))
    return encoder.is_at_most_zero(_at_most_zero(difference, relation == "<", 0))


_OPPOSITES = {"<": ">=", "<=": ">", "==": "!=", "!=": "==", ">": "<=", ">=": "<"}
