"""Writes the domains of a search's states as cells of a table, keeping only what changes from row to row."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import groupby

from csp.filtering.state import State
from csp.model.network import Network
from csp.model.values import Name, Value, count_of

_MOST_LISTED = 12  # the most values that a cell lists one by one; a larger domain is shortened, as in 0..40
_SHORTEST_RUN = 3  # "1..2" would be no shorter than "1, 2"


def as_set(values: Sequence[Value]) -> str:
    """Return a domain as text such as "{1, 2, 5}", with a large domain shortened to ranges as in "{0..40, 43}"."""
    if count_of(values) <= _MOST_LISTED:
        return "{" + ", ".join(map(str, values)) + "}"
    if isinstance(values, range):  # a range may be too wide to go through
        steps = "" if values.step == 1 else f" in steps of {values.step}"
        return f"{{{values[0]}..{values[-1]}{steps}}}"
    if not all(type(value) is int for value in values):
        return "{" + ", ".join(map(str, values)) + "}"
    texts: list[str] = []
    for _, pairs in groupby(enumerate(values), lambda pair: pair[1] - pair[0]):
        run = [value for _, value in pairs]
        texts += [f"{run[0]}..{run[-1]}"] if len(run) >= _SHORTEST_RUN else map(str, run)
    return "{" + ", ".join(texts) + "}"


class DomainTable:
    """The current domain of every variable as text, kept up to date as a search moves from state to state.

    It holds the current row of a table of domains, and follows the search from state to state. Moving takes time in
    proportion to what changes. `names` gives the column of each variable. `undecided` and `broken` count the undecided
    variables and the broken constraints of the current state.
    """

    def __init__(self) -> None:
        self.names: dict[Name, int] = {}
        self._cells: dict[int, str] = {}
        self._state: State | None = None
        self._decided: dict[int, Value] = {}  # the value of each decided variable, by its number
        self._broken: set[int] = set()  # the numbers of the broken constraints
        self._constraints_on: list[list[int]] = []

    @property
    def undecided(self) -> int:
        """The number of variables that have no single value."""
        return len(self._constraints_on) - len(self._decided)

    @property
    def broken(self) -> int:
        """The number of constraints that are violated in the current state.

        A constraint counts only when all its variables have a value.
        """
        return len(self._broken)

    def move_to(self, state: State) -> dict[int, str]:
        """Make `state` the table's current state, and return the text of each cell that changes, by column."""
        cells: dict[int, str] = {}
        if self._state is None or self._state.network is not state.network:
            self._begin(state.network)
            cells = dict.fromkeys(self._cells, "")  # another network need not have all the variables
        variables = list(state.changed_since(self._state))
        self._state = state
        cells.update(self.cells_of(state, variables))
        changes = self.differing(cells)
        self._cells.update(changes)
        self._recount(state, variables)
        return changes

    def cells_of(self, state: State, variables: Iterable[int]) -> dict[int, str]:
        """Return the given variables' domains in `state` as text, keyed by their columns in the table.

        The variables are given by number.
        """
        names = state.network.names
        return {self.names[names[variable]]: as_set(state.left(variable)) for variable in variables}

    def differing(self, cells: dict[int, str]) -> dict[int, str]:
        """Return the entries of `cells` that differ from the table's current row."""
        return {column: text for column, text in cells.items() if self._cells.get(column) != text}

    def _begin(self, network: Network) -> None:
        for name in network.names:
            self.names.setdefault(name, len(self.names))
        self._state = None
        self._decided.clear()
        self._broken.clear()
        self._constraints_on = [[] for _ in network.names]
        for number, scope in enumerate(network.scopes):
            for variable in scope:
                self._constraints_on[variable].append(number)
            if not scope and not network.constraints[number].allows(()):
                self._broken.add(number)

    def _recount(self, state: State, variables: Iterable[int]) -> None:
        network = state.network
        decided = self._decided
        touched: set[int] = set()
        for variable in variables:
            left = state.left(variable)
            if count_of(left) == 1 and (variable not in decided or decided[variable] != left[0]):
                decided[variable] = left[0]
            elif count_of(left) != 1 and variable in decided:
                del decided[variable]
            else:
                continue
            touched.update(self._constraints_on[variable])
        self._broken -= touched
        for number in touched:
            scope = network.scopes[number]
            is_decided = all(variable in decided for variable in scope)
            if is_decided and not network.constraints[number].allows([decided[variable] for variable in scope]):
                self._broken.add(number)
