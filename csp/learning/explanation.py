"""Explaining why a network has no solution, by finding a small set of constraints that cannot hold together.

Each constraint applies only while its own *switch*, a yes-or-no variable, is assumed to be on. So one engine serves for
every set of constraints that is tried, what it learns in one try helps in the next, and a refutation names the
constraints that it used.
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
    """A clause-learning search in which each constraint can be switched on or off.

    `switches` has, for each constraint, the literal that is assumed to switch the constraint on.
    """

    def translate(self) -> Work[None]:
        self.switches = [self.encoder.new_truth() for _ in self.network.constraints]
        for rule, scope, switch in zip(self.network.constraints, self.network.scopes, self.switches):
            self.compiler.demand(rule, scope, switch)
            yield

    def try_with(self, numbers: list[int]) -> Generator[None, None, Node[State] | list[int]]:
        """Solve the problem with only the given constraints switched on.

        The constraints are given by their numbers. Returns a solution, or else the numbers of some of them that cannot
        all hold.
        """
        self.jump_back(0)
        for _ in self.solve_under([self.switches[number] for number in numbers]):
            yield None
        if self._found or self.is_exhausted:
            return self._found or []
        used = {self.refuted, *assumptions_behind(self.trail, negation(self.refuted))}
        return [number for number in numbers if self.switches[number] in used]


class Explanation(Shrinking):
    """A search for a minimal set of constraints that cannot hold together.

    A constraint is known by its number in the network.
    """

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
        """Return a solution that satisfies just the constraints in `suspects`, or None if there is none.

        In the second case, `core` is set to constraints that together have no solution.

        If clause learning finds the try hard, `tuned` takes turns with it, because the filters of `tuned` can make
        counting arguments that clauses cannot.
        """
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
