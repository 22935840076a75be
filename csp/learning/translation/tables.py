"""Translating table constraints, and look-ups in lists of numbers.

Small tables become clauses, and large tables become a `SomeRow` propagator.
"""

from __future__ import annotations

import itertools
from collections.abc import Collection, Sequence
from math import prod
from operator import mul

from astar.work import Work
from csp.learning.engine.literals import TRUE, Literal, View, at_most, negation
from csp.learning.engine.origins import Subexpression
from csp.learning.propagators.rows import BoundColumn, SomeRow, ValueColumn
from csp.learning.translation.encoder import Encoder, IndexUses
from csp.learning.translation.logic import FEW_VALUES
from csp.learning.translation.sums import Sum

Rows = Sequence[Sequence[int]]

_FEW_INDICES = 1000  # the most combinations of values for which an index's equation also becomes a table
_FEW_RESULTS = 30  # if a look-up has at most this many different results, each result gets a literal
_SHORT_LIST = 30  # a look-up in a list of at most this many items is always made of clauses
_ROWS_PER_VALUE = 2  # above this, literals for the rows would outnumber by far those for the values
_MOST_BITS = 200_000_000  # the size limit for the sets of rows of one propagator, which is 25 MB


# Tables.


def demand_table(encoder: Encoder, views: Sequence[View], rows: Rows, when: Literal = TRUE) -> None:
    """Demand that the variables take the values of one of the rows, while `when` is true."""
    sizes = [len(set(column)) for column in zip(*rows)]
    is_long = len(views) > 2 and len(rows) > _ROWS_PER_VALUE * sum(sizes)
    if when == TRUE and is_long and _fits_a_propagator(views, rows):
        _propagate_table(encoder, views, rows, by_value=views)
    else:
        _table_as_clauses(encoder, views, rows, sizes.index(len(rows)) if len(rows) in sizes else None, when)


def _table_as_clauses(encoder: Encoder, views: Sequence[View], rows: Rows, key: int | None, when: Literal) -> None:
    """Translate a table constraint into clauses.

    The clauses allow a variable a value only while some row with that value is possible. If `key` is given, that column
    differs in all rows. Its values then stand for the rows, which saves a literal for each row.
    """
    supports: list[dict[int, list[Literal]]] = [{} for _ in views]
    for row in rows:
        cells = list(map(encoder.equals, views, row))
        if any(map(encoder.trail.is_false, cells)):
            continue
        if len(cells) > 2:
            is_taken = encoder.new_truth() if key is None else cells[key]
            for cell in cells:
                encoder.forbid([when, is_taken, negation(cell)])
            cells = [is_taken] * len(cells)
        for support, value, literal in zip(supports, row, reversed(cells)):
            support.setdefault(value, []).append(literal)
        encoder.engine.checkpoint()
    for view, support in zip(views, supports):
        encoder.restrict(view, sorted(support), when)
        for value, literals in support.items():
            encoder.forbid([when, encoder.equals(view, value), *map(negation, literals)])


def _fits_a_propagator(views: Sequence[View], rows: Rows) -> bool:
    """Return whether a table constraint can be handled by the table propagator.

    No variable may occur twice, and the propagator's sets of rows must fit in memory.
    """
    values = sum(len(set(column)) for column in zip(*rows))
    return len({view >> 1 for view in views}) == len(views) and 0 < values * len(rows) <= _MOST_BITS


def _propagate_table(encoder: Encoder, views: Sequence[View], rows: Rows, by_value: Collection[View]) -> None:
    """Add a propagator that enforces a table constraint.

    It removes single values from the variables in `by_value`, and narrows only the bounds of the other variables.
    """
    value_columns: list[ValueColumn] = []
    bound_columns: list[BoundColumn] = []
    for view, cells in zip(views, zip(*rows)):
        encoder.engine.checkpoint()
        if view in by_value or encoder.has_few_values(view, 2):  # a truth may also be a value of another column
            values = sorted(set(cells))
            encoder.restrict(view, values)
            value_columns.append(ValueColumn(cells, {value: encoder.equals(view, value) for value in values}))
        else:
            bound_columns += BoundColumn(cells, view), BoundColumn([-cell for cell in cells], view ^ 1)
    encoder.engine.add_propagator(SomeRow(len(rows), value_columns, bound_columns))


# Look-ups.


