"""The filters of a constraint on expressions, and of one with a decomposition."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import chain, product
from math import prod

from csp.model.constraint import UNDEFINED, Constraint, MaskFilter, filter_for, parts_of
from csp.model.constraints.composed import Decomposed, OnExpressions, Source
from csp.model.values import Value, Values, bits, is_single

_MOST_TUPLES = 200_000  # of all the arguments of one constraint; listing them takes a fraction of a second

#: An argument's value for each tuple on which it has one. A tuple has a bit for each of the argument's variables.
Results = dict[tuple[int, ...], Value]


@parts_of.register(Decomposed)
def _parts(rule: Decomposed) -> Sequence[Constraint]:
    """Return the parts of the pieces. The whole is left to the last check, unless it has a filter of its own."""
    has_filter = type(rule.rule).filter is not Constraint.filter
    pieces = [*rule.given, rule.whole] if rule.whole and has_filter else rule.given
    return [part for piece in pieces for part in piece.parts()]


@filter_for.register(OnExpressions)
def _filter(rule: OnExpressions, values: Sequence[Values]) -> MaskFilter | None:
    """Return a filter that lists what each argument can be, filters those values, and keeps the tuples behind them."""
    domains = [[values[place] for place in places] for places in rule.places]
    if sum(prod(each.count for each in own) for own in domains) > _MOST_TUPLES:
        return _checking_forward(rule, values)
    results = list(map(_results, rule.sources.values(), domains))
    if not all(results):
        return lambda masks: None
    if rule.inner.symmetric:  # such a filter is fastest on one domain for all
        images = [Values(chain.from_iterable(each.values() for each in results))] * len(results)
    else:
        images = [Values(each.values()) for each in results]
    narrow_arguments = rule.inner.mask_filter(images)
    if narrow_arguments is None:
        return None
    tables = [{row: image.bit(value) for row, value in each.items()} for each, image in zip(results, images)]

    def narrow(masks: list[int]) -> list[int] | None:
        options = [_options(table, [masks[place] for place in places]) for table, places in zip(tables, rule.places)]
        before = [sum({bit for _, bit in each}) for each in options]
        after = narrow_arguments(before) if all(before) else None
        if after is None:
            return None
        masks = masks.copy()
        for places, own, kept in zip(rule.places, options, after):
            rows = [row for row, bit in own if bit & kept]
            if not rows:
                return None
            for place, column in zip(places, zip(*rows)):
                masks[place] &= sum(set(column))
        return masks if all(masks) else None

    return narrow


def _results(source: Source, domains: Sequence[Values]) -> Results:
    results = {}
    for row, values in zip(product(*(bits(each.full) for each in domains)), product(*(each.items for each in domains))):
        try:
            results[row] = source.value(values)
        except UNDEFINED:
            continue
    return results


def _options(table: dict[tuple[int, ...], int], masks: list[int]) -> list[tuple[tuple[int, ...], int]]:
    """Return the tuples that the masks still allow, each with the bit of the argument's value."""
    return [(row, table[row]) for row in product(*map(bits, masks)) if row in table]


def _checking_forward(rule: OnExpressions, values: Sequence[Values]) -> MaskFilter:
    """Return a filter that only tests the arguments whose variables are all decided."""

    def narrow(masks: list[int]) -> list[int] | None:
        known = {name: each.last(mask) for name, each, mask in zip(rule.variables, values, masks) if is_single(mask)}
        return masks if rule.allows_so_far(known) else None

    return narrow
