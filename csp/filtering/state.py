"""Search states: each holds only what changed from its parent.

All the states under one root share one working list of masks. Reading or narrowing a state first
moves that list to it, by undoing and redoing changes, so each state always shows its own domains.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import Any, NamedTuple, Optional

from csp.errors import ModelError, excerpt
from csp.model.network import Network, Scope
from csp.model.values import MOST_IN_A_MASK, Name, Value, Values, is_single, size


class DomainChange(NamedTuple):
    """A domain's new mask."""

    variable: int
    mask: int
    cause: Scope | None  # the variables whose domains forced the change, or None for an assumption
    previous: Entry  # the change to this variable before it


#: A change as it is stored: the same fields in a plain tuple, which is several times quicker to make.
#: Only the loops of filtering and search see one, and they unpack it.
Entry = tuple[int, int, Optional[Scope], Any]


_new = tuple.__new__  # half the cost of calling the class


class Domains:
    """The working masks, with the latest change to each, as they are in the state `at`."""

    __slots__ = ("at", "latest", "masks", "network")

    def __init__(self, network: Network, root: State) -> None:
        self.network, self.at = network, root
        check_widths(network)
        self.masks = [values.full for values in network.values]
        unchanged: dict[int, Entry] = {mask: (-1, mask, (), None) for mask in set(self.masks)}
        self.latest = list(map(unchanged.__getitem__, self.masks))

    def move_to(self, state: State) -> None:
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
    """The states to leave and then the states to enter, on the way between two states with one root."""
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
    return tuple(values.decode(mask))


class State:
    """A domain for each variable of a network. `State(network)` is a root, with the full domains."""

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
        return self.failed is not None

    @property
    def assumption(self) -> tuple[Name, Value] | None:
        """The newest assumption on the way to this state, as a variable's name and its value."""
        if self.assumed is None:
            return None
        variable = self.assumed.variable
        return self.network.names[variable], self.network.values[variable].last(self.assumed.mask)

    def domain(self, name: Name) -> list[Value]:
        variable = self.network.number[name]
        return self.network.values[variable].decode(self.masks()[variable])

    def domains(self) -> dict[Name, list[Value]]:
        return {name: self.domain(name) for name in self.network.names}

    def assignment(self) -> dict[Name, Value]:
        """The value of each variable that has just one left."""
        everything = zip(self.network.names, self.network.values, self.masks())
        return {name: values.last(mask) for name, values, mask in everything if is_single(mask)}

    def removed(self) -> list[tuple[Name, Value]]:
        """The values that this state has lost since its parent."""
        names, values = self.network.names, self.network.values
        lost = ((variable, mask ^ before) for variable, mask, _, (_, before, _, _) in self.changes)
        return [(names[variable], value) for variable, mask in lost for value in values[variable].decode(mask)]

    # Reading, by variable number.

    def left(self, variable: int) -> Sequence[Value]:
        """The values that it has left. Equal domains share one tuple, so a view can keep them all."""
        return _shared(self.network.values[variable], self.masks()[variable])

    def size(self, variable: int) -> int:
        return size(self.masks()[variable])

    def is_assumed(self, variable: int) -> bool:
        _, _, cause, _ = self.visit().latest[variable]
        return cause is None

    def unassumed(self) -> list[Name]:
        return [name for name, (_, _, cause, _) in zip(self.network.names, self.visit().latest) if cause is not None]

    def wiped_out(self) -> list[int]:
        return [variable for variable in self.failed or () if not self.size(variable)]

    def changed_since(self, other: State | None) -> Iterable[int]:
        """The variables whose domain may differ in another state, or in this one while it was being narrowed."""
        if other is None or other._working is not self._working:
            return range(len(self.network.names))
        undo, redo = route(other, self)
        return {variable for step in undo + redo or [self] for variable, _, _, _ in step.changes}

    # The engine's side, by variable number and mask.

    def visit(self) -> Domains:
        """The working domains, moved to this state. They stay so until another state is used."""
        working = self._working
        if working.at is not self:
            working.move_to(self)
        return working

    def masks(self) -> list[int]:
        """The mask of each variable, good until another state is used."""
        return self.visit().masks

    def child(self) -> State:
        """A state with the same domains, to be narrowed. This one must not be narrowed any more."""
        child = State.__new__(State)
        child._working = working = self.visit()
        child.parent, child.depth, child.changes, child.conflict = self, self.depth + 1, [], None
        child.assumed, child.assumptions = self.assumed, self.assumptions
        child.failed, child.spare, child.undecided = self.failed, self.spare, self.undecided
        working.at = child
        return child

    def assume(self, variable: int, bit: int) -> State:
        """A child in which the variable has just this one of its values. It is not yet filtered."""
        child = self.child()
        child.assumed = _new(DomainChange, child.narrow(variable, bit, None))
        child.assumptions += 1
        return child

    def moved(self, variable: int, bit: int) -> State:
        """For local search: a child in which a decided variable has another value instead."""
        child = self.assume(variable, bit)
        child.spare, child.undecided = self.spare, self.undecided
        return child

    def fail(self, culprits: Iterable[int]) -> None:
        """Make it contradictory because of these variables, although no domain is empty."""
        if self.failed is None:
            self.failed = tuple(culprits)

    def narrow(self, variable: int, mask: int, cause: Scope | None) -> Entry:
        """Shrink a domain to part of itself. Emptying it makes the state contradictory."""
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
    """Raise `ModelError` if a domain is too wide for a mask."""
    for values in set(network.values):
        if values.count > MOST_IN_A_MASK:
            name = network.names[network.values.index(values)]
            raise ModelError(
                f"the domain of {excerpt(name)} has {values.count:,} values, and only the strategy learning takes "
                f"more than {MOST_IN_A_MASK:,}"
            )
