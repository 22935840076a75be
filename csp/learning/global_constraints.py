"""The translations of `NoOverlap`, `Cumulative` and `Circuit`."""

from __future__ import annotations

from itertools import combinations
from math import comb

from csp.learning.compile import Compiler, demand_all_different, translates
from csp.learning.encoder import Encoder
from csp.learning.literals import TRUE, Literal, View
from csp.learning.propagators.overload import Overload
from csp.learning.propagators.subtours import NoSubtour
from csp.learning.propagators.timetable import Task, Timetable
from csp.learning.sums import constant, of_view
from csp.model.arithmetic import NotArithmetic
from csp.model.constraints.circuit import Circuit
from csp.model.constraints.scheduling import Amount, Cumulative, Named

_MOST_PAIRS = 5000  # of tasks that get a literal for their order


@translates(Cumulative)
def _cumulative(rule: Cumulative, compiler: Compiler, when: Literal) -> None:
    encoder = compiler.encoder
    trail = encoder.trail

    def view_of(amount: Amount) -> View:
        if not isinstance(amount, Named):
            return encoder.once(("fixed", amount), lambda: encoder.new_integer(amount, amount))
        [view] = compiler.views([amount.name])
        encoder.demand_any([(view, 0)], when)
        return view

    capacity = view_of(rule.capacity)
    given = map(Task, compiler.views(rule.starts), map(view_of, rule.durations), map(view_of, rule.demands))
    tasks = [task for task in given if trail.upper(task.duration) > 0 and trail.upper(task.demand) > 0]
    if any(trail.lower[view] < 0 for task in tasks for view in task[1:]):
        raise NotArithmetic  # under a condition, where the propagators could meet a negative amount
    for task in tasks:
        encoder.demand_at_most_zero(
            of_view(task.demand).minus(of_view(capacity)), encoder.all_of([when, (task.duration, 1)])
        )
    most = trail.upper(capacity)
    pairs = [pair for pair in combinations(tasks, 2) if sum(trail.lower[task.demand] for task in pair) > most]
    if len(pairs) <= _MOST_PAIRS:
        for pair in pairs:
            encoder.engine.checkpoint()
            _keep_apart(encoder, *pair, when)
    if len(pairs) > _MOST_PAIRS or len(pairs) < comb(len(tasks), 2) or trail.lower[capacity] < most:
        compiler.add(Timetable(tasks, capacity, when))
    work = [
        (start, trail.lower[duration], trail.lower[duration] * trail.lower[demand]) for start, duration, demand in tasks
    ]
    if most > 0:
        compiler.add(Overload([task for task in work if task[2]], most, when))


def _keep_apart(encoder: Encoder, one: Task, other: Task, when: Literal) -> None:
    """A literal says which goes first. Learning about orders carries over to other times."""
    ways = []
    for before, after in ((one, other), (other, one)):
        least, most = encoder.bounds(of_view(before.duration))
        duration = constant(least) if least == most else of_view(before.duration)
        ways.append(of_view(before.start).plus(duration).minus(of_view(after.start)))
    both_run = encoder.all_of([when, (one.duration, 1), (other.duration, 1)])
    if both_run != TRUE:
        encoder.demand_any(map(encoder.is_at_most_zero, ways), both_run)
    else:
        encoder.demand_just_one(*ways)


@translates(Circuit)
def _circuit(rule: Circuit, compiler: Compiler, when: Literal) -> None:
    encoder = compiler.encoder
    views = compiler.views(rule.variables)
    places = range(rule.first, rule.first + len(views))
    for view, own in zip(views, places):
        encoder.restrict(view, places, when)
        if len(views) > 1:
            encoder.forbid([when, encoder.equals(view, own)])
    arcs = []
    for view in views:
        encoder.engine.checkpoint()
        arcs.append([encoder.equals(view, place) for place in places])
    demand_all_different(encoder, views, when)
    compiler.add(NoSubtour(views, rule.first, arcs, when))
