"""The propagator for `result >= one of several candidates`, which is half of a minimum or of a list look-up."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from csp.learning.engine.literals import Literal, View, at_most, negation
from csp.learning.engine.trail import Trail
from csp.learning.propagators.base import Propagator


class AtLeastOneOf(Propagator):
    """A propagator for a constraint such as `result >= x or result >= y`, where x and y are the *candidates*.

    Each candidate is a literal, a view and an offset. For some candidate, the literal must be true and `result >= view
    + offset` must hold.
    """

    def __init__(self, result: View, candidates: Sequence[tuple[Literal, View, int]]) -> None:
        self._result = result
        self._candidates = [(negation(literal), view, offset) for literal, view, offset in candidates]
        self.effort = 3 + len(candidates) // 2

    def wakes_on(self) -> Iterable[View]:
        yield self._result ^ 1
        for (excluded, _), view, _ in self._candidates:
            yield excluded
            yield view

    def propagate(self, trail: Trail) -> None:
        lower = trail.lower
        most = trail.upper(self._result)
        fitting = [
            (lower[view] + offset, view, offset)
            for (excluded, bound), view, offset in self._candidates
            if lower[excluded] < bound and lower[view] + offset <= most
        ]
        least = min(fitting)[0] if fitting else most + 1
        if least > lower[self._result]:
            self.deduce(trail, (self._result, least), self._none_below(trail, least))
        if len(fitting) == 1:
            _, view, offset = fitting[0]
            if trail.upper(view) + offset > most:
                others = [each for each in self._none_below(trail, most + 1) if trail.is_true(each)]
                self.deduce(trail, at_most(view, most - offset), [at_most(self._result, most), *others])

    def _none_below(self, trail: Trail, least: int) -> list[Literal]:
        """Explain why the result is at least `least`: each variable that it may equal is that large, or ruled out.

        There is one literal for each candidate, which says that the candidate is excluded, or is at least `least`.
        """
        return [
            excluded if trail.lower[view] + offset < least and trail.is_true(excluded) else (view, least - offset)
            for excluded, view, offset in self._candidates
        ]
