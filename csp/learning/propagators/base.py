"""What a propagator is."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable
from typing import NoReturn

from csp.learning.engine.literals import TRUE, Literal, View
from csp.learning.engine.origins import Implicit, Origin
from csp.learning.engine.trail import Conflict, Trail

_LONGEST_REST = 64  # calls that an optional propagator sits out while it finds nothing


class Propagator(ABC):
    """It tightens bounds, and gives for each the true literals that force it. It applies while `condition` is true."""

    condition: Literal = TRUE
    is_slow = False  # a slow one waits until all the quick ones are done
    effort = 4  # of one call, in about microseconds
    is_queued = False
    stands_for: Origin = Implicit.ADDED  # the engine sets it to the constraint that is being translated
    checkpoint: Callable[[], None]  # the engine's, for a loop that can be long; it raises if a limit has come

    @abstractmethod
    def wakes_on(self) -> Iterable[View]:
        """The views whose rising lower bound may let it deduce more. For an upper bound, give `view ^ 1`."""

    @abstractmethod
    def propagate(self, trail: Trail) -> None:
        """Read the bounds from the trail, and call `deduce` or `fail`."""

    def run(self, trail: Trail) -> None:
        if trail.is_true(self.condition):
            self.propagate(trail)

    def deduce(self, trail: Trail, literal: Literal, because: Iterable[Literal]) -> None:
        trail.make_true(*literal, (self.stands_for, (self.condition, *because)))

    def fail(self, because: Iterable[Literal]) -> NoReturn:
        raise Conflict([self.condition, *because], [self.stands_for])


class OptionalPropagator(Propagator):
    """One that only adds to what clauses and edges see. The longer it finds nothing, the more calls it sits out."""

    is_slow = True
    _rest = 0
    _calls_to_skip = 0

    def run(self, trail: Trail) -> None:
        if self._calls_to_skip > 0 and trail.starts:
            self._calls_to_skip -= 1
            return
        known = len(trail.changes)
        rest = self._rest
        self._rest = self._calls_to_skip = 0  # which is how a conflict leaves them
        super().run(trail)
        if len(trail.changes) == known:
            self._rest = self._calls_to_skip = min(rest + 1, _LONGEST_REST)
