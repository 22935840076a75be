"""The base class of all searches on a constraint network."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from math import inf
from typing import TYPE_CHECKING, Any

from astar import Search
from astar.agenda import BestFirst, DepthFirst
from astar.node import Node
from astar.work import Work
from csp.filtering.fast_gac import FastGAC
from csp.filtering.gac import GAC
from csp.filtering.state import State, check_widths
from csp.model.network import Network
from csp.search.penalty import Penalties

if TYPE_CHECKING:
    from csp.filtering.terms.term import Number
    from csp.search.cost import Cost

EFFORT_OF_A_NODE = 20  # the effort counted for a node; its filtering adds about 1 for each domain narrowed
_ROUNDING = 1e-9  # far more than the share by which the order of adding up float penalties can change their sum


class ConstraintSearch(Search[State]):
    """The base class of searches on a constraint network, in which a state holds the domain of each variable.

    A subclass says what the root is and how a state branches. `best` is the state with the fewest undecided variables
    so far. `seed` varies the choices of a strategy that has any to vary. The other options are those of `astar.Search`.
    """

    gac: GAC
    penalties: Penalties

    def __init__(self, network: Network, *, seed: int = 0, **options: Any) -> None:
        super().__init__(**options)
        self.network = network.copy()
        self.check_widths()
        self.seed = seed
        self.best: State | None = None
        self.cheapest: State | None = None  # if solutions have a cost, the best one so far
        self.leader: Node[State] | None = None  # the node of that cheapest solution, in branch and bound
        self.on_improvement: Callable[[], object] | None = None

    def check_widths(self) -> None:
        """Raise `ModelError` if a domain has more values than this search can handle."""
        check_widths(self.network)

    def make_gac(self) -> GAC:
        """Return the GAC object that filters this search's states. Override this to filter in another way."""
        return FastGAC(self.network, self.checkpoint)

    def make_cost(self) -> Cost:
        """Return the object that computes what solutions cost, by the network's objective or preferences."""
        from csp.search.cost import Cost

        return Cost(self.network)

    @cached_property
    def cost(self) -> Cost:
        """The object that computes what solutions cost, and remembers the least cost so far.

        It is made at its first use, as most searches need none.
        """
        return self.make_cost()

    @abstractmethod
    def root(self) -> State:
        """Return the state at the root of the search tree, in which nothing has been assumed."""

    @abstractmethod
    def children(self, state: State) -> Iterable[State]:
        """Return the child states of `state`, each of which makes one more assumption."""

    def prepare(self) -> Work[None]:
        self.penalties = Penalties(self.network)
        self.gac = self.make_gac()
        yield from self.gac.prepare()

    def start(self) -> State:
        root = self.root()
        self.best = self.best or root
        return root

    def successors(self, state: State) -> Iterator[tuple[State, float]]:
        """Yield each child state with the cost of the move to it, and keep track of the best states seen.

        A move costs 1, so g counts assumptions. If solutions have a cost, a move costs the penalties that it incurs.
        """
        priced = self.network.has_cost
        paid = self.penalties.incurred(state) if priced and state.assumed else 0
        for child in self.children(state):
            self.statistics.effort += EFFORT_OF_A_NODE + len(child.changes)
            if child.failed is None and self.best and child.undecided < self.best.undecided:
                self.best = child
            if priced and self.is_goal(child):
                self.offer(child)
            yield child, max(self.penalties.incurred(child) - paid, 0) if priced else 1

    def offer(self, solution: State) -> bool:
        """Keep a solution if it is the cheapest so far, and return whether it was kept."""
        if not self.cost.tighten_to_beat(self.cost.of(solution)):
            return False
        self.cheapest = solution
        if self.on_improvement:
            self.on_improvement()
        return True

    def solution(self) -> State | None:
        """Return the goal state, or else the cheapest solution so far, or None if no solution has been found."""
        return self.goal.state if self.goal else self.cheapest

    def proved_bound(self) -> Number:
        """Return a proved lower bound on the cost of any solution, or minus infinity if none is known yet.

        A solution that beats the best so far lies under a node that is still open, and costs at least that node's f.
        """
        if self._popped is None or self._first is None:
            return -inf
        if not self.has_admissible_heuristic():
            return min(self.cost.least, self.cost.bound(self._first.state))
        if type(self.agenda) is BestFirst:
            open_nodes = [self._popped, *self.agenda.waiting(1)[0]]
        elif type(self.agenda) is DepthFirst:
            open_nodes = [self._popped, *self.agenda.waiting(self.statistics.generated)[0]]
        else:  # an agenda of another kind need not list all its nodes
            open_nodes = [self._first]
        least = min(node.g + node.h for node in open_nodes)
        if self.network.preferences and isinstance(least, float):
            least *= 1 - _ROUNDING
        return min(self.cost.least, least)

    def has_admissible_heuristic(self) -> bool:
        """Return whether the heuristic is known never to overestimate a cost. A subclass's own heuristic might."""
        return type(self).heuristic is ConstraintSearch.heuristic

    def heuristic(self, state: State) -> float:
        """Return h for a state: the sum over all variables of (domain size − 1), which is not admissible.

        If solutions have a cost, return instead a lower bound on the cost still to come, which is admissible.
        """
        if self.network.objective:
            return self.cost.bound(state)  # type: ignore[no-any-return]
        return self.penalties.unavoidable(state) if self.network.preferences else max(state.spare, 0)

    def is_goal(self, state: State) -> bool:
        return not state.undecided and state.failed is None

    def is_dead_end(self, state: State) -> bool:
        return state.failed is not None

    def key(self, state: State) -> None:
        """Return None, which turns off the check for repeated states.

        Siblings assume different values, so no state is reached twice.
        """
