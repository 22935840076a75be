"""Backtracking search, built on the A* loop by using a stack as the agenda."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from typing import Any, Optional

from astar import DepthFirst
from astar.work import Work
from csp.backtracking.assignment import Assignment, Removed, is_consistent
from csp.backtracking.inference import ac3, maintain_arc_consistency, no_inference, node_consistency
from csp.backtracking.ordering import as_listed, first_unassigned
from csp.filtering.state import State
from csp.model.network import Network
from csp.model.values import Name, Value
from csp.search.base import ConstraintSearch

Inference = Callable[[Assignment, Name], Optional[Removed]]


class Backtracking(ConstraintSearch):
    """A search that assigns one variable at a time, and goes back when a variable has no consistent value.

    Each consistent value that is assigned makes a node, even if inference then refutes it. `preprocess` runs once at
    the root: by default AC-3 when arc consistency is to be maintained, and otherwise node consistency. If solutions
    have a cost, the agenda is best-first, so that they come from the cheapest up.
    """

    partial_expansion = True

    def __init__(
        self,
        network: Network,
        *,
        inference: Inference = no_inference,
        variable_order: Callable[[Assignment], Name] = first_unassigned,
        value_order: Callable[[Assignment, Name], Iterable[Value]] = as_listed,
        preprocess: Callable[[Assignment], Removed | None] | None = None,
        **options: Any,
    ) -> None:
        if not network.has_cost:
            options.setdefault("agenda", DepthFirst())
        super().__init__(network, **options)
        self.inference, self.variable_order, self.value_order = inference, variable_order, value_order
        self.preprocess = preprocess or (ac3 if inference is maintain_arc_consistency else node_consistency)

    def prepare(self) -> Work[None]:
        yield from super().prepare()
        yield from self.gac.index()

    def root(self) -> State:
        self._assignment = Assignment(self.network, self.gac)
        return self._outcome(self.preprocess(self._assignment))

    def children(self, state: State) -> Iterator[State]:
        assignment = self._assignment
        assignment.state = state
        name = self.variable_order(assignment)
        for value in list(self.value_order(assignment, name)):
            self.checkpoint()
            if is_consistent(assignment, name, value):
                yield self.assume(state, name, value)
                assignment.state = state  # undoes the assignment and its inferences
            else:
                self.report_rejection((name, value))

    def assume(self, state: State, name: Name, value: Value) -> State:
        """Return the child state in which the variable is assigned this value and inference has been run."""
        assignment = self._assignment
        assignment.state, assignment.refuted = state, None
        assignment.assign(name, value)
        return self._outcome(self.inference(assignment, name))

    def is_goal(self, state: State) -> bool:
        """Return whether every variable has been assigned a value without a contradiction.

        One value left in each domain is not enough: without inference, nothing checks a value until it is assigned.
        """
        return super().is_goal(state) and state.assumptions == len(self.network.names)

    def _outcome(self, removed: Removed | None) -> State:
        """Return the state that inference led to, which is marked as contradictory if `removed` is None."""
        if removed is not None:
            return self._assignment.state
        refuted = self._assignment.refuted or self._assignment.state.child()
        refuted.fail(())
        return refuted
