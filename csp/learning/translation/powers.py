"""Translating powers of whole numbers, whose base and exponent may both be variables of either sign."""

from __future__ import annotations

from csp.learning.engine.literals import TRUE, Literal, negation
from csp.learning.propagators.power import Power, capped_power
from csp.learning.translation.encoder import Encoder
from csp.learning.translation.functions import absolute, maximum, quotient_and_remainder
from csp.learning.translation.sums import Sum, constant, of_view
from csp.model.arithmetic import NotArithmetic

_MOST_BITS = 100_000  # the size limit for a power without declared bounds; one this large takes a millisecond


def power(encoder: Encoder, base: Sum, exponent: Sum) -> Sum:
    """Return a linear expression that stands for `base ** exponent`, as Python computes it.

    Raises `NotArithmetic` if the power could be a fraction, or is too large.
    """
    least_base, most_base = encoder.bounds(base)
    least_exponent, most_exponent = encoder.bounds(exponent)
    size = max(most_base, -least_base, 1)
    if least_exponent < 0 or (size - 1).bit_length() * most_exponent > _MOST_BITS:
        raise NotArithmetic
    most = size**most_exponent
    result = of_view(encoder.new_integer(-most if least_base < 0 else 0, most))
    demand_power(encoder, result, base, exponent)
    return result


def demand_power(encoder: Encoder, result: Sum, base: Sum, exponent: Sum, when: Literal = TRUE) -> None:
    """Add the constraint `result == base ** exponent`.

    As in MiniZinc, a negative exponent gives 1 divided by the power, rounded toward zero, and forbids a base of 0.
    """
    size = absolute(encoder, base)
    is_base_zero = encoder.is_at_most_zero(size)
    is_inverse = encoder.is_at_most_zero(exponent.shifted(1))
    encoder.forbid([when, is_base_zero, is_inverse])
    is_power_of_zero = encoder.all_of([is_base_zero, negation(encoder.is_at_most_zero(exponent))])
    is_fraction = encoder.all_of([is_inverse, negation(encoder.is_at_most_zero(size.shifted(-1)))])
    vanishes = encoder.any_of([is_power_of_zero, is_fraction])
    encoder.demand_zero(result, encoder.all_of([when, vanishes]))

    # In all other cases the result is plus or minus a power of a base from 1 up, to an exponent from 0 up.
    plain_base = encoder.as_view(_at_least(encoder, size, 1))
    plain_exponent = encoder.as_view(_at_least(encoder, exponent, 0))
    cap = max(*map(abs, encoder.bounds(result)), 1)
    most = capped_power(encoder.trail.upper(plain_base), encoder.trail.upper(plain_exponent), cap)
    magnitude = encoder.new_integer(1, max(most, 1))
    encoder.engine.add_propagator(Power(plain_base, plain_exponent, magnitude, when))
    is_negative = encoder.is_at_most_zero(base.shifted(1))
    if not encoder.trail.is_false(is_negative):
        parity = quotient_and_remainder(encoder, exponent, constant(2))[1]
        is_negative = encoder.all_of([is_negative, negation(encoder.is_zero(parity))])
    for sign, has_sign in ((1, negation(is_negative)), (-1, is_negative)):
        signed = of_view(magnitude).times(sign)
        encoder.demand_at_most_zero(result.times(sign).minus(of_view(magnitude)), when)
        encoder.demand_zero(result.minus(signed), encoder.all_of([when, negation(vanishes), has_sign]))


def _at_least(encoder: Encoder, number: Sum, least: int) -> Sum:
    """Return a linear expression that stands for `max(number, least)`."""
    return number if encoder.bounds(number)[0] >= least else maximum(encoder, [number, constant(least)])
