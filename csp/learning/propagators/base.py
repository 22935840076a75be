"""The base classes of propagators, which narrow the bounds of a constraint's variables and explain why."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable
from typing import NoReturn

from csp.learning.engine.literals import TRUE, Literal, View
from csp.learning.engine.origins import Implicit, Origin
from csp.learning.engine.trail import Conflict, Trail

_LONGEST_REST = 64  # the most calls in a row that an optional propagator skips while it finds nothing


class Propagator(ABC):
    """The code for one constraint that tightens its variables' bounds, and gives the reason for each change.

    A reason is a list of true literals, such as x >= 3, that force the change. The propagator applies only while the
    literal `condition` is true.
    """

    condition: Literal = TRUE
    is_slow = False  # a slow propagator waits until all the quick ones are done
    effort = 4  # the cost of one call, roughly in microseconds
    is_queued = False
    stands_for: Origin = Implicit.ADDED  # the engine sets it to the constraint that is being translated
    checkpoint: Callable[[], None]  # call this in a long loop; it raises an exception once a limit is reached

    @abstractmethod
    def wakes_on(self) -> Iterable[View]:
        """Return the variables to watch: this propagator runs again when one of their lower bounds rises.

        Each is given as a view (a variable or its negative). To run when the upper bound of a view falls, give `view ^
        1`.
        """

    @abstractmethod
    def propagate(self, trail: Trail) -> None:
        """Apply the constraint: read the current bounds from the trail, and call `deduce` or `fail`."""

    def run(self, trail: Trail) -> None:
        """Call `propagate` if the propagator's condition is true."""
        if trail.is_true(self.condition):
            self.propagate(trail)

    def deduce(self, trail: Trail, literal: Literal, because: Iterable[Literal]) -> None:
        """Make a literal such as x >= 3 true, giving in `because` the true literals that force it."""
        trail.make_true(*literal, (self.stands_for, (self.condition, *because)))

    def fail(self, because: Iterable[Literal]) -> NoReturn:
        """Raise `Conflict`, giving in `because` the true literals that together break the constraint."""
        raise Conflict([self.condition, *because], [self.stands_for])


class OptionalPropagator(Propagator):
    """A propagator that only speeds up the search, since other constraints already enforce its rule.

    The longer it deduces nothing, the more calls it skips.
    """

    is_slow = True
    _rest = 0
    _calls_to_skip = 0

    def run(self, trail: Trail) -> None:
        if self._calls_to_skip > 0 and trail.starts:
            self._calls_to_skip -= 1
            return
        known = len(trail.changes)
        rest = self._rest
        self._rest = self._calls_to_skip = 0  # reset first, so that both stay 0 if a conflict is raised
        super().run(trail)
        if len(trail.changes) == known:
            self._rest = self._calls_to_skip = min(rest + 1, _LONGEST_REST)
