"""The bound from a machine's total work: the tasks that it is given must fit before the end of the schedule.

Where tasks choose their machine, that is one sum over the choices, which acts long before any task has a time. The
model does not say which variable is the end of the schedule, or *horizon*. It is found from the cost, and a task
counts toward it if the model's inequalities prove that the task ends by then.
"""

from __future__ import annotations

from collections import defaultdict, deque
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple

from astar.work import Work
from csp.learning.engine.edges import Edge
from csp.learning.engine.literals import ZERO, Literal, View, negation
from csp.learning.engine.origins import Origin
from csp.learning.engine.trail import Conflict
from csp.learning.propagators.overload import Workload
from csp.learning.translation.encoder import Encoder
from csp.learning.translation.sums import Sum, of_view, weighted

_MOST_HORIZONS = 3  # a cost seldom has more than one horizon, and each takes a walk through the model
_MOST_VISITS = 5  # the most visits to one variable in such a walk; more would improve the bound only a little
_MOST_TERMS = 40  # a longer inequality is not read as an order; an end is a start plus a term for each machine
_MOST_EFFORT = 1_000_000  # the allowance for propagating trial assumptions; about a second


class Resource(NamedTuple):
    """A machine in a schedule: its possible tasks, and its `capacity` in units of work per time step.

    `origin` is the user's constraint that describes the machine.
    """

    origin: Origin
    tasks: Sequence[Workload]
    capacity: int


class _Margins(NamedTuple):
    """A task, with its earliest start and the least time needed between its end and the schedule's end.

    The task starts at `release` or later, and ends at least `tail` before the end of the schedule.
    """

    task: Workload
    release: int
    tail: int


def bound_total_work(encoder: Encoder, resources: Sequence[Resource], cost: View | None) -> Work[None]:
    """Add constraints that each machine's total work fits before the end of the schedule.

    Only machines with optional tasks get such a constraint. Call this while nothing is assumed, and after propagating.
    """
    resources = [each for each in resources if not all(encoder.trail.is_true(task.runs) for task in each.tasks)]
    if not resources:
        return
    orders = _Orders(encoder)
    tails = {horizon: orders.tails(horizon) for horizon in orders.horizons(cost)}
    orders.renew_effort()
    for resource in resources:
        margins: dict[View, list[_Margins]] = defaultdict(list)
        for task in resource.tasks:
            with orders.supposing([task.runs]) as is_possible:
                for horizon, tail in orders.tails_of(task, tails) if is_possible else ():
                    margins[horizon].append(_Margins(task, encoder.trail.lower[task.start], tail))
            yield
        encoder.engine.origin = resource.origin
        for horizon, tasks in margins.items():
            _demand_room(encoder, tasks, horizon, resource.capacity)
        encoder.engine.propagate()


def _demand_room(encoder: Encoder, tasks: Sequence[_Margins], horizon: View, capacity: int) -> None:
    """Demand that the work of the running tasks fits between their earliest start and their latest possible end.

    That end is the end of the schedule, `horizon`, less the shortest time that must follow a task.
    """
    idle = min(each.release for each in tasks) + min(each.tail for each in tasks)
    idle = min(idle, encoder.trail.lower[horizon])  # so that it also holds if no task runs
    work = weighted((each.task.work, encoder.as_number(each.task.runs)) for each in tasks)
    encoder.demand_at_most_zero(work.minus(of_view(horizon).shifted(-idle).times(capacity)))


