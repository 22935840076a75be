"""A node's filtering, done again by the general algorithm one REVISE* at a time.

It works on a state of its own, so the search neither pays for tracing nor notices it.
"""

from __future__ import annotations

from collections.abc import Collection
from itertools import islice

from astar import Node
from csp import GAC, State
from csp.filtering.gac import Request, Revision
from csp.gui.words import Words

_LISTED = 100  # requests


class Trace:
    def __init__(self, node: Node[State], words: Words) -> None:
        self._network = network = node.state.network
        gac, self._actual, self._words = GAC(network), node.state, words
        self.queue: Collection[Request]
        if node.parent and (assumption := node.state.assumption):
            variable = network.number[assumption[0]]
            self.state = node.parent.state.assume(variable, network.values[variable].bit(assumption[1]))
            self.queue = gac.requests_after(variable)
            self.sentence = f"Assume that {words.assumption(*assumption)}. "
            self.sentence += f"Rerun queues each of its constraints with {words.other_ends}: "
        else:
            self.state, self.queue = State(network), gac.initialize()
            self.sentence = f"Initialize queues each constraint with each of its {words.variables}: "
        self.sentence += f"{len(self.queue):,} in all."
        self._revisions, self.count = gac.revisions(self.state, self.queue), 0
        self.revision: Revision | None = None  # the last

    @property
    def done(self) -> bool:
        return self.state.contradictory or not self.queue

    def revise(self) -> None:
        self.revision = revision = next(self._revisions)
        self.count, self.queue, words = self.count + 1, revision.queue, self._words
        what = (
            f"{words.values(revision.removed) if revision.removed else 'nothing'} from {words.variable(revision.focal)}"
        )
        self.sentence = f"Revision {self.count}: removed {what}, because {words.reason(revision, self.state)}."
        if self.state.contradictory:
            self.sentence += f" No {words.value} is left, so this node is dead."
        elif self.done:
            self.sentence += " The queue is empty: the node is arc consistent."
            if self._actual.contradictory or self._actual.spare < self.state.spare:
                self.sentence += f" {words.beyond_gac}"

    def listed(self) -> list[str]:
        """The front of the queue in words."""
        names, constraints, words = self._network.names, self._network.constraints, self._words
        return [
            f"{words.variable(names[focal])} against {words.constraint(constraints[constraint], names[focal])}"
            for focal, constraint in islice(self.queue, _LISTED)
        ]
