"""How the `tuned` search combines A*-GAC with clause learning."""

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

_WIDE = 300  # the number of values above which a domain may count as wide
_EFFORT_PER_VALUE = 30  # about what it takes to translate one value of one variable


class Helper(NamedTuple):
    """Another method of solving the problem, which takes turns with the A*-GAC search.

    Its `work` ends with a solution for A*-GAC to follow, or with None if there is no solution. `share` returns its
    weight in the division of the effort.
    """

    name: str
    work: Work[Mapping[Name, Value] | None]
    share: Callable[[], float]


class TunedWithLearning(TunedGAC):
    """A tuned A*-GAC search that takes turns with clause learning once the problem has proved hard.

    A*-GAC still reaches each solution itself, by following what a helper has found, so a listing of all solutions stays
    exact.
    """

    learning_after: float = 200  # the failures before clause learning joins in; infinity turns it off
    effort_between_turns = 3000
    proposal: Mapping[Name, Value] | None = None  # a helper's solution, for A*-GAC to follow

    def steps(self) -> Steps[State]:
        steps = super().steps()
        for node in steps:
            yield node
            if node and self.is_hard():
                yield from self._with_helpers(steps)

    def is_hard(self) -> bool:
        """Return whether A*-GAC has failed often enough for other solving methods to join in."""
        return self.failures >= self.learning_after

    def helpers(self) -> Work[list[Helper]]:
        """Return the solving methods that take turns with A*-GAC: here, just clause learning."""
        from csp.learning.search import Learning

        translating = _EFFORT_PER_VALUE * sum(values.count for values in self.network.values)

        def share() -> float:
            """Return how much effort clause learning gets for each unit of effort that A*-GAC gets.

            The weight is 0 until A*-GAC has spent as much as translating the network would cost. It stays low where
            values are interchangeable, since A*-GAC then skips much that learning would have to refute.
            """
            if self.effort + self.gac.effort < translating:
                return 0
            return 1 if self.gac.symmetric else 4

        yield
        return [Helper("clause learning", self.learn_with(Learning(self.network, seed=self.seed)), share)]

    def learn_with(self, learner: Learning) -> Work[Mapping[Name, Value] | None]:
        """Run a clause-learning search step by step, and return its first solution, or None if there is none."""
        steps = self.adopt(learner)
        learner.listener = None  # the learner's nodes are counted, but only the A*-GAC tree is shown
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
    """Return whether some domain of the network is so large that trying one value at a time is hopeless.

    N queens, with as many values as variables, does not count as wide.
    """
    widest = max((values.count for values in set(network.values)), default=0)
    return widest > min(max(_WIDE, 4 * len(network.names)), MOST_IN_A_MASK)


class BoundedGAC(BranchAndBound, AStarGAC):
    """Plain A*-GAC with branch and bound, which finds a best solution without learning clauses."""
