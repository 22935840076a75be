"""The states of the clause-learning search, in the form in which a display reads any other search's states.

A state keeps only the changes of bounds that it added, and works out its domains when they are read.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Any

from csp.filtering.state import DomainChange, State
from csp.learning.engine.analysis import Lesson
from csp.learning.engine.implications import Implications
from csp.learning.engine.literals import Literal, View
from csp.learning.engine.trail import Change as TrailChange
from csp.learning.translation.encoder import Encoder
from csp.learning.translation.variables import Variables
from csp.learning.wording import Wording
from csp.model.network import Network
from csp.model.values import Name, Value, count_of


class ListedState(State):
    """A search state that gives its domains as sequences of values, and stores no bit masks.

    This base class has the full domains. A subclass narrows them by overriding `left`.
    """

    __slots__ = ("_network",)

    def __init__(self, network: Network) -> None:
        self._network = network
        self.parent = self.failed = self.conflict = None
        self.depth = self.assumptions = 0

    @property
    def network(self) -> Network:
        return self._network

    def left(self, variable: int) -> Sequence[Value]:
        """Return the values that the variable with this number has left."""
        return self.network.values[variable].items

    def size(self, variable: int) -> int:
        return count_of(self.left(variable))

    def _sizes(self) -> list[int]:
        return list(map(self.size, range(len(self.network.names))))

    @property
    def undecided(self) -> int:  # type: ignore[override]
        return sum(size != 1 for size in self._sizes())

    @property
    def spare(self) -> int:  # type: ignore[override]
        return sum(size - 1 for size in self._sizes())

    @property
    def assumed(self) -> DomainChange | None:  # type: ignore[override]
        return None

    def domain(self, name: Name) -> Any:
        """Return the values that the named variable has left: a list, or a range if the domain is very large."""
        left = self.left(self.network.number[name])
        return left if isinstance(left, range) else list(left)

    def assignment(self) -> dict[Name, Value]:
        domains = map(self.left, range(len(self.network.names)))
        return {name: left[0] for name, left in zip(self.network.names, domains) if left and not left[1:2]}

    def masks(self) -> list[int]:
        return [values.encode(self.left(variable)) for variable, values in enumerate(self.network.values)]

    def removed(self) -> list[tuple[Name, Value]]:
        """Return the values removed since the parent state, as (variable name, value) pairs.

        Variables whose domain is a very large range are left out.
        """
        before = self.parent or ListedState(self.network)
        lost = []
        for name, old in before.domains().items():
            if not isinstance(old, range):
                left = set(self.domain(name))
                lost += [(name, value) for value in old if value not in left]
        return lost

    def is_assumed(self, variable: int) -> bool:
        return False

    def unassumed(self) -> list[Name]:
        return [name for variable, name in enumerate(self.network.names) if not self.is_assumed(variable)]

    def changed_since(self, other: State | None) -> Iterable[int]:
        return range(len(self.network.names))


def untouched(network: Network) -> State:
    """Return a state in which every variable has its full domain, however large that is."""
    return ListedState(network) if any(isinstance(each.items, range) for each in network.values) else State(network)


class BoundsReader:
    """Rebuilds the domains of a clause-learning search's states from their recorded bound changes.

    All states of the search share one reader, which remembers the bounds of the state that was read last.
    """

    def __init__(self, variables: Variables, encoder: Encoder) -> None:
        self.variables = variables
        self.encoder = encoder
        self._state: BoundsState | None = None
        self._lower: list[int] = []
        self._assumed: set[int] = set()

    @cached_property
    def wording(self) -> Wording:
        return Wording(self.variables, self.encoder)

    def lower_in(self, state: BoundsState) -> list[int]:
        """Return the lower bound of every view (each variable and its negative) in the given state."""
        if state is not self._state:
            path = [state]
            while isinstance(path[-1].parent, BoundsState):
                path.append(path[-1].parent)
            self._lower = lower = path[-1].at_root[:]
            for step in reversed(path):
                for view, bound, _, _, _, _ in step.own_changes:
                    lower[view] = bound
            self._state = state
            self._assumed = {each.variable for step in path if (each := step.assumed)}
        return self._lower

    def is_assumed(self, state: BoundsState, variable: int) -> bool:
        self.lower_in(state)
        return variable in self._assumed

    def left(self, state: BoundsState, variable: int) -> Sequence[Value]:
        """Return the values that the variable with this number has left in the given state."""
        variables = self.variables
        lower = self.lower_in(state)
        view: View = variables.views[variable]
        least, most = lower[view], -lower[view ^ 1]
        if state.contradictory and self._is_emptied_by_an_equality(view, lower):
            return ()
        if least >= most:
            return (variables.value(variable, least),) if least == most else ()
        items = variables.network.values[variable].items
        if isinstance(items, range) and view not in self.encoder.listed:  # too wide to show its gaps
            step = abs(items.step)
            return range(least + (items[0] - least) % step, most + 1, step)
        excluded = {
            code
            for code, (truth, bound) in self.encoder.equalities.get(view, {}).items()
            if truth < len(lower) and lower[truth ^ 1] + bound > 0
        }
        codes = items if variables.is_whole[variable] else range(len(items))
        return tuple(value for value, code in zip(items, codes) if least <= code <= most and code not in excluded)

    def _is_emptied_by_an_equality(self, view: View, lower: list[int]) -> bool:
        """Return whether both `x == v` and `x != v` hold for this variable x and some value v.

        The variable's bounds alone do not show such a contradiction.
        """
        for code, (truth, bound) in self.encoder.equalities.get(view, {}).items():
            is_excluded = truth < len(lower) and lower[truth ^ 1] + bound > 0
            if is_excluded and (lower[truth] >= bound or lower[view] == code == -lower[view ^ 1]):
                return True
        return False


class BoundsState(ListedState):
    """A state of the clause-learning search, which stores only how its bounds differ from its parent's.

    `own_changes` are its assumption and the changes that followed. A state with no parent has all bounds in `at_root`
    instead.
    """

    __slots__ = ("at_root", "implications", "lesson", "own_changes", "reader")

    def __init__(self, reader: BoundsReader, parent: State | None, changes: list[TrailChange]) -> None:
        self.reader = reader
        self.parent = parent
        self.depth = self.assumptions = parent.depth + 1 if parent else 0
        self.failed = self.conflict = None
        self.own_changes = changes
        self.at_root = [] if parent else reader.encoder.trail.at_root[:]
        self.lesson: Lesson | None = None  # what was learned, if the state is contradictory
        self.implications: Implications | None = None  # what led to the conflict, if the search is on display

    @property
    def network(self) -> Network:
        return self.reader.variables.network

    def left(self, variable: int) -> Sequence[Value]:
        return self.reader.left(self, variable)

    def wiped_out(self) -> list[int]:
        return [variable for variable, size in enumerate(self._sizes()) if not size] if self.contradictory else []

    @property
    def literal(self) -> Literal | None:
        """The newest assumption as a literal, such as x >= 3, or None in a state that has no parent."""
        return self.own_changes[0][:2] if self.parent else None

    @property
    def assumed(self) -> DomainChange | None:  # type: ignore[override]
        variable = self.reader.wording.variable_of(self.literal) if self.literal else None
        return None if variable is None else DomainChange(variable, 0, None, (variable, 0, (), None))

    @property
    def assumption(self) -> tuple[Name, Value] | None:
        """The (name, value) of the variable fixed by the newest assumption, or None if no variable was fixed."""
        assumed = self.assumed
        if assumed is None or self.size(assumed.variable) != 1:
            return None
        return self.network.names[assumed.variable], self.left(assumed.variable)[0]

    def is_assumed(self, variable: int) -> bool:
        return self.reader.is_assumed(self, variable) and self.size(variable) == 1
