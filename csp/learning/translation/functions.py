"""Translating functions of whole numbers: maximum, absolute value, product, division and list look-up.

Each function returns its result as a weighted sum, and adds the constraints that tie the result to the arguments.
"""

from __future__ import annotations

from collections.abc import Sequence

from csp.learning.engine.literals import TRUE, View, negation
from csp.learning.propagators.one_of import AtLeastOneOf
from csp.learning.propagators.power import Power
from csp.learning.propagators.product import Product
from csp.learning.translation.encoder import Encoder
from csp.learning.translation.logic import FEW_VALUES
from csp.learning.translation.sums import Sum, constant, of_view
from csp.learning.translation.tables import demand_lookup

_FEW_CASES = 12  # if a factor has at most this many values, a product gets a linear equation for each value
_FEW_PAIRS = 1000  # with at most this many pairs of index and result, a look-up among variables removes single values


def maximum(encoder: Encoder, items: Sequence[Sum]) -> Sum:
    """Return a new variable that is constrained to equal the greatest of the items.

    The variable is given as a `Sum` of one term.
    """
    least, most = map(max, zip(*map(encoder.bounds, items)))
    result = encoder.new_integer(least, most)
    demand_maximum(encoder, result, items)
    return of_view(result)


def demand_maximum(encoder: Encoder, result: View, items: Sequence[Sum]) -> None:
    """Add the constraint that `result` equals the greatest of the items."""
    for item in items:
        encoder.demand_at_most_zero(item.minus(of_view(result)))
    candidates = [(TRUE, *encoder.as_shifted_view(item.times(-1))) for item in items]
    encoder.engine.add_propagator(AtLeastOneOf(result ^ 1, candidates))


def absolute(encoder: Encoder, number: Sum) -> Sum:
    """Return a linear expression that is constrained to equal the absolute value of `number`."""
    least, most = encoder.bounds(number)
    if least >= 0 or most <= 0:
        return number if least >= 0 else number.times(-1)
    result = of_view(encoder.new_integer(0, max(most, -least)))
    is_negative = encoder.is_at_most_zero(number.shifted(1))
    for signed, when in ((number, negation(is_negative)), (number.times(-1), is_negative)):
        encoder.demand_at_most_zero(signed.minus(result))
        encoder.demand_at_most_zero(result.minus(signed), when)
    return result


def product(encoder: Encoder, x: Sum, y: Sum) -> Sum:
    """Return a linear expression that stands for x times y, adding the variables and constraints that this needs."""
    x, y = sorted((x, y), key=lambda factor: _width(encoder, factor))
    if _width(encoder, x) == 0:
        return y.times(encoder.bounds(x)[0])
    if x == y and _width(encoder, x) < FEW_VALUES:
        view = encoder.as_view(x)
        return lookup(encoder, view, {value: value * value for value in encoder.values(view)})
    corners = [a * b for a in encoder.bounds(x) for b in encoder.bounds(y)]
    result = of_view(encoder.new_integer(max(min(corners), 0) if x == y else min(corners), max(corners)))
    if _width(encoder, x) < _FEW_CASES:
        view = encoder.as_view(x)
        for value in encoder.values(view):
            encoder.demand_zero(result.minus(y.times(value)), encoder.equals(view, value))
    sizes = [encoder.as_view(absolute(encoder, number)) for number in (x, y, result)]
    if x == y:  # a product would not take the square root
        encoder.engine.add_propagator(Power(sizes[0], encoder.new_integer(2, 2), sizes[2], TRUE))
        return result
    encoder.engine.add_propagator(Product(*sizes))
    for x_sign in (1, -1):
        for y_sign in (1, -1):
            has_signs = [encoder.is_at_most_zero(x.times(-x_sign)), encoder.is_at_most_zero(y.times(-y_sign))]
            encoder.forbid([*has_signs, negation(encoder.is_at_most_zero(result.times(-x_sign * y_sign)))])
    return result


