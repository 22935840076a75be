"""Why a network has no solution. Each constraint applies only while a literal of its own is assumed.

So one engine serves all the tries, what it learns in one helps in the next, and a refutation names the constraints
that it used.
"""

from __future__ import annotations

from collections.abc import Generator
from math import inf
from typing import Any

from astar.node import Node
from astar.turns import Steps, Worker, take_turns
from astar.work import Work
from csp.filtering.state import State
from csp.learning.engine.analysis import assumptions_behind
from csp.learning.engine.literals import negation
from csp.learning.handover import is_wide
from csp.learning.search import Learning
from csp.model.network import Network
from csp.search.base import ConstraintSearch
from csp.search.shrinking import Shrinking
from csp.search.tuned import TunedGAC

_HARD = 500  # conflicts in one try, after which `tuned` tries as well


class Switched(Learning):
    """`switches` has the literal of each constraint."""

    def translate(self) -> Work[None]:
        self.switches = [self.encoder.new_truth() for _ in self.network.constraints]
        for rule, scope, switch in zip(self.network.constraints, self.network.scopes, self.switches):
            self.compiler.demand(rule, scope, switch)
            yield

    def try_with(self, numbers: list[int]) -> Generator[None, None, Node[State] | list[int]]:
        """A solution of these constraints, or some of them that have none."""
        self.jump_back(0)
        for _ in self.solve_under([self.switches[number] for number in numbers]):
            yield None
        if self._found or self.is_exhausted:
            return self._found or []
        used = {self.refuted, *assumptions_behind(self.trail, negation(self.refuted))}
        return [number for number in numbers if self.switches[number] in used]


class Explanation(Shrinking):
    """Shrinks the constraints of a network, by their numbers."""

    def __init__(self, network: Network, **options: Any) -> None:
        self.network = network.without_preferences()
        self._seed = options.pop("seed", 0)
        super().__init__(range(len(network.constraints)), **options)
        self._learner = Switched(self.network, seed=self._seed)

    def steps(self) -> Steps[State]:
        self.adopt(self._learner)
        for _ in self._learner.begin():
            yield None
        yield from super().steps()

    def attempt(self, suspects: list[int]) -> Generator[None, None, Node[State] | None]:
        """Counting arguments are beyond clauses, and within reach of the filters of `tuned`."""
        learner = self._learner
        solutions: list[Node[State] | None] = []

        def by_learning() -> Steps[State]:
            outcome = yield from learner.try_with(suspects)
            if isinstance(outcome, list):
                self.core = outcome
            solutions.append(None if isinstance(outcome, list) else outcome)

        def by_tuned() -> Steps[State]:
            solutions.append((yield from Shrinking.attempt(self, suspects)))

        hard = learner.conflicts + _HARD if not is_wide(self.network) else inf
        workers = [Worker("learning", by_learning()), Worker("tuned", by_tuned(), lambda: learner.conflicts > hard)]
        for _ in take_turns(self.statistics, workers, learner.turn, lambda: solutions):
            yield None
        return solutions[0]

    def search_with(self, suspects: list[int]) -> ConstraintSearch:
        part = self.network.copy()
        part.constraints = [part.constraints[number] for number in suspects]
        part.scopes = [part.scopes[number] for number in suspects]
        return TunedGAC(part, seed=self._seed)

    def involved(self, suspects: list[int], variables: set[int]) -> list[int]:
        return suspects
