"""The `tuned` strategy: A*-GAC that learns from its failures."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from functools import reduce
from itertools import chain
from operator import or_
from random import Random
from typing import Any

from astar.work import Work
from csp.filtering.fast_gac import FastGAC
from csp.filtering.state import State
from csp.model.constraint import Constraint
from csp.model.network import Network
from csp.model.values import Name, Value, bits, is_single
from csp.search.astar_gac import AStarGAC
from csp.search.base import EFFORT_OF_A_NODE
from csp.search.blame import blame, settle
from csp.search.nogoods import Nogoods
from csp.search.restarts import RestartSchedule
from csp.search.symmetry import interchangeable_values
from csp.search.variable_heap import VariableHeap


class TunedGAC(AStarGAC):
    """A*-GAC that learns from its failures, with backjumping, restarts, nogoods and symmetry breaking.

    Children are made one at a time, so each can profit from the way in which the child before it failed.

    A state whose subtree holds no solution gets a `conflict`: the assumptions that are to blame. Backjumping, symmetry
    and the nogoods all read it, and none can lose a solution, so enumeration stays exact.
    """

    partial_expansion = True

    backjumping = True
    symmetry_breaking = True
    first_restart: float = 50  # failures before the first restart; infinity turns restarts off
    restart_growth = 1.02
    restart_schedule = RestartSchedule
    failure_weight: float = 5
    patience: float = 10_000  # see FastGAC

    learn_after: float = 100  # failures before nogoods are learned; infinity turns nogoods off
    gac: FastGAC

    def __init__(self, network: Network, **options: Any) -> None:
        super().__init__(network, **options)
        self._root: State | None = None
        self.failures = 0
        self.effort = 0  # work done, in units of about a microsecond; unlike time, it repeats
        self._learning = False
        self._furthest: State | None = None  # the state with the fewest undecided variables since the last restart
        self._target: dict[int, int] = {}  # variable → the bit of the value to try first; see `order_values`

    def make_gac(self) -> FastGAC:
        return FastGAC(self.network, self.checkpoint, self.patience)

    def ranks(self) -> list[float]:
        """Return each variable's priority for branching, where a lower number means an earlier choice.

        All these ranks are 0 unless a subclass overrides this method. The search branches on the variable with the
        least `rank + domain size / weight`.
        """
        return [0] * len(self.network.names)

    def weights(self) -> list[float]:
        """Return each variable's starting weight for variable ordering: the number of its constraints, plus 1.

        A heavier variable is chosen earlier, and each failure adds weight to the variables involved.
        """
        weights = [1.0] * len(self.network.names)
        for variable in chain.from_iterable(self.network.scopes):
            weights[variable] += 1
        return weights

    def implied(self) -> Iterable[Constraint]:
        """Return redundant constraints that help the filtering to prune more.

        They follow from the network's constraints, and remove values that those miss when filtered one by one.
        """
        if not self.network.stated:
            return ()
        from csp.search.totals import totals

        return totals(self.network)

    def prepare(self) -> Work[None]:
        yield from super().prepare()
        for constraint in self.implied():
            self.gac.imply(constraint)
        self._root = root = super().root()
        yield
        settle(root)
        self._classes = interchangeable_values(root) if self.symmetry_breaking and self.gac.symmetric else []
        self._restarts = self.restart_schedule(self.first_restart, self.restart_growth, bool(self._classes))
        self.nogoods = Nogoods(self._classes, self.learn_after)
        weights = self.weights()
        yield
        if self.seed:
            jitter = Random(self.seed).uniform
            weights = [weight * jitter(1, 1.2) for weight in weights]
        self._heap = VariableHeap(root, self.ranks(), weights)

    def root(self) -> State:
        assert self._root
        return self._root

    def renew_root(self) -> None:
        """Make and filter a new root state, which is needed after a constraint has been tightened."""
        self._root = super().root()
        settle(self._root)
        self._heap = self._heap.for_new_root(self._root)

    def choose_variable(self, state: State) -> Name:
        return self.network.names[self._heap.first(state)]

    def order_values(self, state: State, name: Name) -> Iterable[Value]:
        """Return the variable's values, starting with the value that looked best before a restart.

        That is the value that the variable had where an earlier tree came furthest. In that way a restart builds on the
        progress made before it.
        """
        variable = self.network.number[name]
        mask = state.masks()[variable]
        last = mask & self._target.get(variable, 0)
        return map(self.network.values[variable].last, chain((last,), bits(mask ^ last)) if last else bits(mask))

    def children(self, state: State) -> Iterator[State]:
        """Yield the child states one at a time, skipping any child that an earlier failure proves hopeless.

        When no child leads to a solution, the assumptions to blame are recorded as the `conflict` of `state`.
        """
        name = self.choose_variable(state)
        variable = self.network.number[name]
        position = self.network.values[variable].position
        blamed: dict[int, int] | None = {}
        hopeless = 0
        for value in self.order_values(state, name):
            bit = 1 << position[value]
            if bit & hopeless:
                continue
            child = self.assume(state, name, value)
            self.effort += EFFORT_OF_A_NODE + len(child.changes)
            if child.failed is not None:
                self._record_failure(child, child.failed)
            elif self._furthest is None or child.undecided <= self._furthest.undecided:
                self._furthest = child
            yield child
            conflict = child.conflict
            if conflict is None:  # the child has a solution below it, or is still on the agenda
                blamed = None
                continue
            if self.backjumping and variable not in conflict:  # the child's siblings would fail for the same reason
                state.conflict = conflict if self.failures < self.learn_after else self._explain(state, conflict)
                return
            self._restarts.finished(child)
            hopeless |= self._mirrors(variable, bit, conflict)
            if blamed is not None:
                blamed.update(conflict)
        if blamed is not None:
            blamed[variable] = 0  # also blame whatever removed the variable's other values before this branching
            state.conflict = self._explain(state, blamed)

    def assume(self, state: State, name: Name, value: Value) -> State:
        child = super().assume(state, name, value)
        if self._learning:
            self.nogoods.filter(child, self.gac.rerun)
        return child

    def _explain(self, state: State, variables: Iterable[int]) -> dict[int, int]:
        """Return the assumptions that caused a failure, given the variables on which the subtree failed.

        While learning is on, they are stored as a nogood if they include the state's newest assumption.
        """
        conflict = blame(state, variables, self._learning)
        if self._learning and state.assumed and state.assumed.variable in conflict:
            self.nogoods.add(conflict, state.assumed.variable)
        return conflict

    def _mirrors(self, variable: int, bit: int, conflict: dict[int, int]) -> int:
        """Return the variable's values that are symmetric to a failed value, and so need not be tried.

        The result is a bit mask, and `bit` stands for the failed value. Swapping such a value with the failed value
        leaves the rest of the conflict as it is.
        """
        for alike in self._classes:
            if alike & bit:
                used = reduce(or_, {**conflict, variable: 0}.values())
                return 0 if used & bit else alike & ~used
        return 0

    def _record_failure(self, child: State, failed: Iterable[int]) -> None:
        """Record a contradiction: find the assumptions to blame, add weight to its variables, and perhaps restart."""
        self.failures += 1
        self._learning = self.nogoods.review_trial(self.failures)
        child.conflict = blame(child, failed, self._learning)
        for variable in failed:
            self._heap.add_weight(variable, self.failure_weight)
        if self.may_restart() and self._restarts.count_failure_and_decide(child):
            self.restart()

    def may_restart(self) -> bool:
        """Return whether restarts are allowed: only before the first solution, and only if solutions have no cost.

        A restart after a solution would find it again, and a search in order of cost would forget the costs seen.
        """
        return not self.goal and not self.network.has_cost

    @property
    def proved_share(self) -> float:
        """An estimate, from 0 to 1, of how much of the current search tree has been searched in full."""
        return self._restarts.share if self.failures else 0

    def follow(self, assignment: Mapping[Name, Value]) -> None:
        """Make the search try the values of this assignment first, also after its next restart."""
        number, values = self.network.number, self.network.values
        self._target.update((number[name], values[number[name]].bit(value)) for name, value in assignment.items())
        self._furthest = None

    def restart(self) -> None:
        if self._furthest:
            self._target.update((i, mask) for i, mask in enumerate(self._furthest.masks()) if is_single(mask))
        self._furthest = None
        super().restart()
