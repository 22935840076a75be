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
    """The record of one call of REVISE*: the variable, the constraint, the values removed and the queue."""

    focal: Name
    constraint: Constraint
    removed: list[Value]
    queue: Collection[Request]  # a live view of the requests that wait


class GAC:
    """The textbook algorithm for general arc consistency: run REVISE* until no domain shrinks any more.

    `checkpoint` is called now and then, and may raise an exception to break off the filtering.
    """

    def __init__(self, network: Network, checkpoint: Callable[[], None] = no_limit) -> None:
        self.network, self.checkpoint = network, checkpoint
        self._constraints_on: dict[int, list[int]] = {}
        self._indexed = 0

    def prepare(self) -> Work[None]:
        """Do the set-up for filtering in small steps, as a generator, so that the caller can pause.

        Otherwise the first filtering does all of the set-up at once.
        """
        return self.index()

    def index(self) -> Work[None]:
        """Build the table of the constraints on each variable, yielding now and then so that a caller can pause."""
        for batch in batches(range(self._indexed, len(self.network.scopes))):
            for constraint in batch:
                for variable in self.network.scopes[constraint]:
                    self._constraints_on.setdefault(variable, []).append(constraint)
            self._indexed += len(batch)
            yield

    def constraints_on(self, variable: int) -> list[int]:
        """Return the numbers of the constraints that involve the variable with this number."""
        if self._indexed < len(self.network.scopes):
            finish(self.index())
        return self._constraints_on.get(variable, [])

    def initialize(self) -> list[Request]:
        """Return the initial queue: a (variable, constraint) pair for each variable of each constraint."""
        return [(variable, constraint) for constraint, scope in enumerate(self.network.scopes) for variable in scope]

    def requests_after(self, variable: int, revised: int | None = None) -> list[Request]:
        """Return the (variable, constraint) pairs that must be revised because this variable's domain has shrunk.

        `revised` is the number of the constraint that made the domain shrink, and that constraint is left out.
        """
        # Skip the constraint just revised, not the neighbor: two constraints can bind the same pair.
        constraints = (each for each in self.constraints_on(variable) if each != revised)
        return [(other, each) for each in constraints for other in self.network.scopes[each] if other != variable]

    def revise(self, state: State, variable: int, number: int) -> list[Value]:
        """Run REVISE* on a variable and a constraint, both given by number, and return the values removed."""
        focal = VariableInstance(state, self.network.names[variable])
        return revise(focal, ConstraintInstance(state, self.network.constraints[number]), self.checkpoint)

    def revisions(self, state: State, requests: Iterable[Request]) -> Iterator[Revision]:
        """Filter the state by working through a queue of requests, and yield a record of each REVISE* done."""
        queue = requests if isinstance(requests, OrderedDict) else OrderedDict.fromkeys(requests)
        while queue and not state.contradictory:
            (variable, number), _ = queue.popitem(last=False)
            removed = self.revise(state, variable, number)
            if removed and not state.contradictory:
                queue.update(dict.fromkeys(self.requests_after(variable, number)))
            yield Revision(self.network.names[variable], self.network.constraints[number], removed, queue.keys())

    def filter(self, state: State, requests: Iterable[Request] | None = None) -> bool:
        """Make the state arc consistent, and return False if that leads to a contradiction.

        The queue starts with `requests`, or by default with all those of `initialize`.
        """
        for _ in self.revisions(state, self.initialize() if requests is None else requests):
            pass
        return not state.contradictory

    def rerun(self, state: State, variable: int) -> bool:
        """Restore arc consistency after one variable's domain was narrowed, and return False on a contradiction."""
        return self.filter(state, self.requests_after(variable))