def _width(encoder: Encoder, number: Sum) -> int:
    least, most = encoder.bounds(number)
    return int(most - least)


def quotient_and_remainder(encoder: Encoder, x: Sum, y: Sum, toward_zero: bool = False) -> tuple[Sum, Sum]:
    """Return the quotient and the remainder of x divided by y, rounded as by `divmod` or else toward zero.

    Where y is 0, the division is not enforced, and the results mean nothing.
    """
    x_least, x_most = encoder.bounds(x)
    y_least, y_most = encoder.bounds(y)
    size = max(x_most, -x_least)
    y_size = max(y_most, -y_least, 1)
    if x_least >= 0 and y_least > 0:
        quotient = of_view(encoder.new_integer(x_least // y_most, x_most // y_least))
        remainder = of_view(encoder.new_integer(0, min(y_most - 1, x_most)))
    else:
        quotient = of_view(encoder.new_integer(-size, size))
        remainder = of_view(encoder.new_integer(1 - y_size, y_size - 1))
    is_defined = negation(encoder.is_zero(y))
    encoder.demand_zero(product(encoder, quotient, y).plus(remainder).minus(x), is_defined)
    encoder.demand_at_most_zero(absolute(encoder, remainder).minus(absolute(encoder, y)).shifted(1), is_defined)
    leader = x if toward_zero else y  # the remainder has the sign of this operand
    for sign in (1, -1):
        encoder.demand_at_most_zero(remainder.times(sign), encoder.is_at_most_zero(leader.times(sign)))
    return quotient, remainder


def lookup(encoder: Encoder, index: View, table: dict[int, int]) -> Sum:
    """Return a linear expression for `table[index]`, where the table holds constants and `index` is a variable.

    The variable `index` must be one of the table's keys.
    """
    numbers = set(table.values())
    if len(numbers) == 1:
        return constant(*numbers)
    if len(numbers) == 2:
        low, high = sorted(numbers)
        is_high = encoder.is_in(index, [key for key in table if table[key] == high])
        return encoder.as_number(is_high).times(high - low).shifted(low)
    result = encoder.new_choice(numbers)
    demand_lookup(encoder, result, index, table)
    return of_view(result)


def element(encoder: Encoder, index: View, items: dict[int, Sum]) -> Sum:
    """Return a linear expression that stands for `items[index]`, where the items may contain variables.

    The variable `index` must be one of the keys of `items`.
    """
    if not any(item.terms for item in items.values()):
        return lookup(encoder, index, {key: item.constant for key, item in items.items()})
    lows, highs = zip(*map(encoder.bounds, items.values()))
    result = encoder.new_integer(min(lows), max(highs))
    demand_element(encoder, result, index, items)
    return of_view(result)


def demand_element(encoder: Encoder, result: View, index: View, items: dict[int, Sum]) -> None:
    """Add the constraint that `result` equals `items[index]`, where the items may contain variables."""
    candidates = [(encoder.equals(index, key), *encoder.as_shifted_view(item)) for key, item in items.items()]
    passes_values = encoder.has_few_values(result, _FEW_PAIRS // len(items))
    for is_chosen, view, offset in candidates:
        encoder.demand_zero(of_view(view).shifted(offset).minus(of_view(result)), is_chosen)
        for value in encoder.values(result) if passes_values else ():
            has_value = encoder.equals(view, value - offset)
            encoder.forbid([is_chosen, has_value, negation(encoder.equals(result, value))])
            encoder.forbid([is_chosen, negation(has_value), encoder.equals(result, value)])
    if encoder.has_few_values(result, 1):
        return
    encoder.engine.add_propagator(AtLeastOneOf(result, candidates))
    opposites = [(is_chosen, view ^ 1, -offset) for is_chosen, view, offset in candidates]
    encoder.engine.add_propagator(AtLeastOneOf(result ^ 1, opposites))
