"""What every term can do, and the simplest one: a number for each value of one variable."""

from __future__ import annotations

from abc import ABC, abstractmethod
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence
from itertools import compress
from math import inf
from typing import Any

from csp.model.values import mask_of

Number = Any  # whole or not
Bounds = tuple[Number, Number]
NOTHING: Bounds = (inf, -inf)  # the bounds of a term that has no value, as when it divides by zero
REMEMBERED = 1024  # answers for each term, which keeps a long search from filling memory


class Term(ABC):
    """A number that depends on some variables, which are known by their `places` in a list of masks."""

    places: Sequence[int] = ()
    whole = True  # whether it is always a whole number
    partial = False  # whether it may have no value

    @abstractmethod
    def bounds(self, masks: list[int]) -> Bounds:
        """No value that it can take is outside these."""

    @abstractmethod
    def narrow(self, masks: list[int], low: Number, high: Number) -> bool:
        """Remove values with which it cannot lie in low..high. False means that it cannot at all."""

    def _consists_of(self, parts: Sequence[Term]) -> None:
        self.places = list(dict.fromkeys(place for part in parts for place in part.places))
        self.whole, self.partial = all(part.whole for part in parts), any(part.partial for part in parts)

    def _narrow_to_any(self, masks: list[int], ways: Iterable[bool]) -> bool:
        """Keep what at least one way leaves. Each way narrows the masks when it is drawn, and says if it holds."""
        places = self.places
        before, kept = [masks[place] for place in places], [0] * len(places)
        for holds in ways:
            for i, place in enumerate(places):
                if holds:
                    kept[i] |= masks[place]
                masks[place] = before[i]
            if kept == before:
                return True
        for place, mask in zip(places, kept):
            masks[place] = mask
        return all(kept)


class Costs(dict[int, Bounds]):
    """A number, or None, for each value of a domain. Maps a mask to the bounds of the numbers in it."""

    def __init__(self, numbers: Sequence[Number]) -> None:
        self.numbers = numbers
        if isinstance(numbers, range):
            self.levels: Sequence[Number] = numbers if numbers.step > 0 else numbers[::-1]
        else:
            self.levels = sorted({number for number in numbers if number is not None})
        self.whole = isinstance(numbers, range) or all(isinstance(each, int) for each in numbers if each is not None)
        self.partial = not isinstance(numbers, range) and None in numbers
        self._rising, self._falling = numbers == self.levels, numbers[::-1] == self.levels
        self._within: dict[tuple[int, int], int] = {}

    def __missing__(self, mask: int) -> Bounds:
        if mask and (self._rising or self._falling):
            found = [self.numbers[(mask & -mask).bit_length() - 1], self.numbers[mask.bit_length() - 1]]
        else:
            found = [each for each in compress(self.numbers, map(int, bin(mask)[:1:-1])) if each is not None]
        if len(self) * (1 + len(self.numbers) // 1000) >= REMEMBERED:
            self.clear()
        self[mask] = bounds = (min(found), max(found)) if found else NOTHING
        return bounds

    def within(self, low: Number, high: Number) -> int:
        """The mask of the values whose numbers lie in low..high."""
        start, end, count = bisect_left(self.levels, low), bisect_right(self.levels, high), len(self.numbers)
        if self._rising:
            return ((1 << end) - 1) & -(1 << start)
        if self._falling:
            return ((1 << count - start) - 1) & -(1 << count - end)
        if (start, end) not in self._within:
            if len(self._within) >= REMEMBERED:
                self._within.clear()
            inside = (i for i, each in enumerate(self.numbers) if each is not None and low <= each <= high)
            self._within[start, end] = mask_of(inside, count)
        return self._within[start, end]


class Single(Term):
    """Anything that depends on one variable alone: `3*X`, `X == 2`, `[5, 9, 2][X]`."""

    def __init__(self, place: int, costs: Costs) -> None:
        self.place, self.places, self.costs = place, (place,), costs
        self.whole, self.partial = costs.whole, costs.partial

    def bounds(self, masks: list[int]) -> Bounds:
        return self.costs[masks[self.place]]

    def narrow(self, masks: list[int], low: Number, high: Number) -> bool:
        masks[self.place] &= self.costs.within(low, high)
        return masks[self.place] != 0


def rounding(term: Term, masks: list[int]) -> Number:
    """More than rounding can have moved the term by, while its variables stay within these masks."""
    if term.whole:
        return 0
    parts = getattr(term, "parts", ())
    sizes = [abs(bound) for each in (term, *parts) for bound in each.bounds(masks) if abs(bound) < inf]
    return 1e-12 * sum(sizes) + sum(rounding(part, masks) for part in parts)
