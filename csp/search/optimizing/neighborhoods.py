"""Short dives near the best solution so far."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from math import inf
from random import Random

from astar import Node
from csp.filtering.fast_gac import FastGAC
from csp.filtering.state import State
from csp.model.constraint import Constraint
from csp.model.values import Name, Value, is_single
from csp.search.cost import Cost
from csp.search.optimizing.bounded import Bounded


class Neighborhoods(Bounded):
    """Large-neighborhood search: assume most of the best solution again, search the rest briefly, and start over."""

    failures_per_dive = 20
    first_restart = learn_after = inf

    def __init__(self, whole: Bounded) -> None:
        super().__init__(whole.network, seed=whole.seed)
        self._proof, self._random = whole, Random(whole.seed)
        self._kept: list[int] = []
        self._share = 0.7  # of the variables that are kept
        self._began, self._keeping = 0, -1

    def make_gac(self) -> FastGAC:
        return self._proof.gac

    def make_cost(self) -> Cost:
        return self._proof.cost

    def implied(self) -> Iterable[Constraint]:
        return ()

    def root(self) -> State:
        assert self._proof.cheapest
        self._solution, self.prices = self._proof.cheapest.masks()[:], self._proof.prices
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
