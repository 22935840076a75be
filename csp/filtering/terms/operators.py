"""Terms made of other terms: products, maxima and minima, and comparisons.

A *truth* is a term that is 0 for false or 1 for true.
"""

from __future__ import annotations

from collections.abc import Sequence
from math import inf

from csp.filtering.terms.term import NOTHING, Bounds, Number, Term


class ProductTerm(Term):
    """A term that is the product of two other terms."""

    def __init__(self, left: Term, right: Term) -> None:
        self._consists_of((left, right))

    def bounds(self, masks: list[int]) -> Bounds:
        left = self.parts[0].bounds(masks)
        right = self.parts[1].bounds(masks)
        if left[0] > left[1] or right[0] > right[1]:
            return NOTHING
        corners = [a * b for a in left for b in right]
        return min(corners), max(corners)

    def narrow(self, masks: list[int], low: Number, high: Number) -> bool:
        least, most = self.bounds(masks)
        low = max(low, least)
        high = min(high, most)
        if low > high:
            return False
        for term, other in (self.parts, self.parts[::-1]):
            divisors = other.bounds(masks)
            can_divide = divisors[0] <= divisors[1] and not divisors[0] <= 0 <= divisors[1]
            if term.places and can_divide:
                rounded_up = [-(-end // divisor) for end in (low, high) for divisor in divisors]
                rounded_down = [end // divisor for end in (low, high) for divisor in divisors]
                if not term.narrow(masks, min(rounded_up), max(rounded_down)):
                    return False
        return True


class Extreme(Term):
    """A term that is the maximum of other terms if `largest` is true, and otherwise their minimum.

    On terms that are 0 or 1, the maximum is `or` and the minimum is `and`. Also, `abs(x)` is `max(x, -x)`.
    """

    def __init__(self, parts: Sequence[Term], largest: bool) -> None:
        self.largest = largest
        self._consists_of(parts)

    def bounds(self, masks: list[int]) -> Bounds:
        lows, highs = zip(*[part.bounds(masks) for part in self.parts])
        if inf in lows:
            return NOTHING
        return (max(lows), max(highs)) if self.largest else (min(lows), min(highs))

    def narrow(self, masks: list[int], low: Number, high: Number) -> bool:
        """Remove the values that would put the maximum or minimum outside low..high.

        Returns False if the term cannot lie in that range at all.

        For a maximum, `high` must hold for all the operands and `low` for at least one. A minimum is the reverse.
        """
        for_all = (-inf, high) if self.largest else (low, inf)
        for_one = (low, inf) if self.largest else (-inf, high)
        if not all(part.narrow(masks, *for_all) for part in self.parts):
            return False
        return self._narrow_to_any(masks, (part.narrow(masks, *for_one) for part in self.parts))


class AtMost(Term):
    """A term for the comparison `term <= most`, which is 1 where that holds and 0 where it does not.

    It can be 1 only if `term <= most`, and 0 only if `term >= beyond`. As a rule `beyond` is `most + 1`. Where rounding
    may decide the comparison, the two ranges overlap.
    """

    def __init__(self, term: Term, most: Number, beyond: Number) -> None:
        self.term = term
        self.most = most
        self.beyond = beyond
        self.places = term.places
        self.partial = term.partial

    def bounds(self, masks: list[int]) -> Bounds:
        low, high = self.term.bounds(masks)
        return (int(high < self.beyond), int(low <= self.most)) if low <= high else NOTHING

    def narrow(self, masks: list[int], low: Number, high: Number) -> bool:
        if low <= 1 <= high:
            return low <= 0 or self.term.narrow(masks, -inf, self.most)
        return low <= 0 <= high and self.term.narrow(masks, self.beyond, inf)
