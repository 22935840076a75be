"""The states of a constraint search, each of which stores only the domains changed from its parent.

A domain is kept as a *mask*: a whole number with a bit for each value that is left. All the states under one root share
one working list of masks. Reading or narrowing a state first moves that list to the state, by undoing and redoing
changes, so each state always shows its own domains.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import Any, NamedTuple, Optional

from csp.errors import ModelError, excerpt
from csp.model.network import Network, Scope
from csp.model.values import MOST_IN_A_MASK, Name, Value, Values, is_single, size


class DomainChange(NamedTuple):
    """The record of one change to a variable's domain: the new domain as a bit mask, and what caused it."""

    variable: int
    mask: int
    cause: Scope | None  # the variables whose domains forced the change, or None for an assumption
    previous: Entry  # the previous change to the same variable


#: A `DomainChange` as it is stored: the same fields in a plain tuple, which is several times quicker to make.
#: Only the loops of filtering and search see such a tuple, and they unpack it.
Entry = tuple[int, int, Optional[Scope], Any]


_new = tuple.__new__  # makes a named tuple in half the time that calling its class takes


class Domains:
    """The one list of domains, as bit masks, that all the states of a search tree share.

    It holds the domains of the state `at`, and `latest` has the most recent change to each domain.
    """

    __slots__ = ("at", "latest", "masks", "network")

    def __init__(self, network: Network, root: State) -> None:
        self.network, self.at = network, root
        check_widths(network)
        self.masks = [values.full for values in network.values]
        unchanged: dict[int, Entry] = {mask: (-1, mask, (), None) for mask in set(self.masks)}
        self.latest = list(map(unchanged.__getitem__, self.masks))

    def move_to(self, state: State) -> None:
        """Make the shared domains equal to those of `state`, by undoing and redoing changes along the tree."""
        masks, latest = self.masks, self.latest
        undo, redo = route(self.at, state)
        for step in undo:
            for variable, _, _, previous in reversed(step.changes):
                _, masks[variable], _, _ = previous
                latest[variable] = previous
        for step in redo:
            for change in step.changes:
                variable, masks[variable], _, _ = change
                latest[variable] = change
        self.at = state


def route(start: Any, end: Any) -> tuple[list[State], list[State]]:
    """Return the path between two states of a search tree, as a list of states going up and a list going down.

    The first list has the states to leave on the way from `start`, and the second the states to enter on the way to
    `end`.
    """
    undo, redo = [], []
    while start is not end:
        if start.depth > end.depth:
            undo.append(start)
            start = start.parent
        else:
            redo.append(end)
            end = end.parent
    return undo, redo[::-1]


@lru_cache(maxsize=1024)
def _shared(values: Values, mask: int) -> tuple[Value, ...]:
    """Return the values in a bit mask as a tuple, which is cached so that equal domains share one tuple."""
    return tuple(values.decode(mask))


