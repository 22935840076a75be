"""Branch and bound for `tuned`: to beat the best solution so far is one more constraint."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from math import inf

from astar.work import Work
from csp.filtering.state import State
from csp.filtering.terms.sums import Sum
from csp.filtering.terms.term import Number, Term
from csp.model.constraint import Constraint, MaskFilter
from csp.model.values import Name, Value, Values, bits
from csp.search.blame import blame
from csp.search.cost import Cost
from csp.search.optimizing.branch_and_bound import BranchAndBound
from csp.search.tuned import TunedGAC


class Better(Constraint):
    """`term`, which is at most the cost of any solution, stays below the best so far. It only ever gets tighter."""

    def __init__(self, variables: Iterable[Name], term: Term, cost: Cost, factor: int = 1) -> None:
        super().__init__(variables)
        self._term, self._cost, self._factor = term, cost, factor
        self.idempotent = isinstance(term, Sum) and not term.others

    def mask_filter(self, values: Sequence[Values]) -> MaskFilter:
        def narrow(masks: list[int]) -> list[int] | None:
            masks = masks.copy()
            return masks if self._term.narrow(masks, -inf, self._cost.ceiling * self._factor) else None

        return narrow


class Bounded(BranchAndBound, TunedGAC):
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
