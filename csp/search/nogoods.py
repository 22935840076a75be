"""Nogoods: combinations of values that, as failures in the search have shown, no solution contains."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence

from csp.filtering.state import State
from csp.model.network import Scope
from csp.model.values import bits


class _NogoodTable:
    """The forbidden combinations of values (nogoods) for one set of variables.

    Two of the variables are *watched*, and the table needs checking only when a watched variable is decided.
    """

    __slots__ = ("rows", "scope", "uses", "watched")

    def __init__(self, scope: Scope, watched: list[int]) -> None:
        self.scope, self.watched, self.uses = scope, watched, 0
        self.rows: set[tuple[int, ...]] = set()


class Nogoods:
    """A store of limited size for nogoods, which are combinations of values that no solution contains.

    `classes` has a bit mask for each set of interchangeable values. One nogood stands for all that differ from it by
    swapping values within those sets.
    """

    longest = 10  # the most variables that a stored nogood may have
    capacity = 150  # the most nogoods that are stored; a larger store prunes more, but costs more than it saves
    trial = 400  # the failures in a trial period, after which learning must have been of use
    least_use = 0.15  # the fewest prunings per failure with which a trial period counts as useful

    def __init__(self, classes: Sequence[int], start: float) -> None:
        self._class_of = {bit: each for each in classes for bit in bits(each)}
        self._tables: dict[Scope, _NogoodTable] = {}
        self._watchers: dict[int, list[_NogoodTable]] = {}
        self.count = self._prunings = 0
        self._start = start  # the failure at which the present trial begins

    def review_trial(self, failures: int) -> bool:
        """Decide whether nogoods prune enough to be worth learning now, and return the decision.

        Learning is judged at the end of each trial period. After a trial with too few prunings, learning rests for
        several times as many failures as there have been.
        """
        if failures >= self._start + self.trial:
            self._start = failures if self._prunings >= self.least_use * self.trial else 8 * failures
            self._prunings = 0
        return failures >= self._start

    def add(self, nogood: Mapping[int, int], newest: int) -> None:
        """Store a nogood, a combination of values that no solution contains, unless it has too many variables.

        The nogood maps each of its variables to a value, given as that value's bit in the domain's bit mask. `newest`
        is the variable that becomes undecided first when the search backs up.
        """
        if not 0 < len(nogood) <= self.longest:
            return
        if self.count >= self.capacity:
            self._forget()
        scope = tuple(sorted(nogood))
        if scope not in self._tables:
            self._watch(_NogoodTable(scope, [*dict.fromkeys([newest, *scope])][:2]))
        rows = self._tables[scope].rows
        self.count -= len(rows)
        rows.add(self._pattern(map(nogood.__getitem__, scope)))
        self.count += len(rows)

    def filter(self, state: State, rerun: Callable[[State, int], bool]) -> None:
        """Remove from the state each value that would complete a forbidden combination of values (a nogood).

        The combination's other values are values just decided. `rerun` is called to filter the state after each
        removal.
        """
        for variable, mask, _, _ in state.changes:  # `rerun` appends to this list while the loop runs
            if state.failed is None and not mask & (mask - 1) and variable in self._watchers:
                for narrowed in self._narrow(state, variable):
                    if state.failed is None:
                        rerun(state, narrowed)

    def _narrow(self, state: State, decided: int) -> list[int]:
        """Apply the nogoods now that a variable is decided, and return the variables that lost values."""
        masks, narrowed, staying = state.masks(), [], []
        tables = self._watchers[decided]
        for table in tables:
            watched = table.watched
            other = watched[0] if watched[-1] == decided else watched[-1]
            for variable in table.scope:
                if (mask := masks[variable]) & (mask - 1) and variable != other:
                    table.watched = [other, variable]
                    self._watchers.setdefault(variable, []).append(table)
                    break
            else:
                staying.append(table)
                if state.failed is None and (banned := self._banned(table, masks, other)):
                    state.narrow(other, masks[other] ^ banned, table.scope)
                    narrowed.append(other)
                    table.uses += 1
        tables[:] = staying
        self._prunings += len(narrowed)
        return narrowed

    def _banned(self, table: _NogoodTable, masks: list[int], last: int) -> int:
        """Return the values of the variable `last` that would complete a forbidden combination in the table.

        The result is a bit mask.
        """
        values, place, banned = list(map(masks.__getitem__, table.scope)), table.scope.index(last), 0
        for values[place] in bits(masks[last]):
            if self._pattern(values) in table.rows:
                banned |= values[place]
        return banned

    def _pattern(self, values: Iterable[int]) -> tuple[int, ...]:
        """Return a combination of values in a standard form, so that symmetric combinations compare equal.

        Two combinations are symmetric if swapping interchangeable values turns the first into the second. The values
        are renamed within their classes, in order of first appearance.
        """
        if not self._class_of:
            return tuple(values)
        names: dict[int, int] = {}
        taken, pattern = 0, []
        for bit in values:
            if bit not in names:
                free = self._class_of.get(bit, bit) & ~taken
                names[bit] = free & -free
                taken |= names[bit]
            pattern.append(names[bit])
        return tuple(pattern)

    def _watch(self, table: _NogoodTable) -> None:
        self._tables[table.scope] = table
        for variable in table.watched:
            self._watchers.setdefault(variable, []).append(table)

    def _forget(self) -> None:
        """Drop half of the nogoods, keeping the short ones and those that have pruned values lately."""
        newest_first = list(reversed(self._tables.values()))
        ranked = sorted(newest_first, key=lambda table: len(table.scope) - min(table.uses, 3))
        self._tables, self._watchers, self.count = {}, {}, 0
        for table in ranked:
            if self.count + len(table.rows) <= self.capacity // 2:
                self.count, table.uses = self.count + len(table.rows), table.uses // 2
                self._watch(table)
