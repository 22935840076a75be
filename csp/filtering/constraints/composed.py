"""The filters for a global constraint on expressions, and for a constraint made of simpler constraints."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from contextlib import suppress
from itertools import chain, product
from math import prod
from typing import NamedTuple

from csp.model.constraint import UNDEFINED, Constraint, MaskFilter, filter_for, parts_of
from csp.model.constraints.composed import ArgumentSource, Decomposed, OnExpressions
from csp.model.values import Value, Values, bits, is_single

_MOST_TUPLES = 200_000  # for all the arguments of a constraint together; listing so many takes under a second

#: An argument's value for each tuple on which it is defined. A tuple has the bit of a value for each variable.
Results = dict[tuple[int, ...], Value]


@parts_of.register(Decomposed)
def _parts(rule: Decomposed) -> Sequence[Constraint]:
    """Return the simpler constraints that are filtered in place of one complex constraint.

    The whole constraint is only tested once its variables are decided, unless it has a filter of its own.
    """
    has_filter = type(rule.rule).filter is not Constraint.filter
    pieces = [*rule.given, rule.whole] if rule.whole and has_filter else rule.given
    return [part for piece in pieces for part in piece.parts()]


@filter_for.register(OnExpressions)
def _filter(rule: OnExpressions, values: Sequence[Values]) -> MaskFilter | None:
    """Return the filter function for a constraint over expressions, such as all-different on `x + 1` and `y`.

    Return None if the constraint has no fast filter. The filter lists the values that each argument can have, and lets
    the constraint remove some. Then it keeps only those values of the variables that can still give their argument a
    remaining value.
    """
    domains = [[values[place] for place in places] for places in rule.places]
    if sum(prod(each.count for each in own) for own in domains) > _MOST_TUPLES:
        return _checking_forward(rule, values)
    results = list(map(_results, rule.sources.values(), domains))
    if not all(results):
        return lambda masks: None
    if rule.inner.symmetric:  # its filter is fastest if all the arguments share one domain
        images = [_image(chain.from_iterable(each.values() for each in results))] * len(results)
    else:
        images = [_image(each.values()) for each in results]
    narrow_arguments = rule.inner.mask_filter(images)
    if narrow_arguments is None:
        return None
    links = list(map(_link, results, images, domains, rule.places))

    def narrow(masks: list[int]) -> list[int] | None:
        before = [link.possible(masks) for link in links]
        after = narrow_arguments(before) if all(before) else None
        if after is None:
            return None
        masks = masks.copy()
        for link, kept in zip(links, after):
            link.narrow(masks, kept)
        return masks if all(masks) else None

    return narrow


def _results(source: ArgumentSource, domains: Sequence[Values]) -> Results:
    """Return a table of the values of an expression, such as `x * y`, for all values of its variables.

    The expression is an argument of a constraint. Tuples on which it is undefined are left out.
    """
    results = {}
    for row, values in zip(product(*(bits(each.full) for each in domains)), product(*(each.items for each in domains))):
        try:
            results[row] = source.value(values)
        except UNDEFINED:
            continue
    return results


def _image(results: Iterable[Value]) -> Values:
    """Return a domain that holds the distinct values in `results`, sorted if possible.

    In sorted domains, the bit mask of `x + 1` is just that of `x` shifted, which is quick to compute.
    """
    values = list(dict.fromkeys(results))
    with suppress(TypeError):
        values = sorted(values)
    return Values(values)


class _Listed:
    """A table of the values of a constraint's argument, such as `x * y`, for all values of its variables.

    Each value in the table is given as its bit in the bit mask of its domain.
    """

    def __init__(self, table: dict[tuple[int, ...], int], places: Sequence[int]) -> None:
        self._table = table
        self._places = places

    def _rows(self, masks: list[int]) -> Iterable[tuple[int, ...]]:
        return filter(self._table.__contains__, product(*(bits(masks[place]) for place in self._places)))

    def possible(self, masks: list[int]) -> int:
        """Return the values that this expression, such as `x * y`, can still have.

        The result is a bit mask, and `masks` holds the variables' current domains.
        """
        return sum(set(map(self._table.__getitem__, self._rows(masks))))

    def narrow(self, masks: list[int], kept: int) -> None:
        """Narrow the domains of this expression's variables, so that its result can be a value in `kept`.

        A variable's value is removed if it cannot give the expression any value in that bit mask.
        """
        rows = [row for row in self._rows(masks) if self._table[row] & kept]
        for column, place in enumerate(self._places):
            masks[place] = sum({row[column] for row in rows})


class _Shifted(NamedTuple):
    """An expression that adds a constant to a variable, such as `x + 1`, used inside a larger constraint.

    The expression's domain is the domain of x, moved by the constant. The variable's bit mask needs only to be shifted.
    """

    place: int
    distance: int

    def possible(self, masks: list[int]) -> int:
        return masks[self.place] << self.distance

    def narrow(self, masks: list[int], kept: int) -> None:
        masks[self.place] &= kept >> self.distance


def _link(results: Results, image: Values, domains: Sequence[Values], places: Sequence[int]) -> _Listed | _Shifted:
    positions = [image.position[value] for value in results.values()]
    if len(places) == 1 and positions == list(range(positions[0], positions[0] + domains[0].count)):
        return _Shifted(places[0], positions[0])
    return _Listed({row: 1 << position for row, position in zip(results, positions)}, places)


def _checking_forward(rule: OnExpressions, values: Sequence[Values]) -> MaskFilter:
    """Return a weak filter function that removes no values, and only detects a broken constraint.

    It tests only those of the constraint's expressions whose variables are all decided.
    """

    def narrow(masks: list[int]) -> list[int] | None:
        known = {name: each.last(mask) for name, each, mask in zip(rule.variables, values, masks) if is_single(mask)}
        return masks if rule.allows_so_far(known) else None

    return narrow
