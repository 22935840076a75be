"""The propagator for a linear inequality, such as 2x + 3y <= 10, which may depend on a condition."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from operator import itemgetter, mul

from csp.learning.engine.cycles import check_for_cycle
from csp.learning.engine.literals import Literal, View
from csp.learning.engine.origins import Origin
from csp.learning.engine.trail import Trail
from csp.learning.propagators.base import Propagator

#: Two sums can push each other's bounds across a wide range in tiny steps. After this many pushes in a propagation,
#: a sum only checks whether it is broken, and the search halves the range instead.
_MOST_PUSHES = 12


class LinearAtMost(Propagator):
    """The propagator that keeps a weighted sum of variables at or below `most`, while `condition` is true.

    `terms` has two entries or more, each a view with a positive coefficient: for a negative coefficient, give the
    opposite view. The reason for a deduction is worked out only when it is asked for.
    """

    def __init__(self, trail: Trail, terms: dict[View, int], most: int, condition: Literal) -> None:
        self.terms = terms
        self.most = most
        self.condition = condition
        self.effort = 3 + len(terms) // 4
        spans = {view: factor * (trail.upper(view) - trail.lower[view]) for view, factor in terms.items()}
        self._widest_first = sorted(((spans[view], view, terms[view]) for view in terms), reverse=True)
        self._lower_bounds = itemgetter(*terms)
        self._coefficients = tuple(terms.values())
        self._violation = _Violation(self)
        self._propagation = self._pushes = 0

    def wakes_on(self) -> Iterable[View]:
        return self.terms

    def run(self, trail: Trail) -> None:
        view, bound = self.condition
        if trail.lower[view ^ 1] + bound <= 0:  # also while the condition is undecided, which the sum may refute
            self.propagate(trail)

    def propagate(self, trail: Trail) -> None:
        lower = trail.lower
        slack = self.most - sum(map(mul, self._coefficients, self._lower_bounds(lower)))
        condition, needed = self.condition
        if slack < 0:
            trail.make_true(condition ^ 1, 1 - needed, self._violation)
        elif lower[condition] >= needed and slack < self._widest_first[0][0]:
            if self._propagation != trail.propagations:
                self._propagation = trail.propagations
                self._pushes = 0
            if self._pushes < _MOST_PUSHES:
                self._push(trail, slack)

    def _push(self, trail: Trail, slack: int) -> None:
        """Lower the variables' upper bounds so that no single term can push the sum over its limit.

        `slack` is the room that is left, and no term may rise by more than that.
        """
        lower = trail.lower
        known = len(trail.changes)
        for span, view, factor in self._widest_first:
            if span <= slack:
                break
            if factor * (-lower[view ^ 1] - lower[view]) > slack:
                trail.make_true(view ^ 1, -lower[view] - slack // factor, self)
        if len(trail.changes) > known:
            self._pushes += 1
            if self._pushes == _MOST_PUSHES:
                check_for_cycle(trail)

    def explain(self, trail: Trail, view: View, bound: int, position: int) -> Sequence[Literal]:
        """Return the facts from which this propagator deduced a bound, as literals.

        The deduction is `view >= bound`, made at this position of the trail.
        """
        term = view ^ 1
        room_for_the_others = self.most - self.terms[term] * (1 - bound)
        return [self.condition, *self.exceeding(trail, room_for_the_others, position, term)]

    def exceeding(self, trail: Trail, room: int, position: int, without: View | None) -> list[Literal]:
        """Explain why the weighted sum is greater than the limit `room`, as lower bounds on its variables.

        The bounds are as weak as possible, and held before this position of the trail. The term `without` is left out
        of the sum.
        """
        at_root, lower, latest = trail.at_root, trail.lower, trail.latest
        excess = -room - 1
        raised = []
        for view, factor in self.terms.items():
            if view != without:
                bound = lower[view] if latest[view] < position else trail.lower_before(view, position)
                excess += factor * bound
                if bound > at_root[view]:
                    raised.append((factor * (bound - at_root[view]), view, factor, bound))
        if excess == 0:
            return [(view, bound) for _, view, _, bound in raised]
        literals = []
        for gain, view, factor, bound in sorted(raised):
            if gain <= excess:
                excess -= gain
            else:
                literals.append((view, bound - excess // factor))
                excess %= factor
        return literals

    def as_step(self, trail: Trail, view: View, position: int) -> tuple[View, list[Literal]] | None:
        """Return the variable of this inequality that pushed another up, to help detect cycles like x < y < x.

        That is the term that changed last before this position. It comes with the other facts that the change needed,
        for `check_for_cycle` to follow. Returns None if there is no such term, or if its coefficient differs from that
        of the changed term.
        """
        bounds = {term: trail.lower_before(term, position) for term in self.terms if term != view ^ 1}
        raised = [term for term in bounds if bounds[term] > trail.at_root[term]]
        source = max(raised, key=lambda term: trail.position_of(term, bounds[term]), default=None)
        if source is None or self.terms[source] != self.terms[view ^ 1]:
            return None
        del bounds[source]
        return source, [self.condition, *bounds.items()]


class _Violation:
    """The reason recorded when a linear inequality cannot hold, so that its condition is made false."""

    def __init__(self, propagator: LinearAtMost) -> None:
        self.propagator = propagator

    @property
    def stands_for(self) -> Origin:
        return self.propagator.stands_for

    def explain(self, trail: Trail, view: View, bound: int, position: int) -> Sequence[Literal]:
        return self.propagator.exceeding(trail, self.propagator.most, position, None)