def demand_lookup(encoder: Encoder, result: View, index: View, table: dict[int, int]) -> None:
    """Add the constraint `result == table[index]`.

    The index must be one of the table's keys. A long table waits for `finish_lookups`, since the best translation
    depends on what else uses the index.
    """
    if encoder.waiting_indices is None or len(table) <= _SHORT_LIST or _has_value_literals(encoder, index):
        _lookup_as_clauses(encoder, result, index, table)
        return
    numbers = table.values()
    encoder.restrict(result, range(min(numbers), max(numbers) + 1))
    encoder.waiting_indices.setdefault(index, IndexUses([], [])).lookups.append((encoder.engine.origin, result, table))


def tie_by_values(encoder: Encoder, index: View, total: Sum) -> None:
    """Add a table constraint that lists the solutions of `index == total`, for stronger pruning.

    A value that one variable loses then narrows the other variables. An index such as 10*row + column needs that, since
    its bounds say little. Nothing is added if the combinations of values are too many. The caller demands the equation
    itself.
    """
    views = list(total.terms)
    if len(views) < 2 or not all(encoder.has_few_values(view) for view in views) or index & ~1 in views:
        return
    domains = list(map(encoder.values, views))
    if prod(map(len, domains)) > _FEW_INDICES:
        return
    factors = list(total.terms.values())
    rows = [(total.constant + sum(map(mul, factors, row)), *row) for row in itertools.product(*domains)]
    if encoder.waiting_indices is None or len(rows) <= _SHORT_LIST:
        demand_table(encoder, [index, *views], rows)
    else:
        encoder.waiting_indices.setdefault(index, IndexUses([], [])).sums.append((encoder.engine.origin, views, rows))


def finish_lookups(encoder: Encoder) -> Work[None]:
    """Translate the postponed look-ups, such as `y == table[i]`, and the equations that define their indices.

    Look-ups that are added later are translated at once.
    """
    waiting = encoder.waiting_indices or {}
    encoder.waiting_indices = None
    for index, uses in waiting.items():
        if not _join_lookups(encoder, index, uses):
            for encoder.engine.origin, result, table in uses.lookups:
                _lookup_as_clauses(encoder, result, index, table)
            for encoder.engine.origin, views, rows in uses.sums:
                demand_table(encoder, [index, *views], rows)
        yield


def _join_lookups(encoder: Encoder, index: View, uses: IndexUses) -> bool:
    """Try to translate all look-ups with this index as one propagator, and return whether that was done.

    It is done only if it saves a literal for each value of the index. Where the index is a sum such as 10*row + column,
    the propagator works on the row and the column directly.
    """
    if not uses.lookups or len(uses.sums) > 1 or _has_value_literals(encoder, index):
        return False
    origins, results, tables = zip(*uses.lookups)
    keys = {key for key in tables[0] if all(key in table for table in tables)}
    part = Subexpression(origins[0])
    part.users += origins[1:]
    if uses.sums:
        [(origin, arguments, sums)] = uses.sums
        part.users.append(origin)
        by_value = list(arguments)
    elif len(keys) > FEW_VALUES:
        arguments, sums, by_value = [index], [(key, key) for key in sorted(keys)], []
    else:
        return False
    views = [*arguments, *results]
    rows = [(*values, *(table[key] for table in tables)) for key, *values in sums if key in keys]
    if not _fits_a_propagator(views, rows):
        return False
    encoder.engine.origin = part
    _propagate_table(encoder, views, rows, by_value + [view for view in results if _has_value_literals(encoder, view)])
    return True


def _has_value_literals(encoder: Encoder, view: View) -> bool:
    """Return whether most values of a variable already have a literal `x == v`."""
    return encoder.has_few_values(view, 2 * len(encoder.equalities.get(view & ~1, ())))


def _lookup_as_clauses(encoder: Encoder, result: View, index: View, table: dict[int, int]) -> None:
    """Translate the constraint `result == table[index]` into clauses.

    Each key implies its number, and each number implies one of its keys.
    """
    keys: dict[int, list[Literal]] = {}
    for key, number in table.items():
        keys.setdefault(number, []).append(encoder.equals(index, key))
    encoder.restrict(result, sorted(keys))
    for number, literals in keys.items():
        if len(literals) == 1 or len(keys) <= _FEW_RESULTS:
            has_number = [encoder.equals(result, number, literals[0] if len(literals) == 1 else None)]
        else:
            has_number = [(result, number), at_most(result, number)]
        encoder.forbid([*has_number, *map(negation, literals)])
        for literal, consequence in itertools.product(literals, has_number):
            encoder.forbid([literal, negation(consequence)])
    encoder.lookups.append((result, index, table))
