"""How `tuned` combines A*-GAC with clause learning."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, NamedTuple

from astar.turns import Steps, Worker, take_turns
from astar.work import Work
from csp.filtering.state import State
from csp.model.network import Network
from csp.model.values import MOST_IN_A_MASK, Name, Value
from csp.search.astar_gac import AStarGAC
from csp.search.branch_and_bound import BranchAndBound
from csp.search.tuned import TunedGAC

if TYPE_CHECKING:
    from csp.learning.search import Learning

_WIDE = 300  # values
_EFFORT_PER_VALUE = 30  # about what it takes to translate one value of one variable


class Helper(NamedTuple):
    """Another way to attack the problem. It ends with a solution to follow, or with None if there is none."""

    name: str
    work: Work[Mapping[Name, Value] | None]
    share: Callable[[], float]


class TunedWithLearning(TunedGAC):
    """The tree takes turns with its helpers. It still reaches each solution itself, so listing stays exact."""

    learning_after: float = 200  # failures; infinity turns clause learning off
    effort_between_turns = 3000
    proposal: Mapping[Name, Value] | None = None  # a whole solution to follow

    def steps(self) -> Steps[State]:
        steps = super().steps()
        for node in steps:
            yield node
            if node and self.is_hard():
                yield from self._with_helpers(steps)

    def is_hard(self) -> bool:
        return self.failures >= self.learning_after

    def helpers(self) -> Work[list[Helper]]:
        from csp.learning.search import Learning

        translating = _EFFORT_PER_VALUE * sum(values.count for values in self.network.values)

        def share() -> float:
            """Where values can trade places, the tree skips much that learning would have to refute."""
            if self.effort + self.gac.effort < translating:
                return 0
            return 1 if self.gac.symmetric else 4

        yield
        return [Helper("clause learning", self.learn_with(Learning(self.network, seed=self.seed)), share)]

    def learn_with(self, learner: Learning) -> Work[Mapping[Name, Value] | None]:
        steps = self.adopt(learner)
        learner.listener = None  # its nodes are counted, but the tree on show is this search's
        for _ in steps:
            if learner.goal:
                return learner.goal.state.assignment()
            yield
        return None

    def _with_helpers(self, steps: Steps[State]) -> Steps[State]:
        is_finished = False

        def tree() -> Steps[State]:
            nonlocal is_finished
            filtering = self.gac.effort
            for node in steps:
                self.statistics.effort += self.gac.effort - filtering
                filtering = self.gac.effort
                yield node
            is_finished = True

        def helping(helper: Helper) -> Steps[State]:
            nonlocal is_finished
            self.proposal = yield from helper.work
            is_finished = self.proposal is None
            self.follow(self.proposal or {})
            self.restart()

        def is_over() -> bool:
            return is_finished or self.proposal is not None or not self.may_restart()

        if not is_over() and (helpers := (yield from self.helpers())):
            workers = [Worker(helper.name, helping(helper), helper.share) for helper in helpers]
            yield from take_turns(
                self.statistics, [Worker("A*-GAC", tree()), *workers], self.effort_between_turns, is_over
            )
        if is_finished:
            steps.close()  # type: ignore[attr-defined]
        yield from steps


def is_wide(network: Network) -> bool:
    """Whether trying one value at a time is hopeless. N queens, with as many values as variables, is not wide."""
    widest = max((values.count for values in set(network.values)), default=0)
    return widest > min(max(_WIDE, 4 * len(network.names)), MOST_IN_A_MASK)


class BoundedGAC(BranchAndBound, AStarGAC):
    """Plain branch and bound."""
