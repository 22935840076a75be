"""Deciding when a search should give up its tree and begin again from the root."""

from __future__ import annotations

from math import inf

from csp.filtering.state import DomainChange, State
from csp.model.values import size


class RestartSchedule:
    """The rule for when a search restarts: after a number of failures that grows with each restart.

    The growth keeps the search complete. Restarts help to find a solution, but throw away a proof that there is none.
    So a tree whose proof is well under way is kept.
    """

    promising = 1e-4  # a tree of which more than this share is finished will soon be finished altogether
    levels_per_failure: float = 4  # a deep tree is slow to rebuild, so it gets a failure per this many levels

    def __init__(self, first: float, growth: float, interchangeable: bool) -> None:
        self._allowance, self._growth, self._interchangeable = first, growth, interchangeable
        self.share = 0.0  # the share of the tree that was searched in full, as last estimated
        self._begin()

    def _begin(self) -> None:
        self._failures, self._next_look = 0, self._allowance
        self._shallowest = inf  # the least depth at which a subtree has been finished

    def finished(self, state: State) -> None:
        """Take note that the subtree under this state has been searched in full, without a solution."""
        if state.depth < self._shallowest:
            self._shallowest = state.depth

    def count_failure_and_decide(self, failed: State) -> bool:
        """Count one more failure, and return whether the search should restart now."""
        self._failures += 1
        if self._failures < self._next_look or self._failures * self.levels_per_failure < failed.depth:
            return False
        self.share = self._share_finished(failed)
        if self.share > self.promising:
            self._next_look *= 2
            return False
        self._allowance *= self._growth
        self._begin()
        return True

    def _share_finished(self, state: State) -> float:
        """Return an estimate of the share of the search tree that has been searched in full.

        This is Knuth's estimate: each branch on the way down to the finished subtree is taken to be as large as its
        siblings.
        """
        path = []
        while state.parent:
            if state.depth <= self._shallowest and state.assumed:
                path.append(state.assumed)
            state = state.parent
        share, used = 1.0, 0 if self._interchangeable else -1
        for assumed in reversed(path):
            choices = DomainChange(*assumed.previous).mask
            share /= size(choices & used) + bool(choices & ~used)  # the unused values make one branch
            used |= assumed.mask
        return share
