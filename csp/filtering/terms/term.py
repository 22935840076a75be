"""The base class of arithmetic terms, and the simplest term, which depends on a single variable.

A *term* is a whole number that depends on some variables. Their domains are given to it as a list of bit masks, and the
*place* of a variable is its index in that list.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence
from itertools import compress
from math import inf
from typing import Any

from csp.model.values import mask_of

Number = Any  # whole, or infinite as a bound
Bounds = tuple[Number, Number]
NOTHING: Bounds = (inf, -inf)  # the bounds of a term that has no value, as when it divides by zero
REMEMBERED = 1024  # answers that a term caches at most, so that a long search does not fill memory
_VALUES_PER_ANSWER = 1000  # a bit mask of this many values takes as much memory as one more cached answer


class Term(ABC):
    """An integer-valued expression that can compute its bounds, and narrow the domains of its variables."""

    places: Sequence[int] = ()
    parts: Sequence[Term] = ()  # the terms that it is made of
    partial = False  # whether the term is undefined for some values of its variables

    @abstractmethod
    def bounds(self, masks: list[int]) -> Bounds:
        """Return a lower and an upper bound on the term's value, given the domains as bit masks."""

    @abstractmethod
    def narrow(self, masks: list[int], low: Number, high: Number) -> bool:
        """Remove from the domains in `masks` values that would put the term outside low..high.

        Return False if the term cannot lie in that range at all.
        """

    def _consists_of(self, parts: Sequence[Term]) -> None:
        """Record this expression's sub-expressions, and collect the variables that they use."""
        self.parts = parts
        self.places = list(dict.fromkeys(place for part in parts for place in part.places))
        self.partial = any(part.partial for part in parts)

    def _narrow_to_any(self, masks: list[int], alternatives: Iterable[bool]) -> bool:
        """Filter by an "or": keep each value that at least one of the alternatives allows.

        Returns False if no value is left.

        Drawing the next item of `alternatives` narrows the masks, and gives False if that alternative is impossible.
        """
        places = self.places
        before = [masks[place] for place in places]
        kept = [0] * len(places)
        for is_possible in alternatives:
            for i, place in enumerate(places):
                if is_possible:
                    kept[i] |= masks[place]
                masks[place] = before[i]
            if kept == before:
                return True
        for place, mask in zip(places, kept):
            masks[place] = mask
        return all(kept)


class Numbers(dict[int, Bounds]):
    """The results of a one-variable expression, such as `3*X`, for each value of the variable.

    Each result is a number, or None. As a dict, it maps a bit mask of values to the least and the greatest of their
    numbers.
    """

    def __init__(self, by_position: Sequence[Number]) -> None:
        self.by_position = by_position
        self.distinct: Sequence[Number]  # in rising order
        if isinstance(by_position, range):
            self.distinct = by_position if by_position.step > 0 else by_position[::-1]
            self.partial = False
        else:
            self.distinct = sorted({number for number in by_position if number is not None})
            self.partial = None in by_position
        self._is_rising = by_position == self.distinct
        self._is_falling = by_position[::-1] == self.distinct
        self._masks: dict[tuple[int, int], int] = {}  # the answers of `within`, by their slice of `distinct`

    def __missing__(self, mask: int) -> Bounds:
        if mask and (self._is_rising or self._is_falling):
            first = (mask & -mask).bit_length() - 1
            last = mask.bit_length() - 1
            found = [self.by_position[first], self.by_position[last]]
        else:
            is_left = map(int, bin(mask)[:1:-1])
            found = [number for number in compress(self.by_position, is_left) if number is not None]
        if len(self) * (1 + len(self.by_position) // _VALUES_PER_ANSWER) >= REMEMBERED:
            self.clear()
        self[mask] = bounds = (min(found), max(found)) if found else NOTHING
        return bounds

    def within(self, low: Number, high: Number) -> int:
        """Return the variable's values for which the expression's result lies in low..high, as a bit mask."""
        start = bisect_left(self.distinct, low)
        end = bisect_right(self.distinct, high)
        count = len(self.by_position)
        if self._is_rising:
            return ((1 << end) - 1) & -(1 << start)
        if self._is_falling:
            return ((1 << count - start) - 1) & -(1 << count - end)
        if (start, end) not in self._masks:
            if len(self._masks) >= REMEMBERED:
                self._masks.clear()
            inside = (i for i, number in enumerate(self.by_position) if number is not None and low <= number <= high)
            self._masks[start, end] = mask_of(inside, count)
        return self._masks[start, end]

    def times(self, factor: int) -> Numbers:
        """Return a table in which each number is multiplied by the factor."""
        numbers = self.by_position
        if isinstance(numbers, range) and factor:
            return Numbers(range(numbers.start * factor, numbers.stop * factor, numbers.step * factor))
        return Numbers([None if number is None else number * factor for number in numbers])

    def plus(self, other: Numbers) -> Numbers:
        """Return the sum of two tables for the same domain, value by value."""
        pairs = zip(self.by_position, other.by_position)
        return Numbers([None if None in pair else sum(pair) for pair in pairs])


class Single(Term):
    """A term that depends on a single variable, such as `3*X`, `X == 2` or `[5, 9, 2][X]`."""

    def __init__(self, place: int, numbers: Numbers) -> None:
        self.place = place
        self.places = (place,)
        self.numbers = numbers
        self.partial = numbers.partial

    def bounds(self, masks: list[int]) -> Bounds:
        return self.numbers[masks[self.place]]

    def narrow(self, masks: list[int], low: Number, high: Number) -> bool:
        masks[self.place] &= self.numbers.within(low, high)
        return masks[self.place] != 0
