"""The `tuned` strategy for a model with a cost: one tree proves, while short dives look for better solutions."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from math import inf
from random import Random
from typing import Any

from astar import Node
from astar.work import Work
from csp.filtering.fast_gac import FastGAC
from csp.filtering.state import State
from csp.model.constraint import Constraint, MaskFilter
from csp.model.terms.sums import Sum
from csp.model.terms.term import Number, Term, rounding
from csp.model.values import Name, Value, Values, bits, is_single
from csp.search.blame import blame
from csp.search.branch_and_bound import BranchAndBound
from csp.search.cost import Cost
from csp.search.relaxation import relax
from csp.search.tuned import TunedGAC


class Better(Constraint):
    """`term`, which is at most the cost of any solution, stays below the best so far. It only ever gets tighter."""

    def __init__(self, variables: Iterable[Name], term: Term, cost: Cost, margin: Number = 0) -> None:
        super().__init__(variables)
        self._term, self._cost, self._margin = term, cost, margin
        self.idempotent = isinstance(term, Sum) and not term.others

    def mask_filter(self, values: Sequence[Values]) -> MaskFilter:
        def narrow(masks: list[int]) -> list[int] | None:
            masks = masks.copy()
            return masks if self._term.narrow(masks, -inf, self._cost.ceiling + self._margin) else None

        return narrow


class _Bounded(BranchAndBound, TunedGAC):
    """The bound is a constraint, so failing to beat the best solution is a failure like any other."""

    prices: dict[int, Sequence[Number]]  # for some variables, what each value adds to the cost

    def prepare(self) -> Work[None]:
        self._filtered_under: dict[int, Number] = {}  # for each depth on the present path, the best cost at that time
        yield from super().prepare()

    def root(self) -> State:
        if self._filtered_under.get(0, inf) != self.cost.least:
            self.renew_root()
        self._filtered_under = {0: self.cost.least}
        return super().root()

    def order_values(self, state: State, name: Name) -> Iterable[Value]:
        variable = self.network.number[name]
        if variable not in self.prices:
            return super().order_values(state, name)
        positions = [bit.bit_length() - 1 for bit in bits(state.masks()[variable])]
        return map(
            self.network.values[variable].items.__getitem__, sorted(positions, key=self.prices[variable].__getitem__)
        )

    def assume(self, state: State, name: Name, value: Value) -> State:
        child = super().assume(state, name, value)
        if child.failed is None and self._filtered_under.get(state.depth) != self.cost.least:
            self.gac.rerun(child, self.cost.scope[0])
        self._filtered_under[child.depth] = self.cost.least
        if child.failed is None and not child.undecided:
            child.conflict = blame(child, self.cost.scope)  # once it is popped, nothing with its cost is wanted
        return child

    def is_dead_end(self, state: State) -> bool:
        return state.failed is not None or not state.undecided

    def may_restart(self) -> bool:
        return True


class Neighborhoods(_Bounded):
    """Large-neighborhood search: assume most of the best solution again, search the rest briefly, and start over."""

    failures_per_dive = 20
    first_restart = learn_after = inf

    def __init__(self, whole: Optimizer) -> None:
        super().__init__(whole.network, seed=whole.seed)
        self._optimizer, self._random = whole, Random(whole.seed)
        self._kept: list[int] = []
        self._share = 0.7  # of the variables that are kept
        self._began, self._keeping = 0, -1

    def make_gac(self) -> FastGAC:
        return self._optimizer.gac

    def make_cost(self) -> Cost:
        return self._optimizer.cost

    def implied(self) -> Iterable[Constraint]:
        return ()

    def root(self) -> State:
        assert self._optimizer.cheapest
        self._solution, self.prices = self._optimizer.cheapest.masks()[:], self._optimizer.prices
        self._kept, self._began = self._to_keep(), self.failures
        return super().root()

    def _to_keep(self) -> list[int]:
        """Frees variables by lot, or a run of them by their values or by their order, as those often hang together."""
        random, order = self._random, list(range(len(self.network.names)))
        random.shuffle(order)
        if (way := random.randrange(3)) < 2:
            order.sort(key=self._solution.__getitem__ if way else None)
            start = random.randrange(len(order))
            order = order[start:] + order[:start]
        return order[: int(len(order) * self._share)][::-1]

    def choose_variable(self, state: State) -> Name:
        masks = state.masks()
        while self._kept:
            variable = self._kept.pop()
            if masks[variable] & self._solution[variable] and not is_single(masks[variable]):
                self._keeping = variable
                return self.network.names[variable]
        self._keeping = -1
        return super().choose_variable(state)

    def order_values(self, state: State, name: Name) -> Iterable[Value]:
        variable = self.network.number[name]
        values = list(super().order_values(state, name))
        if variable == self._keeping:
            values.sort(key=lambda value: self.network.values[variable].bit(value) != self._solution[variable])
        return values

    def dives(self, steps: Iterator[Node[State] | None]) -> Iterator[Node[State] | None]:
        """Ends only when a dive has searched its whole tree."""
        for node in steps:
            least = self.cost.least
            yield node
            if self.cost.least < least or self.failures > self._began + self.failures_per_dive:
                self._share = self._random.uniform(0.3, 0.9) if self.cost.least == least else self._share
                self._began = self.failures
                self.restart()


class Optimizer(_Bounded):
    """Once the proof is slow, the constraints are priced into the bound, and neighborhoods get a share of the work."""

    struggle = 100  # failures
    turn = 2000  # effort

    def make_gac(self) -> FastGAC:
        gac = super().make_gac()
        gac.imply(Better(map(self.network.names.__getitem__, self.cost.scope), self.cost.term, self.cost))
        self._take_prices(self.cost.scope, self.cost.term)
        return gac

    def _take_prices(self, scope: Sequence[int], term: Any) -> None:
        singles = term.singles if isinstance(term, Sum) else ()
        self.prices = {
            scope[each.place]: [inf if number is None else number for number in each.costs.numbers] for each in singles
        }

    def exploring(self) -> Iterator[Node[State] | None]:
        steps = super().exploring()
        for node in steps:
            yield node
            if self.leader and self.failures + self.statistics.generated // 20 >= self.struggle:
                yield from self._relax()
                yield from self._in_turns(steps)
                return

    def _relax(self) -> Work[None]:
        if relaxed := (yield from relax(self.network, TunedGAC.root(self), self.cost)):
            scope, term = relaxed
            margin = rounding(term, [self.network.values[variable].full for variable in scope])
            self.gac.imply(Better(map(self.network.names.__getitem__, scope), term, self.cost, margin))
            self._take_prices(scope, term)
            self._filtered_under[0] = None
        self.restart()

    def _in_turns(self, steps: Iterator[Node[State] | None]) -> Iterator[Node[State] | None]:
        near = Neighborhoods(self)
        self.adopt(near)
        dives, due, last_gain = near.dives(near.exploring()), 0.0, self.effort
        while True:
            least, before = self.cost.least, self.effort
            diving = near.effort < due
            self.current = near if diving else self
            for node in dives if diving else steps:
                yield node
                if near.effort > due + self.turn if diving else self.effort > before + self.turn:
                    break
            else:
                return
            if self.cost.least < least:
                last_gain = self.effort
            due += (self.effort - before) * (1 if self.effort < 3 * last_gain + 20_000 else 0.3)
