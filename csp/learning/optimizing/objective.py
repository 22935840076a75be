"""The cost as one variable of the engine, so that "better than the best so far" is just a bound on that variable."""

from __future__ import annotations

from fractions import Fraction
from math import ceil, floor, gcd, inf, nextafter
from operator import sub
from typing import Any

from csp.learning.engine.literals import TRUE, ZERO, Literal, View, at_most, negation
from csp.learning.engine.origins import Implicit
from csp.learning.translation.compile import Compiler
from csp.learning.translation.encoder import Encoder
from csp.learning.translation.rounding import number_of, rounded
from csp.learning.translation.sums import Sum, constant
from csp.model.arithmetic import NotArithmetic, exact

#: Costs that differ by rounding alone count as equal, if that is less than this share of any step in the cost.
_NEGLIGIBLE = Fraction(1, 10**6)


class CostVariable:
    """The cost to minimize, represented as an integer variable of the propagation engine.

    The cost is `view` times a unit, plus a constant. If the cost cannot be translated, `view` is the constant 0.
    """

    def __init__(self, compiler: Compiler) -> None:
        encoder = compiler.encoder
        encoder.engine.origin = compiler.network.objective or Implicit.COST
        self.view: View = ZERO
        self.is_exact = False  # whether an assignment's least value of `view` gives its cost without rounding
        self._total: Sum | None = None
        try:
            self._total = total = _cost_as_sum(compiler)
        except NotArithmetic:
            return
        scale = Sum(total.terms).denominator()
        whole = Sum(total.terms).in_whole_numbers(scale)
        divisor = gcd(*whole.terms.values()) or 1
        self._unit = Fraction(divisor, scale)
        self.view = encoder.as_view(Sum({view: factor // divisor for view, factor in whole.terms.items()}))
        is_negligible = total.error and total.error < _NEGLIGIBLE * _finest_step(encoder, total)
        self._margin = -total.error if is_negligible else total.error
        self.is_exact = not total.error
        for view, factor in [*total.terms.items(), (self.view & ~1, -1 if self.view & 1 else 1)]:  # cheap values first
            encoder.trail.last_value[view >> 1] = encoder.trail.lower[view] if factor > 0 else encoder.trail.upper(view)

    def better_than(self, cost: Any) -> Literal:
        """Return the upper bound, as a literal, that a solution must meet to cost less than `cost`."""
        if self._total is None:
            return TRUE
        room = (exact(cost) + self._margin - self._total.constant) / self._unit
        return at_most(self.view, ceil(room) - 1)

    def least_cost(self, lower: int) -> Any:
        """Convert `lower`, a lower bound on the engine's integer cost variable, to the model's own cost units."""
        if self._total is None:
            return -inf
        return _rounded_down(Fraction(lower * self._unit + self._total.constant - exact(self._total.error)))


def _rounded_down(number: Fraction) -> float:
    """Convert a fraction to an int or a float, rounding down if it cannot be held exactly.

    The result is an int if the number is whole, or too large for a float's decimals.
    """
    if number.denominator == 1 or abs(number) > 2**53:
        return floor(number)
    nearest = float(number)
    return nearest if nearest <= number else nextafter(nearest, -inf)


def _cost_as_sum(compiler: Compiler) -> Sum:
    network, encoder = compiler.network, compiler.encoder
    if network.objective:
        return compiler.number(network.objective.constraint)[0].times(network.objective.sign)
    total = constant(0)
    for rule, penalty in network.preferences:
        encoder.engine.checkpoint()
        is_kept = encoder.new_truth()
        compiler.demand(rule, network.scope(rule), is_kept)
        encoder.engine.origin = Implicit.COST
        price = number_of(penalty)
        paid = encoder.as_number(negation(is_kept)).times(price.constant)._replace(rounds=price.rounds)
        total = rounded(encoder, total.plus(paid), [total, paid])
    return total


def _finest_step(encoder: Encoder, total: Sum) -> Any:
    steps = []
    for view, factor in total.terms.items():
        values = encoder.values(view)
        gap = 1 if isinstance(values, range) else min(map(sub, values[1:], values), default=1)
        steps.append(abs(factor) * gap)
    return min(steps, default=1)


def cost_terms(encoder: Encoder, cost: View) -> list[View]:
    """Return the variables whose weighted sum makes up the cost.

    Each of these terms is a view (a variable or its negative) that raises the cost as it rises.

    The terms are read from inequalities that say that the cost is at least a weighted sum. A term that is itself such a
    sum is taken apart.
    """
    addends: dict[View, list[list[View]]] = {}  # for a view, the views of each inequality that bounds it below
    for total in encoder.inequalities:
        views = [view ^ (factor < 0) for view, factor in total.terms.items()]
        for view, factor in zip(views, total.terms.values()):
            if abs(factor) == 1:
                addends.setdefault(view ^ 1, []).append(views)
    terms = []
    seen = {cost >> 1}
    waiting = [cost]
    for view in waiting:
        sums = [[each for each in views if each >> 1 not in seen] for views in addends.get(view, ())]
        sums = [views for views in sums if views]
        if len(sums) == 1 and encoder.trail.at_root[view] + encoder.trail.at_root[view ^ 1] < -1:
            seen.update(each >> 1 for each in sums[0])
            waiting += sums[0]
        else:
            terms.append(view)
    return terms
