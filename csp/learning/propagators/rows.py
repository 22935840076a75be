"""The propagator for a table constraint, which says that the variables take the values of one of the rows.

A set of rows is a whole number with a bit for each row, so a row costs no literal and no clause. A literal *ends* a row
if the row can no longer be chosen once the literal is true.
"""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterable, Mapping, Sequence
from itertools import accumulate
from operator import or_

from csp.learning.engine.literals import Literal, View, negation
from csp.learning.engine.trail import Trail
from csp.learning.propagators.base import Propagator


class ValueColumn:
    """A column of a table constraint, for a variable that can lose any single value.

    Each value of that variable has a literal `x == v`.
    """

    def __init__(self, cells: Sequence[int], has_value: Mapping[int, Literal]) -> None:
        #: For each value: the view and the bound of the literal that removes the value, and the rows that have it.
        self.removals = [(*negation(has_value[value]), rows) for value, rows in _rows_by_value(cells).items()]

    def lost(self, trail: Trail, position: int) -> list[tuple[Literal, int]]:
        """Return the values removed from this column's variable, each paired with the table rows that need the value.

        Only losses before this position of the trail count. Each is given as the literal that removes the value.
        """
        lower, latest = trail.lower, trail.latest
        return [
            ((view, bound), rows)
            for view, bound, rows in self.removals
            if lower[view] >= bound and (latest[view] < position or trail.lower_before(view, position) >= bound)
        ]

    def blame(
        self, trail: Trail, position: int, lost: list[tuple[Literal, int]], rows: int
    ) -> list[tuple[Literal, int]]:
        """Return the value removals in `lost` that explain why the given table rows are impossible.

        If several are needed and the variable is decided, return just the literal that gives the variable its value.
        """
        needed = [each for each in lost if each[1] & rows]
        if len(needed) > 1 and len(lost) == len(self.removals) - 1:
            ended = sum(own for _, own in lost)
            [has_value] = [negation((view, bound)) for view, bound, own in self.removals if not own & ended]
            if trail.lower_before(has_value[0], position) >= has_value[1]:
                return [(has_value, ended)]
        return needed


class BoundColumn:
    """A column of a table constraint, for a variable of which only the lower bound is tracked.

    The upper bound is handled by a second column, for the negative of the variable.
    """

    def __init__(self, cells: Sequence[int], view: View) -> None:
        rows = _rows_by_value(cells)
        self.view = view
        self.values = sorted(rows)
        self.below = [0, *accumulate(map(rows.__getitem__, self.values), or_)]  # the rows with less than each value

    def rows_below(self, bound: int) -> int:
        """Return the rows whose value in this column is less than the bound."""
        return self.below[bisect_left(self.values, bound)]

    def lost(self, trail: Trail, position: int) -> list[tuple[Literal, int]]:
        """Return the variable's lower bound at an earlier moment, paired with the table rows below that bound.

        The moment is just before `position` on the trail.
        """
        bound = trail.lower_before(self.view, position)
        return [((self.view, bound), self.rows_below(bound))]

    def blame(
        self, trail: Trail, position: int, lost: list[tuple[Literal, int]], rows: int
    ) -> list[tuple[Literal, int]]:
        """Return the smallest lower bound on the variable that explains why the given table rows are impossible.

        The bound is paired with all the rows that it rules out.
        """
        low, high = 1, len(self.values)
        while low < high:
            middle = (low + high) // 2
            if rows & self.below[middle] == rows:
                high = middle
            else:
                low = middle + 1
        return [((self.view, self.values[low - 1] + 1), self.below[low])]

    def least(self, rows: int) -> int:
        """Return the least value in this column of a table, among the rows given as a non-empty bit mask."""
        low, high = 0, len(self.values) - 1
        while low < high:
            middle = (low + high) // 2
            if rows & self.below[middle + 1]:
                high = middle
            else:
                low = middle + 1
        return self.values[low]


class SomeRow(Propagator):
    """The propagator for a table constraint: the variables must match at least one row of the table.

    It removes each value, and moves each bound, that no remaining row supports. The reason for a deduction is worked
    out only when it is asked for. Separate clauses must keep the variable of a `ValueColumn` to the values that stand
    in its column.
    """

    def __init__(self, count: int, by_value: Sequence[ValueColumn], by_bound: Sequence[BoundColumn]) -> None:
        self._all_rows = (1 << count) - 1
        self._columns: list[ValueColumn | BoundColumn] = [*by_value, *by_bound]
        self._by_bound = {column.view: column for column in by_bound}
        self._rows_ended_by: dict[Literal, int] = {}  # two columns can share a literal
        for column in by_value:
            for view, bound, rows in column.removals:
                self._rows_ended_by[view, bound] = self._rows_ended_by.get((view, bound), 0) | rows
        self._removals = [(*literal, rows) for literal, rows in self._rows_ended_by.items()]
        self.effort = 3 + (len(self._removals) // 5 + len(by_bound)) * (1 + count // 2000)

    def wakes_on(self) -> Iterable[View]:
        return [*self._by_bound, *(view for view, _, _ in self._removals)]

    def propagate(self, trail: Trail) -> None:
        lower = trail.lower
        ended = 0
        for view, bound, rows in self._removals:
            if lower[view] >= bound:
                ended |= rows
        for view, column in self._by_bound.items():
            ended |= column.rows_below(lower[view])
        left = self._all_rows ^ ended
        if not left:
            self.fail(self._ending(trail, ended, len(trail.changes)))
        for view, bound, rows in self._removals:
            if lower[view] < bound and not rows & left:
                trail.make_true(view, bound, self)
        for view, column in self._by_bound.items():
            if not column.rows_below(lower[view] + 1) & left:
                trail.make_true(view, column.least(left), self)

    def explain(self, trail: Trail, view: View, bound: int, position: int) -> Sequence[Literal]:
        if view in self._by_bound:
            return self._ending(trail, self._by_bound[view].rows_below(bound), position)
        return self._ending(trail, self._rows_ended_by[view, trail.changes[position][1]], position)

    def _ending(self, trail: Trail, rows: int, position: int) -> list[Literal]:
        """Return the facts that explain why the given table rows are impossible.

        Only facts that were true before `position` on the trail are used. A column is blamed only for the rows that no
        later column rules out.
        """
        losses = [column.lost(trail, position) for column in self._columns]
        ended_from = [0]  # the rows that are ended by the last 0, 1, 2, ... columns
        for lost in reversed(losses):
            ended = 0
            for (view, bound), own in lost:
                ended |= own
                if trail.at_root[view] >= bound:
                    rows &= ~own
            ended_from.append(ended_from[-1] | ended)
        literals = []
        for column, lost, ended_later in zip(self._columns, losses, ended_from[-2::-1]):
            if own_share := rows & ~ended_later:
                for literal, own in column.blame(trail, position, lost, own_share):
                    literals.append(literal)
                    rows &= ~own
        return literals


def _rows_by_value(cells: Sequence[int]) -> dict[int, int]:
    """Return for each value of a column the set of the rows that have the value."""
    rows: dict[int, int] = {}
    for place, value in enumerate(cells):
        rows[value] = rows.get(value, 0) | 1 << place
    return rows
