"""Terms for table look-ups and arbitrary functions, whose bounds are found by trying values."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from itertools import product
from math import prod
from typing import Any

from csp.filtering.terms.term import NOTHING, REMEMBERED, Bounds, Number, Numbers, Single, Term
from csp.model.arithmetic import Combination, NotArithmetic, exact, scaled, with_atom
from csp.model.constraint import attempt
from csp.model.values import Value, Values, bits, size

Function = Callable[..., Any]
_MOST_PAIRS = 100_000  # pairs of values that are tried in advance to make a table, in a tenth of a second
_MOST_TUPLES = 10_000  # tuples tried in advance, if that only gains bounds, or a better filter than the one at hand
_MOST_TRIED = 500  # tuples that a `Tuples` term tries at each node of the search


class Cases(Term):
    """An expression in which a variable's value selects one of several sub-expressions, as in `[A, B, C][X]`.

    A case is None where the term has no value. A table on two variables has a case for each of its rows.
    """

    def __init__(self, place: int, cases: Sequence[Term | None]) -> None:
        self.place = place
        self._cases = {1 << i: case for i, case in enumerate(cases) if case is not None}
        self._consists_of(list(self._cases.values()))
        self.places = list(dict.fromkeys([place, *self.places]))
        self.partial |= len(self._cases) < len(cases)
        self._defined = sum(self._cases)  # the mask of the values that have a case
        self._known: dict[tuple[int, ...], Bounds] = {}

    def bounds(self, masks: list[int]) -> Bounds:
        key = tuple([masks[place] for place in self.places])
        if key not in self._known:
            if len(self._known) >= REMEMBERED:
                self._known.clear()
            possible = [self._cases[bit].bounds(masks) for bit in bits(masks[self.place] & self._defined)]
            lows, highs = zip(NOTHING, *possible)
            self._known[key] = min(lows), max(highs)
        return self._known[key]

    def narrow(self, masks: list[int], low: Number, high: Number) -> bool:
        def alternatives() -> Iterator[bool]:
            for bit in bits(masks[self.place] & self._defined):
                masks[self.place] = bit
                yield self._cases[bit].narrow(masks, low, high)

        return self._narrow_to_any(masks, alternatives())


class Tuples(Term):
    """A term for an arbitrary function, whose bounds are found by trying every tuple of values that is left.

    Until few tuples are left, all that is known of the function is that it lies within the bounds `outer`.
    """

    partial = True

    def __init__(self, function: Function, places: Sequence[int], values: Sequence[Values], outer: Bounds) -> None:
        self._function = function
        self.places = places
        self._values = values
        self.outer = outer

    def _rows(self, masks: list[int]) -> list[tuple[tuple[Value, ...], Number]] | None:
        """Return each remaining tuple of values with the function's result, or None if there are too many tuples."""
        own = [masks[place] for place in self.places]
        if prod(map(size, own)) > _MOST_TRIED:
            return None
        rows = product(*map(Values.decode, self._values, own))
        return [(row, number) for row in rows if (number := attempt(self._function, *row)) is not None]

    def bounds(self, masks: list[int]) -> Bounds:
        rows = self._rows(masks)
        if rows is None:
            return self.outer
        numbers = [number for _, number in rows]
        return (min(numbers), max(numbers)) if rows else NOTHING

    def narrow(self, masks: list[int], low: Number, high: Number) -> bool:
        rows = self._rows(masks)
        if rows is None:
            return bool(low <= self.outer[1] and high >= self.outer[0])
        kept = [row for row, number in rows if low <= number <= high]
        for place, values, column in zip(self.places, self._values, zip(*kept)):
            masks[place] = values.encode(column)
        return bool(kept)


def tabulate(
    function: Function, places: Sequence[int], values: Sequence[Values], results: Sequence[Any] | None = None
) -> Combination[Term]:
    """Turn a Python function of some variables into an arithmetic term, by calling it on their values.

    If there are too many tuples to try, `results` must list all that the function can return.
    """
    count = prod(each.count for each in values)
    is_table = len(places) == 1 or (len(places) == 2 and count <= (_MOST_TUPLES if results else _MOST_PAIRS))
    if is_table or (results is None and count <= _MOST_TUPLES):
        try:
            results = [attempt(function, *row) for row in product(*(each.items for each in values))]
        except TypeError:  # raised on a tuple that another condition of the constraint would have ruled out
            raise NotArithmetic from None
    if results is None:
        raise NotArithmetic
    numbers, shape = scaled(results)
    term: Term
    if len(places) == 1:
        term = Single(places[0], Numbers(numbers))
    elif is_table:
        width = values[1].count
        rows = (numbers[row * width : (row + 1) * width] for row in range(values[0].count))
        term = Cases(places[0], [Single(places[1], Numbers(row)) for row in rows])
    else:
        distinct = Numbers(numbers).distinct
        outer = (distinct[0], distinct[-1]) if distinct else NOTHING
        term = Tuples(lambda *row: int(exact(function(*row)) * shape.scale), places, values, outer)
    return with_atom(shape, term)
