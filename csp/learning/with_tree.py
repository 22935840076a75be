"""Clause learning that takes turns with plain branch and bound."""

from __future__ import annotations

from functools import partial
from math import log10

from astar.turns import Steps, Worker
from csp.filtering.state import State
from csp.learning.engine.literals import negation
from csp.learning.handover import BoundedGAC, is_wide
from csp.learning.search import Learning
from csp.search.base import EFFORT_OF_A_NODE

_FEW_DIGITS = 10  # branch and bound joins in only if the number of all assignments has at most this many digits
_HARD = 200  # the conflicts after which branch and bound joins in


class LearningWithTree(Learning):
    """A clause-learning search for the best solution, which on small problems also runs plain branch and bound.

    Where there are few assignments, plain branch and bound may prove the optimum sooner.
    """

    def workers(self) -> list[Worker]:
        if sum(log10(values.count) for values in self.network.values) > _FEW_DIGITS or is_wide(self.network):
            return super().workers()
        return [*super().workers(), Worker("tree", self._tree(), lambda: self.conflicts >= _HARD)]

    def _tree(self) -> Steps[State]:
        """Run plain branch and bound step by step, sharing the best cost so far with the clause-learning search."""
        assert self._cost_variable
        tree = BoundedGAC(self.network)
        steps = self.adopt(tree)
        tree.listener = None
        for node in steps:
            if node and tree.cheapest and self.offer(tree.cheapest):
                self.leader = tree.leader
                self.at_root(partial(self.encoder.forbid, [negation(self._cost_variable.better_than(self.cost.least))]))
            if node:
                tree.cost.tighten_to_beat(self.cost.least)
            self.statistics.effort += EFFORT_OF_A_NODE
            yield None
        self.is_exhausted = True
