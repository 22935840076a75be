"""Subset sums: whether large amounts can still add up to an exact total, which their bounds alone cannot tell."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from math import gcd
from statistics import median_low

from csp.learning.engine.literals import View
from csp.learning.engine.trail import Trail
from csp.learning.propagators.base import OptionalPropagator
from csp.learning.translation.encoder import Encoder

_FEWEST_AMOUNTS = 10  # a sum with fewer different coefficients is left to the search, which soon tries them all
_MOST_BITS = 2**32  # the most bits that one call may shift, which takes about a quarter of a second
_LARGEST_TOTAL = 2**27  # a set of totals up to this takes 16 MB
_BITS_PER_EFFORT = 15_000  # the bits that are shifted in about a microsecond

#: A coefficient, and the most times that it can be added to the total.
Amount = tuple[int, int]


class ReachableSum(OptionalPropagator):
    """A propagator that fails once no choice of values puts a weighted sum between `least` and `most`.

    The coefficients are positive. While the totals are too large to list, the propagator waits for the search to decide
    more.
    """

    def __init__(self, terms: dict[View, int], least: int, most: int) -> None:
        self._terms = terms
        self._least = least
        self._most = most

    def wakes_on(self) -> Iterable[View]:
        return [view ^ side for view in self._terms for side in (0, 1)]

    def run(self, trail: Trail) -> None:
        self.effort = OptionalPropagator.effort  # the cost of a call that is skipped
        super().run(trail)

    def propagate(self, trail: Trail) -> None:
        lower = trail.lower
        taken = sum(factor * lower[view] for view, factor in self._terms.items())
        amounts = [(factor, trail.upper(view) - lower[view]) for view, factor in self._terms.items()]
        parts = _parts(amounts)
        least, most = self._least - taken, self._most - taken
        everything = sum(parts)
        if everything - least < most:  # the parts that are not taken have the smaller total, so test that
            least, most = everything - most, everything - least
        if most > _LARGEST_TOTAL or most * len(parts) > _MOST_BITS:
            return
        self.effort = len(amounts) + max(most, 0) * len(parts) // _BITS_PER_EFFORT
        if not self._can_total(parts, max(least, 0), most):
            self.fail((view, lower[view]) for view in self.wakes_on())

    def _can_total(self, parts: Sequence[int], least: int, most: int) -> bool:
        """Return whether some of the numbers in `parts` add up to a total from `least` to `most`."""
        if most < least:
            return False
        within_most = (2 << most) - 1
        totals = 1  # bit n is set if some of the parts so far add up to n
        for part in parts:
            if totals.bit_length() > least or part > most:
                break
            self.checkpoint()
            totals |= (totals << part) & within_most
        return totals.bit_length() > least


def _parts(amounts: Iterable[Amount]) -> list[int]:
    """Split repeatable numbers into single-use numbers for a subset-sum check: 5 up to 3 times gives [5, 10].

    The list is sorted, and its subsets reach the same totals. A number that can be taken up to 10 times becomes 1, 2, 4
    and 3 times itself.
    """
    parts = []
    for factor, count in amounts:
        times = 1
        while count > 0:
            parts.append(factor * min(times, count))
            count -= times
            times *= 2
    return sorted(parts)


def add_reachable_sums(encoder: Encoder) -> None:
    """Add a subset-sum check for each long weighted sum that must fall within a narrow range.

    The check is a `ReachableSum`. It is added where a sum has many large coefficients, and two inequalities hold it
    within the range.
    """
    trail = encoder.trail
    limits: dict[frozenset[tuple[View, int]], int] = {}  # for the terms of a sum, the most that it may be
    for total in encoder.inequalities:
        if len(total.terms) < _FEWEST_AMOUNTS:
            continue
        divisor = gcd(*total.terms.values())
        terms = {view ^ (factor < 0): abs(factor) // divisor for view, factor in total.terms.items()}
        if len(set(terms.values())) < _FEWEST_AMOUNTS:
            continue
        most = -total.constant // divisor
        key = frozenset(terms.items())
        limits[key] = min(most, limits.get(key, most))
        opposite = frozenset((view ^ 1, factor) for view, factor in terms.items())
        if opposite in limits:
            least = -limits[opposite]
            # A wide range, or a variable with many values such as a cost, fills the gaps between the totals.
            leeway = max(most - least, *(trail.upper(view) - trail.lower[view] for view in terms))
            if leeway < median_low(terms.values()):
                encoder.engine.add_propagator(ReachableSum(terms, least, most))
