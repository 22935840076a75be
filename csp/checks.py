"""Counting constraint checks. A check is one test of one constraint on one tuple of values.

A normal search makes few checks or none, because its GAC works on bit masks. So the checks are counted
in a second run of a search that has ended, in which the plain REVISE* does all the filtering over again.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any

from astar import LimitReached, Status
from astar.run import Run
from astar.work import Work, batches
from csp.filtering.fast_gac import FastGAC
from csp.filtering.gac import GAC, Request
from csp.filtering.noting_gac import NotingGAC
from csp.filtering.state import State
from csp.model.constraint import Constraint
from csp.model.network import Network
from csp.model.values import Name, Value
from csp.search.base import ConstraintSearch
from csp.solving import make_solver

#: The strategies that the textbooks define by testing tuples.
COUNTABLE = ("textbook", "backtrack", "forward", "mac")
#: A count gives up at a REVISE* that needs more checks than this. A REVISE* cannot pause, so a window would freeze.
MOST_IN_A_REVISION = 30_000


class CheckCount(Run[State]):
    """A rerun of a finished search that counts how many constraint checks the search makes.

    `options` has the strategy and the options of the original search. `checks` stays None if a limit comes first, or if
    the plain REVISE* would not have grown the same tree.
    """

    def __init__(self, original: ConstraintSearch, options: dict[str, Any], time_limit: float | None = None) -> None:
        super().__init__(time_limit=time_limit)
        self.checks: int | None = None
        self.so_far = 0
        self._original = original
        self._options = options
        self._before_revision = 0

    def steps(self) -> Iterator[None]:
        network = yield from self._counted_network()
        search = make_solver(network, **self._options)
        gac = NotingGAC(network, FastGAC(self._original.network, self.checkpoint))
        search.make_gac = lambda: gac  # type: ignore[method-assign]
        plain = GAC(network, self._check_limits)
        for _ in self.adopt(search):
            yield None
            while gac.filterings:
                yield from self._filter_again(plain, *gac.filterings.pop())
            if search.goal:
                break
        if self._has_same_tree(search):
            self.checks = self.so_far

    def progress(self) -> str:
        return f"{self.statistics.seconds:.0f} s, {self.so_far:,} checks"

    def _counted_network(self) -> Work[Network]:
        """Return a copy of the network whose constraints count their checks."""
        original = self._original.network
        counted: list[Constraint] = []
        for batch in batches(original.constraints):
            counted += [_Counted(constraint, self) for constraint in batch]
            yield
        network = original.copy()
        network.constraints, network.scopes = counted, list(original.scopes)
        return network

    def _filter_again(self, plain: GAC, before: State, requests: list[Request], after: State) -> Work[None]:
        """Repeat one filtering with the plain REVISE*, so that its constraint checks are counted.

        Raise `LimitReached`, which gives up the count, unless the result agrees with `after`, the fast GAC's result.
        """
        self._before_revision = self.so_far
        try:
            for _ in plain.revisions(before, requests):
                self._before_revision = self.so_far
                yield
        except OverflowError:  # on a tuple that the fast GAC never had to try
            raise LimitReached from None
        if before.contradictory and after.contradictory:
            return
        if before.contradictory or after.contradictory or before.spare != after.spare:
            raise LimitReached

    def _check_limits(self) -> None:
        self.checkpoint()
        if self.so_far - self._before_revision > MOST_IN_A_REVISION:
            raise LimitReached

    def _has_same_tree(self, search: ConstraintSearch) -> bool:
        """Return whether the second run had the verdict and the node counts of the original search.

        They can differ if a subclass cut the original search short.
        """
        first, second = self._original.statistics, search.statistics
        is_same_verdict = (search.goal is not None) == (self._original.status is Status.SOLVED)
        return is_same_verdict and (first.generated, first.expanded) == (second.generated, second.expanded)


class _Counted(Constraint):
    """A wrapper around a constraint that counts how often the constraint is checked."""

    __slots__ = ("_constraint", "_count")

    def __init__(self, constraint: Constraint, count: CheckCount) -> None:
        self.variables = constraint.variables
        self._constraint = constraint
        self._count = count

    def allows(self, values: Iterable[Value]) -> bool:
        self._count.so_far += 1
        return self._constraint.allows(values)

    def allows_so_far(self, known: dict[Name, Value]) -> bool:
        """Return whether the values known so far may still satisfy the constraint.

        This counts as a check of its own only for a constraint that can judge part of a tuple.
        """
        if type(self._constraint).allows_so_far is Constraint.allows_so_far:
            return super().allows_so_far(known)
        self._count.so_far += 1
        return self._constraint.allows_so_far(known)

    def pairs_with(self, name: Name) -> Iterable[tuple[Name, Constraint]]:
        return [(other, _Counted(pair, self._count)) for other, pair in self._constraint.pairs_with(name)]
