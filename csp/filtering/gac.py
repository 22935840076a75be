"""General arc consistency, as the textbook has it: a queue of requests to revise."""

from __future__ import annotations

from collections import OrderedDict
from collections.abc import Callable, Collection, Iterable, Iterator
from typing import NamedTuple

from astar.work import Work, batches, finish
from csp.filtering.instances import ConstraintInstance, VariableInstance, no_limit, revise
from csp.filtering.state import State
from csp.model.constraint import Constraint
from csp.model.network import Network
from csp.model.values import Name, Value

Request = tuple[int, int]  # revise this variable against this constraint, both by number


class Revision(NamedTuple):
    """One REVISE* that has just been done."""

    focal: Name
    constraint: Constraint
    removed: list[Value]
    queue: Collection[Request]  # a live view of the requests that wait


class GAC:
    """`checkpoint` is called now and then, and may raise to break off."""

    def __init__(self, network: Network, checkpoint: Callable[[], None] = no_limit) -> None:
        self.network, self.checkpoint = network, checkpoint
        self._constraints_on: dict[int, list[int]] = {}
        self._indexed = 0

    def prepare(self) -> Work[None]:
        """Do in small pieces the set-up that the first use would otherwise do at once."""
        return self.index()

    def index(self) -> Work[None]:
        """Note which constraints bind each variable."""
        for batch in batches(range(self._indexed, len(self.network.scopes))):
            for constraint in batch:
                for variable in self.network.scopes[constraint]:
                    self._constraints_on.setdefault(variable, []).append(constraint)
            self._indexed += len(batch)
            yield

    def constraints_on(self, variable: int) -> list[int]:
        if self._indexed < len(self.network.scopes):
            finish(self.index())
        return self._constraints_on.get(variable, [])

    def initialize(self) -> list[Request]:
        """Each constraint with each of its variables."""
        return [(variable, constraint) for constraint, scope in enumerate(self.network.scopes) for variable in scope]

    def requests_after(self, variable: int, revised: int | None = None) -> list[Request]:
        """What must be revised now that a domain has shrunk."""
        # Skip the constraint just revised, not the neighbor: two constraints can bind the same pair.
        constraints = (each for each in self.constraints_on(variable) if each != revised)
        return [(other, each) for each in constraints for other in self.network.scopes[each] if other != variable]

    def revise(self, state: State, variable: int, number: int) -> list[Value]:
        focal = VariableInstance(state, self.network.names[variable])
        return revise(focal, ConstraintInstance(state, self.network.constraints[number]), self.checkpoint)

    def revisions(self, state: State, requests: Iterable[Request]) -> Iterator[Revision]:
        """Filter, one REVISE* at a time."""
        queue = requests if isinstance(requests, OrderedDict) else OrderedDict.fromkeys(requests)
        while queue and not state.contradictory:
            (variable, number), _ = queue.popitem(last=False)
            removed = self.revise(state, variable, number)
            if removed and not state.contradictory:
                queue.update(dict.fromkeys(self.requests_after(variable, number)))
            yield Revision(self.network.names[variable], self.network.constraints[number], removed, queue.keys())

    def filter(self, state: State, requests: Iterable[Request] | None = None) -> bool:
        """Work off the requests, by default those of `initialize`. False means a contradiction."""
        for _ in self.revisions(state, self.initialize() if requests is None else requests):
            pass
        return not state.contradictory

    def rerun(self, state: State, variable: int) -> bool:
        """Filter a state that was consistent until this variable was narrowed."""
        return self.filter(state, self.requests_after(variable))
