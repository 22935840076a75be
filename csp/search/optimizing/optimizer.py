"""The `tuned` strategy for a model with a cost: one tree proves, while short dives look for better solutions."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from math import inf
from typing import Any

from astar import Node
from astar.work import Work
from csp.filtering.fast_gac import FastGAC
from csp.filtering.state import State
from csp.filtering.terms.sums import Sum
from csp.search.optimizing.bounded import Better, Bounded
from csp.search.optimizing.neighborhoods import Neighborhoods
from csp.search.relaxation import FINENESS, relax
from csp.search.tuned import TunedGAC


class Optimizer(Bounded):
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
            scope[each.place]: [inf if number is None else number for number in each.numbers.by_position]
            for each in singles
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
            self.gac.imply(Better(map(self.network.names.__getitem__, scope), term, self.cost, FINENESS))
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
            self.at_work = near if diving else self
            for node in dives if diving else steps:
                yield node
                if near.effort > due + self.turn if diving else self.effort > before + self.turn:
                    break
            else:
                return
            if self.cost.least < least:
                last_gain = self.effort
            due += (self.effort - before) * (1 if self.effort < 3 * last_gain + 20_000 else 0.3)