class _Orders:
    """The model's inequalities of the form `earlier + gap <= later`, arranged so that chains can be followed."""

    def __init__(self, encoder: Encoder) -> None:
        self._encoder = encoder
        self.renew_effort()
        # By the earlier and the later view: the sums that are the gap, and the edges that give one under a condition.
        self._gaps: dict[tuple[View, View], list[Sum]] = defaultdict(list)
        self._edges: dict[tuple[View, View], list[Edge]] = defaultdict(list)
        for total in encoder.inequalities:
            encoder.engine.checkpoint()
            for earlier, later in self._ends_of(total):
                self._gaps[earlier, later].append(total.minus(of_view(earlier)).plus(of_view(later)))
        for edge in encoder.conditional_edges:
            forward = edge.mirrored() if edge.source & 1 else edge
            self._edges[forward.source, forward.target].append(forward)
        self._earlier: dict[View, list[View]] = defaultdict(list)
        self._later: dict[View, list[View]] = defaultdict(list)
        for earlier, later in {**self._gaps, **self._edges}:
            self._earlier[later].append(earlier)
            self._later[earlier].append(later)

    def renew_effort(self) -> None:
        """Reset the budget of effort that may be spent on propagating trial assumptions.

        `supposing` makes those trials.
        """
        self._last_effort = self._encoder.engine.effort + _MOST_EFFORT

    def _ends_of(self, total: Sum) -> list[tuple[View, View]]:
        """Return the (earlier, later) pairs of variables for which an inequality may say "earlier comes first".

        The inequality is `total <= 0`. A variable with at most two values is not taken for a time.
        """
        if len(total.terms) > _MOST_TERMS:
            return []
        times = [view for view in total.terms if not self._encoder.has_few_values(view, 2)]
        earlier = [view for view in times if total.terms[view] == 1]
        return [(one, other) for other in times if total.terms[other] == -1 for one in earlier]

    def horizons(self, cost: View | None) -> list[View]:
        """Return the variables that are likely to stand for the end time of the whole schedule.

        They are the variables that raise the cost and come after the most other variables.
        """
        if cost is None:
            return []
        candidates = [cost]
        for total in self._encoder.inequalities:
            if total.terms.get(cost & ~1, 0) * (-1 if cost & 1 else 1) < 0 and len(total.terms) > 1:
                candidates += [view for view, factor in total.terms.items() if factor > 0]
        followers = [view for view in dict.fromkeys(candidates) if self._earlier[view]]
        return sorted(followers, key=lambda view: -len(self._earlier[view]))[:_MOST_HORIZONS]

    @contextmanager
    def supposing(self, literals: Sequence[Literal]) -> Iterator[bool]:
        """Assume the literals temporarily, inside a `with` block.

        The block gets False if the literals lead to a contradiction.

        Once too much effort has gone into such trials, what follows from the literals is no longer worked out.
        """
        engine, trail = self._encoder.engine, self._encoder.trail
        last_values = trail.last_value
        is_possible = True
        try:
            for literal in literals:
                if trail.is_false(literal):
                    raise Conflict([])
                if not trail.is_true(literal):
                    trail.assume(literal)
            if trail.level and engine.effort < self._last_effort:
                engine.propagate()
        except Conflict:
            is_possible = False
        yield is_possible
        kept = {change[0] >> 1: last_values[change[0] >> 1] for change in trail.changes}
        engine.jump_back(0)
        for variable, value in kept.items():  # the search is to begin as if nothing had been tried
            last_values[variable] = value

    def _gaps_now(self, earlier: View, later: View) -> list[int]:
        """Return each gap for which `earlier + gap <= later` is known to hold under the current bounds."""
        encoder = self._encoder
        gaps = [encoder.bounds(total)[0] for total in self._gaps.get((earlier, later), ())]
        edges = self._edges.get((earlier, later), ())
        return gaps + [edge.distance for edge in edges if encoder.trail.is_true(edge.condition)]

    def _sure_gap(self, earlier: View, later: View) -> int | None:
        """Return a gap for which `earlier + gap <= later` holds in every solution, or None if none is known.

        If at least one of several conditional inequalities must apply, the least of their gaps counts too.
        """
        gaps = self._gaps_now(earlier, later)
        edges = self._edges.get((earlier, later), ())
        if len(edges) > 1:
            with self.supposing([negation(edge.condition) for edge in edges]) as can_all_be_off:
                if not can_all_be_off:
                    gaps.append(min(edge.distance for edge in edges))
        return max(gaps, default=None)

    def tails(self, horizon: View) -> dict[View, int]:
        """Return the least time that must pass between each time variable and the end of the schedule.

        `horizon` is the variable for that end. Only the variables that cannot come after it are listed.
        """
        tails = {horizon: 0}
        visits: dict[View, int] = defaultdict(int)
        gaps: dict[tuple[View, View], int | None] = {}
        waiting = deque([horizon])
        while waiting:
            later = waiting.popleft()
            visits[later] += 1
            for earlier in self._earlier[later] if visits[later] <= _MOST_VISITS else ():
                self._encoder.engine.checkpoint()
                if (earlier, later) not in gaps:
                    gaps[earlier, later] = self._sure_gap(earlier, later)
                gap = gaps[earlier, later]
                if gap is not None and gap >= 0 and tails[later] + gap > tails.get(earlier, -1):
                    tails[earlier] = tails[later] + gap
                    waiting.append(earlier)
        return tails

    def tails_of(self, task: Workload, tails: dict[View, dict[View, int]]) -> Iterator[tuple[View, int]]:
        """Yield (deadline, gap) pairs, each saying that the task must end at least `gap` before the deadline.

        A deadline is a variable for the end of the schedule. This goes by the current bounds.
        """
        yield ZERO, -self._encoder.trail.upper(task.start) - task.duration  # a fixed deadline is a tail before 0
        for horizon, known in tails.items():
            leads = [known[task.start]] if task.start in known else []
            for later in self._later[task.start]:
                if later in known:
                    leads += [gap + known[later] for gap in self._gaps_now(task.start, later)]
            if leads and max(leads) >= task.duration:
                yield horizon, max(leads) - task.duration
