"""Fast arc consistency: the same domains as `GAC` gives, reached with far fewer revisions.

A constraint is *woken*, or run again, only when it may be able to remove a value.
"""

from __future__ import annotations

from collections import OrderedDict
from collections.abc import Callable, Iterable
from math import inf, prod

from astar.work import Work, batches, finish
from csp import model
from csp.filtering.arcs import Arc
from csp.filtering.gac import GAC, Request
from csp.filtering.instances import ConstraintInstance, no_limit, revise
from csp.filtering.state import Entry, State
from csp.model.constraint import Constraint, MaskFilter
from csp.model.constraints.not_equal import NotEqual
from csp.model.network import Network, Scope
from csp.model.values import is_single, size


class _Queued:
    """A constraint as GAC's queue holds it, together with its variables and its filter function.

    Unless the constraint is `implied` by the others, it is also tested directly once all its variables are decided.
    """

    __slots__ = ("constraint", "implied", "narrow", "scope", "undecided")

    def __init__(self, constraint: Constraint, scope: Scope, narrow: MaskFilter | None, implied: bool) -> None:
        self.constraint = constraint
        self.scope = scope
        self.narrow = narrow
        self.implied = implied
        self.undecided = scope[-1]  # a variable that was undecided at the last look


class FastGAC(GAC):
    """A GAC that keeps domains as bit masks, and filters each kind of constraint in the way that is quickest.

    Constraints are sorted into not-equal neighbors, binary arcs, and the rest, which wait in a queue. A constraint
    without a filter of its own waits until its variables have at most `patience` tuples between them, or only one
    variable is undecided. With the default `patience`, filtering is exact.
    """

    def __init__(self, network: Network, checkpoint: Callable[[], None] = no_limit, patience: float = inf) -> None:
        super().__init__(network, checkpoint)
        self.patience = patience
        self.symmetric = True  # whether all constraints treat all values alike, apart from those settled at the root
        self._differs: list[list[int]] = list(map(list, network.differences.neighbors)) or [[] for _ in network.names]
        self._arcs: dict[int, list[tuple[int, Arc]]] = {}
        self._wakes: dict[int, list[int]] = {}  # variable → its entries in _queued
        self._queued: list[_Queued] = []
        self._shared_arcs: dict[object, tuple[Arc, object]] = {}
        self._sorted = 0
        self.effort = 0  # the work spent on the constraints in the queue, in about microseconds

    def prepare(self) -> Work[None]:
        network, differs, values = self.network, self._differs, self.network.values
        for batch in batches(range(self._sorted, len(network.stated))):
            for number in batch:
                constraint, scope = network.stated[number], network.stated_scopes[number]
                if type(constraint) is NotEqual and values[scope[0]] is values[scope[1]]:
                    differs[scope[0]].append(scope[1])
                    differs[scope[1]].append(scope[0])
                else:
                    self.checkpoint()
                    self._install_parts(constraint, scope)
            self._sorted += len(batch)
            yield

    def imply(self, constraint: Constraint) -> None:
        """Add to the filtering a redundant constraint, which follows from the network's own constraints."""
        self._install(constraint, self.network.scope(constraint), implied=True)

    def _install_parts(self, constraint: Constraint, scope: Scope) -> None:
        """Split a constraint into simpler constraints, and set up the filtering of each."""
        parts = constraint.parts()
        for part in parts:
            self._install(part, self.network.scope(part))
        if not isinstance(constraint, model.Expression) and constraint not in parts:  # its parts may be too weak
            self.symmetric &= constraint.symmetric
            self._enqueue(_Queued(constraint, scope, lambda masks: masks, implied=False))

    def _install(self, constraint: Constraint, scope: Scope, implied: bool = False) -> None:
        """Choose how one constraint is to be filtered, and set that up.

        It is filtered as not-equal neighbors, as two arcs, or through the queue.
        """
        values = [self.network.values[variable] for variable in scope]
        narrow = constraint.mask_filter(values)
        settled_at_root = narrow is None and len(scope) == 1
        self.symmetric &= settled_at_root or (constraint.symmetric and len(set(values)) == 1)
        if type(constraint) is NotEqual and values[0] is values[1]:
            self._differs[scope[0]].append(scope[1])
            self._differs[scope[1]].append(scope[0])
            return
        if narrow is None and len(scope) == 2:
            chunk = constraint.holds
            for source, target in ((0, 1), (1, 0)):
                key = (id(chunk), values[0], values[1], source)
                if key not in self._shared_arcs:
                    arc = Arc(constraint, values[source], values[target], source == 0, self.checkpoint)
                    self._shared_arcs[key] = (arc, chunk)  # keeping the function stops its id from being reused
                self._arcs.setdefault(scope[source], []).append((scope[target], self._shared_arcs[key][0]))
            return
        self._enqueue(_Queued(constraint, scope, narrow, implied), wakes=not settled_at_root)

    def _enqueue(self, queued: _Queued, wakes: bool = True) -> None:
        """Add a constraint to the list of constraints that GAC's queue can schedule for filtering.

        With `wakes`, any change to the constraint's variables puts the constraint on the queue.
        """
        for variable in queued.scope if wakes else ():
            self._wakes.setdefault(variable, []).append(len(self._queued))
        self._queued.append(queued)

    def filter(self, state: State, requests: Iterable[Request] | None = None) -> bool:
        if requests is not None:
            return super().filter(state, requests)
        finish(self.prepare())
        masks = state.masks()
        woken = [variable for variable, mask in enumerate(masks) if not mask & (mask - 1) or variable in self._arcs]
        if not state.contradictory:
            news: list[Entry] = [(variable, masks[variable], (), None) for variable in woken]
            self._propagate(state, news, range(len(self._queued)))
        return not state.contradictory

    def rerun(self, state: State, variable: int) -> bool:
        if self._sorted < len(self.network.stated):
            return self.filter(state)
        return self._propagate(state, [(variable, state.masks()[variable], (), None)], ())

    def _propagate(self, state: State, news: list[Entry], queued: Iterable[int]) -> bool:
        """Filter until no domain changes any more, and return False if there is a contradiction.

        `news` holds the domain changes to start from, and `queued` the numbers of the constraints to run in any case.
        """
        if not self._queued:
            return self._spread(state, news)
        queue, done = OrderedDict.fromkeys(queued), None
        while True:
            own = len(news)
            if own and not self._spread(state, news):
                return False
            for i, (variable, _, _, _) in enumerate(news):
                for number in self._wakes.get(variable, ()):
                    if number != done or i >= own:
                        queue[number] = None
            if not queue:
                return True
            self.checkpoint()
            number, known = queue.popitem(False)[0], len(state.changes)
            entry = self._queued[number]
            self.effort += 5 + 3 * len(entry.scope)
            self._run(state, entry.constraint, entry.scope, entry.narrow)
            if entry.narrow and not entry.implied and state.failed is None:
                self._confirm(state, entry)
            if state.failed is not None:
                return False
            done = number if entry.narrow is None or entry.constraint.idempotent else None
            news = state.changes[known:]

    def _spread(self, state: State, news: list[Entry]) -> bool:
        """Filter by the binary constraints after some domains have changed, and return False if a domain empties.

        `news` lists the changes. Each further change that may let a constraint remove values is appended to `news`.
        """
        working, changes, differs, arcs = state.visit(), state.changes, self._differs, self._arcs
        masks, latest, wake_on_any = working.masks, working.latest, bool(arcs or self._wakes)
        for variable, mask, _, _ in news:
            if mask != masks[variable]:
                continue  # a later change to the same variable follows
            cause = (variable,)
            if not mask & (mask - 1):
                # This loop is where coloring spends its time, so State.narrow is written out here to save the calls.
                known = len(changes)
                for other in differs[variable]:
                    if masks[other] & mask:
                        left = masks[other] ^ mask
                        if not left:
                            state.narrow(other, 0, cause)
                            state.spare -= len(changes) - known - 1
                            return False
                        latest[other] = change = (other, left, cause, latest[other])
                        masks[other] = left
                        changes.append(change)
                        if not left & (left - 1):
                            state.undecided -= 1
                            news.append(change)
                        elif wake_on_any:
                            news.append(change)
                state.spare -= len(changes) - known
            if variable in arcs:
                for other, arc in arcs[variable]:
                    if (left := masks[other] & arc[mask]) != masks[other]:
                        news.append(state.narrow(other, left, cause))
                        if not left:
                            return False
        return True

    def _run(self, state: State, constraint: Constraint, scope: Scope, narrow: MaskFilter | None) -> None:
        """Remove from the state's domains the values that one constraint rules out.

        `narrow` is the constraint's own filter function. If `narrow` is None, REVISE* is used.
        """
        masks = list(map(state.masks().__getitem__, scope))
        if narrow is None:
            if prod(map(size, masks)) <= self.patience or len(masks) - sum(map(is_single, masks)) < 2:
                instance = ConstraintInstance(state, constraint)
                for focal in instance.variables:
                    if revise(focal, instance, self.checkpoint) and state.contradictory:
                        return
        elif (narrowed := narrow(masks)) is None:
            state.narrow(scope[0], 0, scope)
        elif narrowed != masks:
            for variable, old, new in zip(scope, masks, narrowed):
                if new & old != old:
                    state.narrow(variable, new & old, scope)

    def _confirm(self, state: State, queued: _Queued) -> None:
        """Test a constraint once all its variables are decided, and mark the state as failed if the test fails.

        So a filter that keeps too many values can never let a false solution through.
        """
        masks = state.masks()
        if not is_single(masks[queued.undecided]):
            return
        for variable in reversed(queued.scope):
            if masks[variable] & (masks[variable] - 1):
                queued.undecided = variable
                return
        values = self.network.values
        if not queued.constraint.allows([values[variable].last(masks[variable]) for variable in queued.scope]):
            state.narrow(queued.scope[0], 0, queued.scope)
