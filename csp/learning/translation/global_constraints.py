"""The translations of `NoOverlap`, `Cumulative` and `Circuit`."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice
from math import comb
from typing import NamedTuple

from csp.learning.engine.literals import FALSE, TRUE, Literal, View, negation
from csp.learning.propagators.overload import Overload, Workload
from csp.learning.propagators.subtours import NoSubtour
from csp.learning.propagators.timetable import CompulsoryParts, ResourceTask
from csp.learning.translation.compile import Compiler, demand_all_different, translates
from csp.learning.translation.encoder import Encoder
from csp.learning.translation.sums import constant, of_view
from csp.learning.translation.total_work import Resource
from csp.model.constraints.circuit import Circuit
from csp.model.constraints.scheduling import Amount, Cumulative, Named

_MOST_PAIRS = 5000  # the most pairs of tasks that get a literal for their order


@translates(Cumulative)
def _cumulative(rule: Cumulative, compiler: Compiler, when: Literal) -> None:
    encoder = compiler.encoder
    trail = encoder.trail
    capacity = _view_of(compiler, rule.capacity)
    encoder.demand_any([(capacity, 0)], when)
    uses = _uses(rule, compiler, when)
    tasks = [use.task for use in uses]
    for task in tasks:
        encoder.engine.checkpoint()
        encoder.demand_at_most_zero(
            of_view(task.demand).minus(of_view(capacity)), encoder.all_of([when, (task.duration, 1)])
        )
    most = trail.upper(capacity)
    pairs = sorted(islice(_too_high_together(uses, most), _MOST_PAIRS + 1))
    if len(pairs) <= _MOST_PAIRS:
        for one, other in pairs:
            encoder.engine.checkpoint()
            _keep_apart(encoder, uses[one], uses[other], when)
    if len(pairs) > _MOST_PAIRS or len(pairs) < comb(len(tasks), 2) or trail.lower[capacity] < most:
        compiler.add(CompulsoryParts(tasks, capacity, when))
    if most > 0:
        compiler.add(Overload([use.work for use in uses], most, when))
        if when == TRUE:
            compiler.resources.append(Resource(encoder.engine.origin, [use.work for use in uses], most))


class _Use(NamedTuple):
    """A task that may use a shared resource. Its demand on the resource is 0 while the task is absent."""

    task: ResourceTask
    height: int  # the least that the task demands if it runs
    work: Workload


def _view_of(compiler: Compiler, amount: Amount) -> View:
    if isinstance(amount, Named):
        return compiler.views([amount.name])[0]
    return compiler.encoder.once(("fixed", amount), lambda: compiler.encoder.new_integer(amount, amount))


def _is_present(compiler: Compiler, present: Amount) -> Literal:
    if not isinstance(present, Named):
        return TRUE if present else FALSE
    encoder, variables = compiler.encoder, compiler.variables
    variable = compiler.network.number[present.name]
    if variables.is_whole[variable]:
        return negation(encoder.equals(variables.views[variable], 0))
    return encoder.any_of(variables.has(variable, value) for value in compiler.network.values[variable].items if value)


def _uses(rule: Cumulative, compiler: Compiler, when: Literal) -> list[_Use]:
    """Return the tasks that can take up some of the resource, and forbid negative durations and demands."""
    encoder = compiler.encoder
    trail = encoder.trail
    uses = []
    for start, *amounts, presence in zip(compiler.views(rule.starts), rule.durations, rule.demands, rule.present):
        encoder.engine.checkpoint()
        present = _is_present(compiler, presence)
        counts = encoder.all_of([when, present])
        duration, demand = (_view_of(compiler, amount) for amount in amounts)
        for view in (duration, demand):
            encoder.demand_any([(view, 0)], counts)
        runs = encoder.all_of([present, (duration, 1), (demand, 1)])
        if trail.is_false(runs):
            continue
        length, height = max(trail.lower[duration], 1), max(trail.lower[demand], 1)
        if trail.lower[duration] < 0:
            duration = _or_zero(encoder, duration, counts)
        if trail.lower[demand] < 0 or not trail.is_true(present):
            demand = _or_zero(encoder, demand, counts)
        uses.append(_Use(ResourceTask(start, duration, demand), height, Workload(start, length, length * height, runs)))
    return uses


def _or_zero(encoder: Encoder, amount: View, counts: Literal) -> View:
    """Return a variable that equals `amount` while the literal `counts` is true, and is otherwise 0."""
    least, most = encoder.bounds(of_view(amount))
    if least == most:
        return encoder.as_view(encoder.as_number(counts).times(most))
    view = encoder.new_integer(0, max(most, 0))
    encoder.demand_zero(of_view(view).minus(of_view(amount)), counts)
    encoder.forbid([negation(counts), (view, 1)])
    return view


def _too_high_together(uses: list[_Use], capacity: int) -> Iterator[tuple[int, int]]:
    """Yield the indices of each two tasks that together need more than the capacity, and so cannot overlap.

    No time is spent on the other pairs.
    """
    highest_first = sorted(range(len(uses)), key=lambda place: -uses[place].height)
    for rank, one in enumerate(highest_first):
        for other in islice(highest_first, rank):
            if uses[one].height + uses[other].height <= capacity:
                break
            yield min(one, other), max(one, other)


def _keep_apart(encoder: Encoder, one: _Use, other: _Use, when: Literal) -> None:
    """Add the constraint that two tasks do not overlap, with a literal that says which task goes first.

    What is learned about the order of tasks still holds when their times change.
    """
    ways = []
    for before, after in ((one.task, other.task), (other.task, one.task)):
        least, most = encoder.bounds(of_view(before.duration))
        duration = constant(least) if least == most else of_view(before.duration)
        ways.append(of_view(before.start).plus(duration).minus(of_view(after.start)))
    conditions = [each for each in (when, one.work.runs, other.work.runs) if not encoder.trail.is_true(each)]
    if conditions:
        encoder.demand_any([*map(encoder.is_at_most_zero, ways), *map(negation, conditions)])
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
