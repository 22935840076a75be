"""A node's filtering, done again by the general algorithm one REVISE* at a time.

It works on a state of its own, so the search neither pays for tracing nor notices it.
"""

from __future__ import annotations

from collections.abc import Collection
from itertools import islice

from astar import Node
from csp import GAC, State
from csp.filtering.gac import Request, Revision
from vc.drawing.picture import FOCAL, called, in_words

_LISTED = 100  # requests


class Trace:
    def __init__(self, node: Node[State]) -> None:
        self._network = network = node.state.network
        gac, self._actual = GAC(network), node.state
        self.queue: Collection[Request]
        if node.parent and node.state.assumed:
            vertex, bit = node.state.assumed[:2]
            self.state, self.queue = node.parent.state.assume(vertex, bit), gac.requests_after(vertex)
            self.sentence = f"Assume that {called(network.names[vertex])} has color {bit.bit_length()}. "
            self.sentence += f"Rerun queues each of its constraints with the other end: {len(self.queue):,} in all."
        else:
            self.state, self.queue = State(network), gac.initialize()
            self.sentence = f"Initialize queues each constraint with each of its vertices: {len(self.queue):,} in all."
        self._revisions, self.count = gac.revisions(self.state, self.queue), 0
        self.halos: dict[int, str] = {}
        self.edges: list[tuple[int, int, str]] = []

    @property
    def done(self) -> bool:
        return self.state.contradictory or not self.queue

    def revise(self) -> None:
        revision = next(self._revisions)
        self.count, self.queue = self.count + 1, revision.queue
        scope = self._network.scope(revision.constraint)
        self.halos = {} if self.state.contradictory else {self._network.number[revision.focal]: FOCAL}
        self.edges = [(scope[0], scope[1], FOCAL)] if len(scope) == 2 else []
        self.sentence = f"Revision {self.count}: {self._explained(revision)}"
        if self.state.contradictory:
            self.sentence += " No color is left, so this node is dead."
        elif self.done:
            self.sentence += " The queue is empty: the node is arc consistent."
            if self._actual.contradictory or self._actual.spare < self.state.spare:
                self.sentence += " The strategy sees still more in its cliques."

    def listed(self) -> list[str]:
        """The front of the queue in words."""
        names, scopes = self._network.names, self._network.scopes
        lines = []
        for focal, constraint in islice(self.queue, _LISTED):
            others = [f"its edge to {called(names[other])}" for other in scopes[constraint] if other != focal]
            lines.append(f"{called(names[focal])} against {others[0] if others else 'its pin'}")
        return lines

    def _explained(self, revision: Revision) -> str:
        focal, removed = called(revision.focal), revision.removed
        other = next((name for name in revision.constraint.variables if name != revision.focal), None)
        what = f"removed {in_words(removed)} from {focal}" if removed else f"removed nothing from {focal}"
        if other is None:
            return f"{what}, because it is pinned."
        if removed:
            return f"{what}, because its neighbor, {called(other)}, has only that color left."
        theirs = self.state.domain(other)
        if len(theirs) == 1:
            return f"{what}, because it has already lost color {theirs[0]}, the color of {called(other)}."
        return f"{what}, because {called(other)} can still take {in_words(theirs)}."
