"""Terms that are known only by trying values."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from itertools import product
from math import prod

from csp.model.terms.term import NOTHING, REMEMBERED, Bounds, Costs, Number, Single, Term
from csp.model.values import Value, Values, bits, size

Function = Callable[..., Number]
MOST_PAIRS = 100_000
_MOST_TRIED = 500  # tuples at a time


def attempt(function: Function, *values: Value) -> Number:
    """None if it divides by zero, or looks outside a list."""
    try:
        return function(*values)
    except ZeroDivisionError:
        return None


class Cases(Term):
    """Another term, or none, for each value of one variable: a row of a table, or an item of `[A, B, C][X]`."""

    def __init__(self, place: int, cases: Sequence[Term | None]) -> None:
        self.place, self._cases = place, {1 << i: case for i, case in enumerate(cases) if case is not None}
        self.parts = list(self._cases.values())
        self._consists_of(self.parts)
        self.places = list(dict.fromkeys([place, *self.places]))
        self.partial |= len(self._cases) < len(cases)
        self._defined = sum(self._cases)
        self._known: dict[tuple[int, ...], Bounds] = {}

    def bounds(self, masks: list[int]) -> Bounds:
        key = tuple([masks[place] for place in self.places])
        if key not in self._known:
            if len(self._known) >= REMEMBERED:
                self._known.clear()
            lows, highs = zip(NOTHING, *[self._cases[bit].bounds(masks) for bit in bits(key[0] & self._defined)])
            self._known[key] = min(lows), max(highs)
        return self._known[key]

    def narrow(self, masks: list[int], low: Number, high: Number) -> bool:
        def ways() -> Iterator[bool]:
            for bit in bits(masks[self.place] & self._defined):
                masks[self.place] = bit
                yield self._cases[bit].narrow(masks, low, high)

        return self._narrow_to_any(masks, ways())


class Tuples(Term):
    """Any function. Until few tuples are left, all that is known of it is that it lies within `outer`."""

    def __init__(self, function: Function, places: Sequence[int], values: Sequence[Values], outer: Bounds) -> None:
        self._function, self.places, self._values, self.outer = function, places, values, outer
        self.whole, self.partial = all(isinstance(bound, int) for bound in outer), True

    def _rows(self, masks: list[int]) -> list[tuple[tuple[Value, ...], Number]] | None:
        own = [masks[place] for place in self.places]
        if prod(map(size, own)) > _MOST_TRIED:
            return None
        rows = product(*map(Values.decode, self._values, own))
        return [(row, number) for row in rows if (number := attempt(self._function, *row)) is not None]

    def bounds(self, masks: list[int]) -> Bounds:
        if (rows := self._rows(masks)) is None:
            return self.outer
        numbers = [number for _, number in rows]
        return (min(numbers), max(numbers)) if rows else NOTHING

    def narrow(self, masks: list[int], low: Number, high: Number) -> bool:
        if (rows := self._rows(masks)) is None:
            return bool(low <= self.outer[1] and high >= self.outer[0])
        kept = [row for row, number in rows if low <= number <= high]
        for place, values, column in zip(self.places, self._values, zip(*kept)):
            masks[place] = values.encode(column)
        return bool(kept)


def tabulate(function: Function, places: Sequence[int], values: Sequence[Values], outer: Bounds | None) -> Term | None:
    """The function as a term. With too many tuples to try, that takes `outer` bounds."""
    if len(places) == 1:
        return Single(places[0], Costs([attempt(function, value) for value in values[0].items]))
    count = prod(len(each.items) for each in values)
    if len(places) == 2 and count <= (MOST_PAIRS if outer is None else MOST_PAIRS // 10):
        rows = ([attempt(function, first, second) for second in values[1].items] for first in values[0].items)
        return Cases(places[0], [Single(places[1], Costs(row)) for row in rows])
    if outer is None and count <= MOST_PAIRS // 10:
        costs = Costs([attempt(function, *row) for row in product(*(each.items for each in values))])
        low, high = (costs.levels[0], costs.levels[-1]) if costs.levels else NOTHING
        outer = (low, high) if costs.whole else (float(low), float(high))
    return None if outer is None else Tuples(function, places, values, outer)
