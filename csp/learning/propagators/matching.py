"""All-different on values: if n variables have only n values between them, no other variable may take those.

Such a group is called a *Hall set*.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import reduce
from operator import or_

from csp.filtering.constraints.all_different import match, narrow_by_matching
from csp.learning.engine.literals import Literal, negation
from csp.learning.engine.trail import Trail
from csp.learning.propagators.base import OptionalPropagator
from csp.model.values import bits


class HallSets(OptionalPropagator):
    """An all-different propagator that sees groups: if x and y can only be 1 or 5, no other variable may be either.

    In general, n values are reserved for any n variables that have only those values left. `choices` has, for each
    variable and each of its values, a bit that stands for the value and the literal `x == v`. Separate clauses must
    remove the value of a decided variable from the other variables.
    """

    def __init__(self, choices: Sequence[Sequence[tuple[int, Literal]]], condition: Literal) -> None:
        self._choices = [[(bit, *negation(literal)) for bit, literal in own] for own in choices]
        self.condition = condition
        self.effort = 10 + sum(map(len, choices)) // 4

    def wakes_on(self) -> Iterable[int]:
        return [view for own in self._choices for _, view, _ in own]

    def propagate(self, trail: Trail) -> None:
        lower = trail.lower
        masks = [sum([bit for bit, view, bound in own if lower[view] < bound]) for own in self._choices]
        owner, too_many = match(masks, range(len(masks)))
        if too_many:
            self.fail(self._confined(masks, too_many))
        reasons: dict[int, list[Literal]] = {}
        for own, old, new in zip(self._choices, masks, narrow_by_matching(masks) or masks):
            for bit, view, bound in own if old != new else ():
                if bit & old & ~new:
                    if bit not in reasons:
                        reasons[bit] = self._confined(masks, _hall_set(bit, owner, masks))
                    self.deduce(trail, (view, bound), reasons[bit])

    def _confined(self, masks: list[int], variables: list[int]) -> list[Literal]:
        """Return the facts that confine a group of variables to the values that the group has left.

        The facts keep each of the variables from every value that none of them has left.
        """
        inside = reduce(or_, map(masks.__getitem__, variables))
        return [(view, bound) for each in variables for bit, view, bound in self._choices[each] if not bit & inside]


class HallSetsAtRoot(HallSets):
    """A `HallSets` propagator that runs only while nothing is assumed, where a deduction needs no reason."""

    def run(self, trail: Trail) -> None:
        if not trail.starts:
            super().run(trail)


def _hall_set(value: int, owner: dict[int, int], masks: list[int]) -> list[int]:
    """Return a Hall set: a group of n variables that have only n values left between them.

    `value` is one of those values. The group is the variable that the matching `owner` gives that value to, the owners
    of that variable's other values, and so on.
    """
    variables = [owner[value]]
    reached = value
    for variable in variables:
        variables += [owner[bit] for bit in bits(masks[variable] & ~reached)]
        reached |= masks[variable]
    return variables
