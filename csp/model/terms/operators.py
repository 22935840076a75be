"""Terms made of other terms: products, extremes and comparisons. A truth is a term that is 0 or 1."""

from __future__ import annotations

from collections.abc import Sequence
from math import inf

from csp.model.terms.term import NOTHING, Bounds, Number, Term


class Product(Term):
    def __init__(self, left: Term, right: Term) -> None:
        self.parts = (left, right)
        self._consists_of(self.parts)

    def bounds(self, masks: list[int]) -> Bounds:
        left, right = self.parts[0].bounds(masks), self.parts[1].bounds(masks)
        if left[0] > left[1] or right[0] > right[1]:
            return NOTHING
        corners = [a * b for a in left for b in right]
        return min(corners), max(corners)

    def narrow(self, masks: list[int], low: Number, high: Number) -> bool:
        least, most = self.bounds(masks)
        low, high = max(low, least), min(high, most)
        if low > high:
            return False
        for term, other in (self.parts, self.parts[::-1]):
            factors = other.bounds(masks)
            if term.places and factors[0] <= factors[1] and not factors[0] <= 0 <= factors[1]:
                if self.whole:
                    lows = [-(-end // factor) for end in (low, high) for factor in factors]
                    highs = [end // factor for end in (low, high) for factor in factors]
                else:
                    quotients = [end / factor for end in (low, high) for factor in factors]
                    lows, highs = ([each + sign * abs(each) for each in quotients] for sign in (-1e-12, 1e-12))
                if not term.narrow(masks, min(lows), max(highs)):
                    return False
        return True


class Extreme(Term):
    """`max` or `min`. Of truths they are `or` and `and`, and `abs(x)` is `max(x, -x)`."""

    def __init__(self, parts: Sequence[Term], largest: bool) -> None:
        self.parts, self.largest = parts, largest
        self._consists_of(parts)

    def bounds(self, masks: list[int]) -> Bounds:
        lows, highs = zip(*[part.bounds(masks) for part in self.parts])
        return NOTHING if inf in lows else (max(lows), max(highs)) if self.largest else (min(lows), min(highs))

    def narrow(self, masks: list[int], low: Number, high: Number) -> bool:
        """One limit holds for all the parts, and the other for at least one."""
        every, some = ((-inf, high), (low, inf)) if self.largest else ((low, inf), (-inf, high))
        if not all(part.narrow(masks, *every) for part in self.parts):
            return False
        return self._narrow_to_any(masks, (part.narrow(masks, *some) for part in self.parts))


class AtMost(Term):
    """The truth of `term <= most`. It is false only from `beyond` on: the next whole number, or for rounding less."""

    def __init__(self, term: Term, most: Number, beyond: Number) -> None:
        self.term, self.most, self.beyond = term, most, beyond
        self.places, self.partial = term.places, term.partial

    def bounds(self, masks: list[int]) -> Bounds:
        low, high = self.term.bounds(masks)
        return (int(high < self.beyond), int(low <= self.most)) if low <= high else NOTHING

    def narrow(self, masks: list[int], low: Number, high: Number) -> bool:
        if low <= 1 <= high:
            return low <= 0 or self.term.narrow(masks, -inf, self.most)
        return low <= 0 <= high and self.term.narrow(masks, self.beyond, inf)
