"""Propagation: each change to a bound wakes the constraints that it concerns, which may change more bounds.

The engine holds constraints in three forms: clauses, edges (`x + distance <= y`) and propagators.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterable

from csp.learning.engine.cycles import check_for_cycle
from csp.learning.engine.edges import Edge
from csp.learning.engine.literals import Literal, View
from csp.learning.engine.origins import Implicit, Origin
from csp.learning.engine.trail import Trail
from csp.learning.propagators.base import Propagator

#: A clause is stored as the *nogood* that it forbids: literals that cannot all be true. The first two are watched.
#: Once all literals but the first are true, the first is made false, and the true literals are the reason.
Nogood = list[Literal]

_CHANGES_BETWEEN_CHECKS = 4000  # between looks at the time limit and for a cycle; about ten milliseconds
_LONG_CALL = 100  # the effort of a call above which the limits are checked first, even for a quick propagator


class Watchers:
    """The clauses and inequalities that must be checked when one literal, such as x >= 3, becomes true."""

    __slots__ = ("edges", "implied", "literal", "nogoods", "origins", "reason")

    def __init__(self, literal: Literal) -> None:
        self.literal = literal
        # All the implied literals share this one reason. So it holds no origin, and `origins` has them instead.
        self.reason = (None, (literal,))
        self.implied: list[Literal] = []  # what the literal forces at once, through clauses of two literals
        self.origins: list[Origin] = []  # the origin of the clause behind each implied literal
        self.nogoods: list[Nogood] = []  # the longer nogoods that watch the literal
        self.edges: list[Edge] = []  # the edges that have the literal as their condition


class Engine:
    """The propagation engine, which holds the constraints and deduces new bounds on the variables from them.

    The constraints are stored as clauses, edges (inequalities between two variables) and propagators.

    It calls `checkpoint` often, so that a limit can end a long computation by raising an exception.
    """

    def __init__(self, checkpoint: Callable[[], None]) -> None:
        self.trail = Trail()
        self.checkpoint = checkpoint
        self.effort = 0
        self.origin: Origin = Implicit.ADDED  # the constraint or rule behind whatever is added next
        # The origin of each nogood, by its id. A subclass of list could hold the origin, but would be slower.
        self._origins: dict[int, Origin] = {}
        self._watchers: list[dict[int, Watchers]] = [{}, {}]  # by view and bound
        self._edges: list[list[tuple[int, View, Edge]]] = [[], []]  # by source: the distance, the target, the edge
        self._listeners: list[list[Propagator]] = [[], []]  # the propagators that each view wakes
        self._quick: deque[Propagator] = deque()
        self._slow: deque[Propagator] = deque()
        self._done = 0  # how many changes of the trail have been passed on to the constraints

    # Adding variables and constraints. Only `watch` may be called while something is assumed. Every translation comes
    # down to these few methods, so their checkpoints let a limit end the translation of even a huge constraint.

    def new_variable(self, least: int, most: int) -> View:
        """Add a variable that ranges from `least` to `most`, and return the number that refers to the variable.

        That number is called its *view*.
        """
        self.checkpoint()
        self._watchers += {}, {}
        self._edges += [], []
        self._listeners += [], []
        return self.trail.new_variable(least, most)

    def watchers(self, literal: Literal) -> Watchers:
        """Return the clauses and inequalities that must be checked when the literal becomes true.

        Their record is created if the literal has none yet.
        """
        view, bound = literal
        by_bound = self._watchers[view]
        if bound not in by_bound:
            by_bound[bound] = Watchers(literal)
        return by_bound[bound]

    def watch(self, nogood: Nogood) -> None:
        """Add a nogood, a list of at least two literals that must never all be true.

        The engine *watches* the first two literals: it looks at the nogood only when one of these becomes true.
        """
        self.checkpoint()
        first = self.watchers(nogood[0])
        second = self.watchers(nogood[1])
        if len(nogood) == 2:
            (first_view, first_bound), (second_view, second_bound) = nogood
            first.implied.append((second_view ^ 1, 1 - second_bound))
            first.origins.append(self.origin)
            second.implied.append((first_view ^ 1, 1 - first_bound))
            second.origins.append(self.origin)
        else:
            self._origins[id(nogood)] = self.origin
            first.nogoods.append(nogood)
            second.nogoods.append(nogood)

    def add_edge(self, edge: Edge) -> None:
        """Add an inequality `source + distance <= target`, and apply it to the current bounds."""
        self.checkpoint()
        for each in (edge, edge.mirrored()):
            self._edges[each.source].append((each.distance, each.target, each))
            if not self.trail.is_true(each.condition):
                self.watchers(each.condition).edges.append(each)
            each.propagate(self.trail)

    def drop_edges(self, implied: Iterable[Edge]) -> None:
        """Remove the given inequalities, which have become redundant.

        They are removed whichever constraint they came from.
        """
        dropped = {each[:4] for edge in implied for each in (edge, edge.mirrored())}
        for source in {source for source, _, _, _ in dropped}:
            self._edges[source] = [entry for entry in self._edges[source] if entry[2][:4] not in dropped]
        for watchers in map(self.watchers, {condition for _, _, _, condition in dropped}):
            watchers.edges = [edge for edge in watchers.edges if edge[:4] not in dropped]

    def add_propagator(self, propagator: Propagator) -> None:
        """Add a propagator, which runs at the next propagation and then whenever a bound that it reads changes."""
        self.checkpoint()
        propagator.checkpoint = self.checkpoint
        propagator.stands_for = self.origin
        for view in {*propagator.wakes_on(), propagator.condition[0]}:
            self._listeners[view].append(propagator)
        propagator.is_queued = True
        (self._slow if propagator.is_slow else self._quick).append(propagator)

    def origin_of(self, position: int) -> Origin:
        """Return the constraint or other rule that made the change at this position of the trail.

        The change must not be an assumption.
        """
        view, bound, _, _, reason, _ = self.trail.changes[position]
        if type(reason) is list:
            return self._origins[id(reason)]
        origin: Origin | None = reason[0] if type(reason) is tuple else reason.stands_for
        if origin is not None:
            return origin
        [cause] = reason[1]
        watchers = self.watchers(cause)
        return watchers.origins[watchers.implied.index((view, bound))]  # if clauses are equal, the first one acted

    # Propagating, and undoing.

    def propagate(self) -> None:
        """Tighten bounds until no constraint can deduce more. Raises `Conflict` on a contradiction."""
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
                if propagator.is_slow or propagator.effort > _LONG_CALL:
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
        """Apply the clauses and inequalities that the new bound changes affect, and queue the affected propagators.

        It ends when all changes have been passed on, or at the position `stop` of the trail.
        """
        trail = self.trail
        changes, lower, latest, level = trail.changes, trail.lower, trail.latest, trail.level
        all_watchers, edges, listeners = self._watchers, self._edges, self._listeners
        done = self._done
        while done < len(changes) and done < stop:
            view, bound, old, _, _, _ = changes[done]
            done += 1
            by_bound = all_watchers[view]
            if bound == old + 1:
                woken = [by_bound[bound]] if bound in by_bound else []
            else:
                woken = _between(by_bound, old, bound) if by_bound else []
            for watchers in woken:
                for target, needed in watchers.implied:
                    if lower[target] < needed:
                        if needed + lower[target ^ 1] > 0:
                            trail.make_true(target, needed, watchers.reason)  # which raises the conflict
                        # Most changes are made here, so `Trail.make_true` is written out to save the call.
                        changes.append((target, needed, lower[target], latest[target], watchers.reason, level))
                        latest[target] = len(changes) - 1
                        lower[target] = needed
                if watchers.edges:
                    for edge in watchers.edges:
                        edge.propagate(trail)
                if watchers.nogoods:
                    self._move_watches(watchers)
            if lower[view] > bound:
                continue  # a later change to the same view will wake its edges and propagators
            for distance, target, edge in edges[view]:
                if bound + distance > lower[target]:
                    condition, needed = edge.condition
                    is_open = lower[condition ^ 1] + needed <= 0
                    if is_open and (lower[condition] >= needed or bound + distance + lower[target ^ 1] > 0):
                        edge.propagate(trail)
            for propagator in listeners[view]:
                if not propagator.is_queued:
                    propagator.is_queued = True
                    (self._slow if propagator.is_slow else self._quick).append(propagator)
        self.effort += 3 * (done - self._done)
        self._done = done

    def _move_watches(self, watchers: Watchers) -> None:
        """Do unit propagation on the clauses that are affected by one literal that has just become true.

        A clause is stored as a nogood, a set of literals that must not all be true. Each nogood moves its watch to a
        literal that is not true. If it has none to move to, the other literal that it watches is made false.
        """
        lower = self.trail.lower
        literal = watchers.literal
        self.effort += len(watchers.nogoods)
        waiting = iter(watchers.nogoods)
        staying = watchers.nogoods = []
        for nogood in waiting:
            other = nogood[0]
            if other == literal:
                other = nogood[0] = nogood[1]
                nogood[1] = literal
            other_view, other_bound = other
            if lower[other_view ^ 1] + other_bound > 0:  # the other watched literal is false, so all is well
                staying.append(nogood)
                continue
            place = 0
            for view, bound in nogood:
                if lower[view] < bound and place:
                    candidate = nogood[1] = nogood[place]
                    nogood[place] = literal
                    (self._watchers[view].get(bound) or self.watchers(candidate)).nogoods.append(nogood)
                    break
                place += 1  # noqa: SIM113  (`enumerate` costs more than most of these loops)
            else:
                staying.append(nogood)
                if lower[other_view] >= other_bound:  # a conflict, so the other nogoods are not reached
                    staying += waiting
                self.trail.make_true(other_view ^ 1, 1 - other_bound, nogood)

    def jump_back(self, level: int) -> None:
        """Undo all assumptions except the first `level` ones, and empty the queues of waiting propagators."""
        if level < self.trail.level:
            self.trail.jump_back(level)
            self._done = len(self.trail.changes)
            for queue in (self._quick, self._slow):
                while queue:
                    queue.pop().is_queued = False


def _between(by_bound: dict[int, Watchers], old: int, new: int) -> list[Watchers]:
    """Return the clauses and inequalities to check when a variable's lower bound rises from `old` to `new`.

    They are the watchers of each statement `x >= b` that the rise makes true.
    """
    if new - old <= len(by_bound):
        return [by_bound[bound] for bound in range(old + 1, new + 1) if bound in by_bound]
    return [watchers for bound, watchers in by_bound.items() if old < bound <= new]
