"""Constraints that follow from adding up others.

A *row* says that a sum of numbers, one for each variable's value, is at most 0. Any sum of rows, each times a
price from 0 up, holds as well. Added to the cost, it gives a bound that knows the constraints: Lagrangian relaxation.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from math import floor, inf
from typing import NamedTuple

from astar.work import Work
from csp.filtering.constraints.compared import RANGES, Compared
from csp.filtering.state import State
from csp.filtering.terms.sums import Sum
from csp.filtering.terms.term import Number, Numbers, Single
from csp.model.constraint import Constraint, Predicate
from csp.model.constraints.all_different import AllDifferent
from csp.model.constraints.cardinality import Cardinality
from csp.model.constraints.linear import Linear
from csp.model.network import Network, Scope
from csp.model.values import bits, size
from csp.search.cost import Cost

FINENESS = 1024
_LARGEST_PRICED = 2**30  # up to here, the rounding of the prices is less than the half that `relax` allows for
_MOST_ENTRIES = 200_000
_WORK = 1_500_000  # entries that are visited while prices are sought


class Row(NamedTuple):
    entries: list[tuple[int, int, Number]]  # variable, position of the value, number
    constant: Number


def _sums(network: Network, constraints: Iterable[Constraint]) -> Iterator[tuple[Scope, Sum, str]]:
    for constraint in constraints:
        for part in constraint.parts():
            scope = network.scope(part)
            found = part.compared([network.values[each] for each in scope]) if isinstance(part, Linear) else part
            if not isinstance(found, Compared) or not isinstance(found.term, Sum):
                continue
            if found.relation in RANGES and found.term.separable and not found.term.partial:
                yield scope, found.term, found.relation


def totals(network: Network) -> Iterator[Constraint]:
    """Sums that count values over the same variables, added up: 21 exams do not fit in 5 slots of 4."""
    groups: dict[tuple[frozenset[int], str], list[tuple[Scope, Sum, Number]]] = defaultdict(list)
    wide = (each for each, scope in zip(network.constraints, network.scopes) if len(scope) > 2)
    for scope, term, relation in _sums(network, wide):
        counted = frozenset(
            scope[each.place] for each in term.singles if not isinstance(each.numbers.by_position, range)
        )
        for side, end in zip((">=", "<="), RANGES[relation]):
            if len(counted) > 2 and abs(end) < inf:
                groups[counted, side].append((scope, term, end))
    for (_, side), group in ((key, group) for key, group in groups.items() if len(group) > 1):
        place = {variable: i for i, variable in enumerate(sorted({each for scope, _, _ in group for each in scope}))}
        terms = [Single(place[scope[each.place]], each.numbers) for scope, term, _ in group for each in term.singles]
        total = Sum(terms, sum(term.constant - end for _, term, end in group))
        yield Compared(Predicate(lambda *_: True, map(network.names.__getitem__, place)), total, side)


def _rows(network: Network, left: Sequence[list[int]]) -> Iterator[Row]:
    """`left` has the positions of each variable's values."""
    for scope, term, relation in _sums(network, network.constraints):
        if sum(len(left[variable]) for variable in scope) < _MOST_ENTRIES:
            numbers = [(scope[each.place], each.numbers.by_position) for each in term.singles]
            for sign, end in zip((-1, 1), RANGES[relation]):
                if abs(end) < inf:
                    entries = [(each, i, sign * own[i]) for each, own in numbers for i in left[each] if own[i]]
                    yield Row(entries, sign * (term.constant - end))
    for constraint, scope in zip(network.constraints, network.scopes):
        if isinstance(constraint, (AllDifferent, Cardinality)):
            takers = defaultdict(list)
            for variable in scope:
                for i in left[variable]:
                    takers[network.values[variable].items[i]].append((variable, i))
            counts = constraint.counts if isinstance(constraint, Cardinality) else dict.fromkeys(takers, (0, 1))
            for value, (least, most) in counts.items():
                yield Row([(variable, i, 1) for variable, i in takers[value]], -most)
                if least:
                    yield Row([(variable, i, -1) for variable, i in takers[value]], least)


def relax(network: Network, root: State, cost: Cost) -> Work[tuple[Scope, Sum] | None]:
    """A sum that is never more than `FINENESS` times the cost's term, and as near to it as prices can make it."""
    term = cost.term
    if not isinstance(term, Sum) or term.others or term.partial:
        return None
    if root.contradictory or sum(map(size, root.masks())) > _MOST_ENTRIES:
        return None
    left = [[bit.bit_length() - 1 for bit in bits(mask)] for mask in root.masks()]
    rows, entries = [], 0
    for row in _rows(network, left):
        if row.entries and entries < _MOST_ENTRIES:
            scale = max(abs(number) for _, _, number in row.entries)
            rows.append(Row([(each, i, number / scale) for each, i, number in row.entries], row.constant / scale))
            entries += len(row.entries)
        yield
    if not rows:
        return None
    base = {variable: dict.fromkeys(left[variable], 0.0) for row in rows for variable, _, _ in row.entries}
    for each in term.singles:
        base[cost.scope[each.place]] = {i: each.numbers.by_position[i] for i in left[cost.scope[each.place]]}
    rounds = min(500, _WORK // (entries + sum(map(len, base.values()))))
    tables, constant = yield from _priced(base, rows, cost.ceiling + 1 - term.constant, rounds)
    if abs(constant) + sum(max(map(abs, table.values())) for table in tables.values()) > _LARGEST_PRICED:
        return None
    scope = tuple(sorted(tables, key=lambda variable: variable not in cost.scope[:1]))
    singles = []
    for place, variable in enumerate(scope):
        worst = max(tables[variable].values())  # for the values that are gone
        numbers = [floor(tables[variable].get(i, worst) * FINENESS) for i in range(len(network.values[variable].items))]
        singles.append(Single(place, Numbers(numbers)))
    return scope, Sum(singles, floor(constant * FINENESS) + term.constant * FINENESS - FINENESS // 2)


_Tables = dict[int, dict[int, float]]


def _priced(base: _Tables, rows: list[Row], reached: Number, rounds: int) -> Work[tuple[_Tables, float]]:
    """Subgradient steps: raise the price of each row that the cheapest values break, and lower the others."""
    prices, direction = [0.0] * len(rows), [0.0] * len(rows)
    best, highest, pace, stale = (base, 0.0), -inf, 1.0, 0
    for _ in range(rounds):
        tables, constant = {variable: table.copy() for variable, table in base.items()}, 0.0
        for price, row in zip(prices, rows):
            if price:
                constant += price * row.constant
                for variable, i, number in row.entries:
                    tables[variable][i] += price * number
        chosen = {variable: min(table, key=table.__getitem__) for variable, table in tables.items()}
        bound, stale = constant + sum(tables[variable][i] for variable, i in chosen.items()), stale + 1
        if bound > highest:
            best, highest, stale = (tables, constant), bound, 0
        elif stale > rounds // 40:
            pace, stale = pace * 0.6, 0
        for number, row in enumerate(rows):
            excess = row.constant + sum(entry for variable, i, entry in row.entries if chosen[variable] == i)
            excess += 0.5 * direction[number]  # some of the last step, against zigzags
            direction[number] = excess if excess > 0 or prices[number] else 0
        length = sum(each * each for each in direction)
        if length < 1e-9 or bound >= reached:
            break
        step = pace * (reached - bound) / length
        prices = [max(price + step * each, 0) for price, each in zip(prices, direction)]
        yield
    return best