class State:
    """A state of a constraint search: the values that each variable of a network has left.

    `State(network)` is a root, with the full domains.
    """

    __slots__ = (
        *("_working", "parent", "depth", "changes"),
        *("assumed", "assumptions", "conflict", "failed", "spare", "undecided"),
    )

    def __init__(self, network: Network) -> None:
        self._working = Domains(network, self)
        self.parent: State | None = None
        self.depth = 0
        self.changes: list[Entry] = []
        self.assumed: DomainChange | None = None  # the newest assumption
        self.assumptions = 0
        self.conflict: dict[int, int] | None = None  # assumptions found to leave no solution, as variable → mask
        sizes = list(map(size, self._working.masks))
        self.failed: Scope | None = (sizes.index(0),) if 0 in sizes else None  # the variables in a contradiction
        self.spare = sum(sizes) - len(sizes)  # Σ(domain size − 1)
        self.undecided = len(sizes) - sizes.count(1)

    # Reading, by name.

    @property
    def network(self) -> Network:
        return self._working.network

    @property
    def contradictory(self) -> bool:
        """Whether the state is known to hold no solution, usually because a domain is empty."""
        return self.failed is not None

    @property
    def assumption(self) -> tuple[Name, Value] | None:
        """The newest assumption on the way to this state, as a variable's name and its value."""
        if self.assumed is None:
            return None
        variable = self.assumed.variable
        return self.network.names[variable], self.network.values[variable].last(self.assumed.mask)

    def domain(self, name: Name) -> list[Value]:
        """Return the values that the named variable has left in this state."""
        variable = self.network.number[name]
        return self.network.values[variable].decode(self.masks()[variable])

    def domains(self) -> dict[Name, list[Value]]:
        """Return the values that each variable has left in this state, by name."""
        return {name: self.domain(name) for name in self.network.names}

    def assignment(self) -> dict[Name, Value]:
        """Return the value of each decided variable, by name. A variable is decided if it has one value left."""
        everything = zip(self.network.names, self.network.values, self.masks())
        return {name: values.last(mask) for name, values, mask in everything if is_single(mask)}

    def removed(self) -> list[tuple[Name, Value]]:
        """Return the (variable name, value) pairs that the parent state had and this state has lost."""
        names, values = self.network.names, self.network.values
        lost = ((variable, mask ^ before) for variable, mask, _, (_, before, _, _) in self.changes)
        return [(names[variable], value) for variable, mask in lost for value in values[variable].decode(mask)]

    # Reading, by variable number.

    def left(self, variable: int) -> Sequence[Value]:
        """Return the values that the variable with this number has left.

        Equal domains share one tuple, so a caller can keep all the domains at little cost in memory.
        """
        return _shared(self.network.values[variable], self.masks()[variable])

    def size(self, variable: int) -> int:
        """Return how many values the variable with this number has left."""
        return size(self.masks()[variable])

    def is_assumed(self, variable: int) -> bool:
        """Return whether the variable got its value by an assumption of the search, and not by filtering."""
        _, _, cause, _ = self.visit().latest[variable]
        return cause is None

    def unassumed(self) -> list[Name]:
        """Return the names of the variables for which the search has not assumed a value."""
        return [name for name, (_, _, cause, _) in zip(self.network.names, self.visit().latest) if cause is not None]

    def wiped_out(self) -> list[int]:
        """Return the numbers of the variables whose domains were emptied in this state's contradiction."""
        return [variable for variable in self.failed or () if not self.size(variable)]

    def changed_since(self, other: State | None) -> Iterable[int]:
        """Return the numbers of the variables whose domains may differ between the state `other` and this state.

        If `other` is this state itself, return the variables that it has narrowed since its parent.
        """
        if other is None or other._working is not self._working:
            return range(len(self.network.names))
        undo, redo = route(other, self)
        return {variable for step in undo + redo or [self] for variable, _, _, _ in step.changes}

    # For filtering and search, which know a variable by its number and a domain as a bit mask.

    def visit(self) -> Domains:
        """Load this state's domains into the working copy that all states share, and return that working copy.

        The working copy shows this state only until another state is used.
        """
        working = self._working
        if working.at is not self:
            working.move_to(self)
        return working

    def masks(self) -> list[int]:
        """Return each variable's domain as a bit mask, in a list that is valid only until another state is used."""
        return self.visit().masks

    def child(self) -> State:
        """Return a new child state with the same domains, ready to be narrowed.

        The parent state must not be narrowed any more after this.
        """
        child = State.__new__(State)
        child._working = working = self.visit()
        child.parent, child.depth, child.changes, child.conflict = self, self.depth + 1, [], None
        child.assumed, child.assumptions = self.assumed, self.assumptions
        child.failed, child.spare, child.undecided = self.failed, self.spare, self.undecided
        working.at = child
        return child

    def assume(self, variable: int, bit: int) -> State:
        """Return a child state in which the variable is assumed to have one value, without filtering yet.

        The value is given as its bit in the domain's bit mask.
        """
        child = self.child()
        child.assumed = _new(DomainChange, child.narrow(variable, bit, None))
        child.assumptions += 1
        return child

    def moved(self, variable: int, bit: int) -> State:
        """Return a child state in which one variable's value is replaced by another: a move of local search.

        The variable must be decided already.
        """
        child = self.assume(variable, bit)
        child.spare, child.undecided = self.spare, self.undecided
        return child

    def fail(self, culprits: Iterable[int]) -> None:
        """Mark the state as contradictory, blaming the variables in `culprits`, even if no domain is empty."""
        if self.failed is None:
            self.failed = tuple(culprits)

    def narrow(self, variable: int, mask: int, cause: Scope | None) -> Entry:
        """Shrink a variable's domain to the values in the bit mask, and return the record of that change.

        `cause` has the variables that forced the change, or is None for an assumption. An empty domain makes the state
        contradictory.
        """
        working = self.visit()
        old = working.masks[variable]
        change = (variable, mask, cause, working.latest[variable])
        self.changes.append(change)
        working.masks[variable], working.latest[variable] = mask, change
        self.spare -= size(old ^ mask)
        if not mask:
            self.failed = cause if cause and variable in cause else (variable, *(cause or ()))
            self.undecided += is_single(old)
        elif not mask & (mask - 1) and mask != old:
            self.undecided -= 1
        return change

    def __repr__(self) -> str:
        what = "contradictory" if self.contradictory else f"{self.undecided} undecided"
        return f"<State: {what}, assumption {self.assumption}>"


def check_widths(network: Network) -> None:
    """Raise `ModelError` if a domain of the network has too many values to be kept as a bit mask."""
    for values in set(network.values):
        if values.count > MOST_IN_A_MASK:
            name = network.names[network.values.index(values)]
            raise ModelError(
                f"the domain of {excerpt(name)} has {values.count:,} values, and only the strategy learning takes "
                f"more than {MOST_IN_A_MASK:,}"
            )
