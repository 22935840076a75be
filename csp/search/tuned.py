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
    """Children are made one at a time, so each can profit from the way in which the one before it failed.

    A state whose subtree holds no solution gets a `conflict`: the assumptions that are to blame.
    Backjumping, symmetry and the nogoods all read it, and none can lose a solution, so enumeration stays exact.
    """

    partial_expansion = True

    backjumping = True
    symmetry_breaking = True
    first_restart: float = 50  # failures; infinity turns restarts off
    restart_growth = 1.02
    restart_schedule = RestartSchedule
    failure_weight: float = 5
    patience: float = 10_000  # see FastGAC

    learn_after: float = 100  # failures; infinity turns nogoods off
    gac: FastGAC

    def __init__(self, network: Network, **options: Any) -> None:
        super().__init__(network, **options)
        self._root: State | None = None
        self.failures = 0
        self.effort = 0  # work done, in units of about a microsecond; unlike time, it repeats
        self._learning = False
        self._furthest: State | None = None  # since the last restart
        self._target: dict[int, int] = {}  # variable → the bit that it last had in such a state

    def make_gac(self) -> FastGAC:
        return FastGAC(self.network, self.checkpoint, self.patience)

    def ranks(self) -> list[float]:
        """For each variable, a number that is added to domain size / weight. The least sum is chosen first."""
        return [0] * len(self.network.names)

    def weights(self) -> list[float]:
        """What each variable weighs before any failure: 1 more than the number of its constraints."""
        weights = [1.0] * len(self.network.names)
        for variable in chain.from_iterable(self.network.scopes):
            weights[variable] += 1
        return weights

    def implied(self) -> Iterable[Constraint]:
        """Constraints that follow from the network's, and see what those miss one by one."""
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
        """Filter the root again, now that a constraint is tighter."""
        self._root = super().root()
        settle(self._root)
        self._heap = self._heap.moved_to(self._root)

    def choose_variable(self, state: State) -> Name:
        return self.network.names[self._heap.first(state)]

    def order_values(self, state: State, name: Name) -> Iterable[Value]:
        """First the value that it had where the last tree came furthest, so that a restart builds on that."""
        variable = self.network.number[name]
        mask = state.masks()[variable]
        last = mask & self._target.get(variable, 0)
        return map(self.network.values[variable].last, chain((last,), bits(mask ^ last)) if last else bits(mask))

    def children(self, state: State) -> Iterator[State]:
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
                self._learn(child, child.failed)
            elif self._furthest is None or child.undecided <= self._furthest.undecided:
                self._furthest = child
            yield child
            conflict = child.conflict
            if conflict is None:  # it has a solution, or is still on the agenda
                blamed = None
                continue
            if self.backjumping and variable not in conflict:  # its siblings would fail for the same reason
                state.conflict = conflict if self.failures < self.learn_after else self._explain(state, conflict)
                return
            self._restarts.finished(child)
            hopeless |= self._mirrors(variable, bit, conflict)
            if blamed is not None:
                blamed.update(conflict)
        if blamed is not None:
            blamed[variable] = 0  # for the values that were gone before it branched
            state.conflict = self._explain(state, blamed)

    def assume(self, state: State, name: Name, value: Value) -> State:
        child = super().assume(state, name, value)
        if self._learning:
            self.nogoods.filter(child, self.gac.rerun)
        return child

    def _explain(self, state: State, variables: Iterable[int]) -> dict[int, int]:
        """The conflict of a state whose subtree has failed because of these variables."""
        conflict = blame(state, variables, self._learning)
        if self._learning and state.assumed and state.assumed.variable in conflict:
            self.nogoods.add(conflict, state.assumed.variable)
        return conflict

    def _mirrors(self, variable: int, bit: int, conflict: dict[int, int]) -> int:
        """The values that must fail as this one did: trading them for it leaves the rest of the conflict as it is."""
        for alike in self._classes:
            if alike & bit:
                used = reduce(or_, {**conflict, variable: 0}.values())
                return 0 if used & bit else alike & ~used
        return 0

    def _learn(self, child: State, failed: Iterable[int]) -> None:
        self.failures += 1
        self._learning = self.nogoods.pays(self.failures)
        child.conflict = blame(child, failed, self._learning)
        for variable in failed:
            self._heap.add_weight(variable, self.failure_weight)
        if self.may_restart() and self._restarts.is_due(child):
            self.restart()

    def may_restart(self) -> bool:
        """A restart after a solution would find it again, and one in order of cost would forget the costs seen."""
        return not self.goal and not self.network.has_cost

    @property
    def proved_share(self) -> float:
        """An estimate of how much of the present tree is finished."""
        return self._restarts.share if self.failures else 0

    def follow(self, assignment: Mapping[Name, Value]) -> None:
        """Try these values first from the next restart on."""
        number, values = self.network.number, self.network.values
        self._target.update((number[name], values[number[name]].bit(value)) for name, value in assignment.items())
        self._furthest = None

    def restart(self) -> None:
        if self._furthest:
            self._target.update((i, mask) for i, mask in enumerate(self._furthest.masks()) if is_single(mask))
        self._furthest = None
        super().restart()
