"""Keeps a record of each step of a search while the search runs."""

from __future__ import annotations

from collections import OrderedDict, deque
from typing import Any

from astar import BestFirst, Listener, Node
from astar.run import Run
from csp.filtering.state import State
from csp.recording.step import Origin, Rejection, Step
from csp.search.steering import search_at_work
from csp.words import Words

_MOST_REJECTIONS = 200  # rejected values that one step keeps; after long backtracking, only the latest


class Journal(Listener[State]):
    """A log of what happened in the latest steps of a search.

    The journal listens to the search, and keeps a `Step` record for each of the latest `most` popped nodes. Whoever
    drives the search calls `popped` with each node that it yields. The journal passes every event on to the listener
    `also`.
    """

    def __init__(self, run: Run[State], words: Words, most: int, also: Listener[State]) -> None:
        run.listener = self
        self._run = run
        self._words = words
        self._most = most
        self._also = also
        self._steps: OrderedDict[Node[State], Step] = OrderedDict()
        self._latest: Step | None = None
        self._rejections: deque[Rejection] = deque(maxlen=_MOST_REJECTIONS)
        self._is_next_by_hand = False

    def expect_a_choice(self) -> None:
        """Note that the user has made an assumption, whose node will be popped next."""
        self._is_next_by_hand = True

    def popped(self, node: Node[State]) -> Step:
        """Record that the search has just popped `node`, and return the new `Step` for that node."""
        search = search_at_work(self._run)
        latest = self._latest
        step = Step(node, search, self._words, Origin.OTHER, (latest.number or 0) + 1 if latest else 1)
        step.previous = latest.node if latest else None
        step.rejections = tuple(self._rejections)
        if search and search.has_just_popped(node):
            step.origin = Origin.HAND if self._is_next_by_hand and node.parent else Origin.AGENDA
            step.had_least_f = type(search.agenda) is BestFirst
        self._rejections.clear()
        self._is_next_by_hand = self._is_next_by_hand and node.parent is None  # a restart may come between
        self._latest = step
        self._steps.setdefault(node, step)  # a search for the best yields its solution again at the end
        if len(self._steps) > self._most:
            self._steps.popitem(last=False)
        return step

    def step_of(self, node: Node[State]) -> Step:
        """Return the `Step` record that tells how the search came to a node.

        If no record was kept for the node, a new `Step` is made, with only what the node itself tells.
        """
        if node in self._steps:
            return self._steps[node]
        parent = self._steps.get(node.parent) if node.parent else None
        if parent is None or parent.origin is Origin.OTHER:
            return Step(node, None, self._words, Origin.OTHER)
        return Step(node, parent.search, self._words, Origin.AGENDA)

    # The events that the search reports.

    def generated(self, node: Node[State]) -> None:
        self._also.generated(node)

    def rejected(self, node: Node[State], move: Any) -> None:
        if isinstance(node.state, State):  # any other search may have moves of any kind
            self._rejections.append(Rejection(node, *move))
        self._also.rejected(node, move)

    def closed(self, node: Node[State]) -> None:
        if self._rejections and self._rejections[-1].node is node:
            self._rejections[-1] = self._rejections[-1]._replace(was_last=True)
        self._also.closed(node)

    def solved(self, node: Node[State]) -> None:
        self._also.solved(node)

    def abandoned(self, root: Node[State]) -> None:
        self._also.abandoned(root)
