"""Propagation: each new change on the trail wakes the clauses, edges and propagators that it concerns."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable
from typing import NamedTuple

from csp.learning.cycles import check_for_cycle
from csp.learning.edges import Edge
from csp.learning.literals import Literal, View, negation
from csp.learning.propagators.base import Propagator
from csp.learning.trail import Trail

#: A clause is stored as the *nogood* that it forbids: literals that cannot all be true. The first two are watched.
#: Once all the others are true, the first is made false, and the others are the reason.
Nogood = list[Literal]

_CHANGES_BETWEEN_CHECKS = 4000  # for the time limit and for a cycle; about ten milliseconds


class Watchers(NamedTuple):
    """What must be done when one literal becomes true."""

    implied: list[Literal]  # by clauses of two literals, which need no watching
    nogoods: list[Nogood]
    edges: list[Edge]  # that have it as their condition


class Engine:
    def __init__(self, checkpoint: Callable[[], None]) -> None:
        self.trail = Trail()
        self.checkpoint = checkpoint
        self.effort = 0
        self._watchers: list[dict[int, Watchers]] = [{}, {}]  # by view and bound
        self._edges: list[list[Edge]] = [[], []]  # by source
        self._listeners: list[list[Propagator]] = [[], []]  # by view
        self._quick: deque[Propagator] = deque()
        self._slow: deque[Propagator] = deque()
        self._done = 0  # changes that have been passed on

    # Adding to it. Apart from `watch`, this is done at the root.

    def new_variable(self, least: int, most: int) -> View:
        self._watchers += {}, {}
        self._edges += [], []
        self._listeners += [], []
        return self.trail.new_variable(least, most)

    def watchers(self, literal: Literal) -> Watchers:
        view, bound = literal
        by_bound = self._watchers[view]
        if bound not in by_bound:
            by_bound[bound] = Watchers([], [], [])
        return by_bound[bound]

    def watch(self, nogood: Nogood) -> None:
        """It has two literals or more."""
        first, second = nogood[:2]
        if len(nogood) == 2:
            self.watchers(first).implied.append(negation(second))
            self.watchers(second).implied.append(negation(first))
        else:
            self.watchers(first).nogoods.append(nogood)
            self.watchers(second).nogoods.append(nogood)

    def add_edge(self, edge: Edge) -> None:
        for each in (edge, edge.mirrored()):
            self._edges[each.source].append(each)
            if not self.trail.is_true(each.condition):
                self.watchers(each.condition).edges.append(each)
            each.propagate(self.trail)

    def add_propagator(self, propagator: Propagator) -> None:
        for view in {*propagator.wakes_on(), propagator.condition[0]}:
            self._listeners[view].append(propagator)
        propagator.is_queued = True
        (self._slow if propagator.is_slow else self._quick).append(propagator)

    # Running it.

    def propagate(self) -> None:
        """Until nothing more follows. Raises `Conflict`."""
        trail, quick, slow = self.trail, self._quick, self._slow
        trail.propagations += 1
        next_check = len(trail.changes) + _CHANGES_BETWEEN_CHECKS
        while True:
            if self._done < len(trail.changes):
                self._pass_on_changes(next_check)
            if self._done >= next_check:
                self.checkpoint()
                check_for_cycle(trail)
                if not trail.starts and self._done == len(trail.changes):
                    self._settle_root()
                next_check = self._done + _CHANGES_BETWEEN_CHECKS
            elif quick or slow:
                propagator = quick.popleft() if quick else slow.popleft()
                propagator.is_queued = False
                self.effort += propagator.effort
                if propagator.is_slow:
                    self.checkpoint()
                propagator.run(trail)
            else:
                break
        if not trail.starts:
            self._settle_root()

    def _settle_root(self) -> None:
        self.trail.forget_root_changes()
        self._done = 0

    def _pass_on_changes(self, stop: int) -> None:
        trail = self.trail
        changes, lower = trail.changes, trail.lower
        done = self._done
        while done < len(changes) and done < stop:
            view, bound, old, _, _, _ = changes[done]
            done += 1
            if watchers := self._watchers[view]:
                # The literals that this change has made true, found in whichever way is shorter.
                passed = range(old + 1, bound + 1) if bound - old <= len(watchers) else list(watchers)
                for each in passed:
                    if old < each <= bound and each in watchers:
                        self._became_true((view, each), watchers[each])
            if lower[view] > bound:
                continue  # a later change to the same view follows
            for edge in self._edges[view]:
                _, distance, target, (condition, needed) = edge
                if bound + distance > lower[target] and lower[condition ^ 1] + needed <= 0:
                    edge.propagate(trail)
            for propagator in self._listeners[view]:
                if not propagator.is_queued:
                    propagator.is_queued = True
                    (self._slow if propagator.is_slow else self._quick).append(propagator)
        self.effort += 3 * (done - self._done)
        self._done = done

    def _became_true(self, literal: Literal, watchers: Watchers) -> None:
        trail = self.trail
        lower = trail.lower
        implied, nogoods, edges = watchers
        for view, bound in implied:
            if lower[view] < bound:
                trail.make_true(view, bound, (literal,))
        for edge in edges:
            edge.propagate(trail)
        if nogoods:
            self._move_watches(literal, nogoods)

    def _move_watches(self, literal: Literal, nogoods: list[Nogood]) -> None:
        """Each nogood watches another literal that is not true. If it has none, its first literal is made false."""
        lower = self.trail.lower
        waiting = iter(nogoods[:])
        self.effort += len(nogoods)
        nogoods.clear()
        try:
            for nogood in waiting:
                other = nogood[0]
                if other == literal:
                    other = nogood[0] = nogood[1]
                    nogood[1] = literal
                other_view, other_bound = other
                if lower[other_view ^ 1] + other_bound > 0:  # it is false, so the nogood is harmless
                    nogoods.append(nogood)
                    continue
                for place in range(2, len(nogood)):
                    view, bound = candidate = nogood[place]
                    if lower[view] < bound:
                        nogood[1] = candidate
                        nogood[place] = literal
                        (self._watchers[view].get(bound) or self.watchers(candidate))[1].append(nogood)
                        break
                else:
                    nogoods.append(nogood)
                    self.trail.make_true(other_view ^ 1, 1 - other_bound, nogood)
        finally:
            nogoods += waiting  # those that a conflict has kept it from reaching

    def jump_back(self, level: int) -> None:
        if level < self.trail.level:
            self.trail.jump_back(level)
            self._done = len(self.trail.changes)
            for queue in (self._quick, self._slow):
                while queue:
                    queue.pop().is_queued = False
