"""Notes the first steps of a search while the search runs.

A recorder only keeps references to nodes. Words, domains and pictures are worked out afterwards, by `tracer`, so
recording costs the search next to no time, and changes nothing that the search does.
"""

from __future__ import annotations

from dataclasses import replace
from typing import Any, NamedTuple

from astar import Listener, Node, Statistics
from csp.recording import STEP_LIMIT
from csp.recording.journal import Journal
from csp.recording.presenter import NetworkPresenter, Presenter
from csp.recording.step import Step


class TreeEvent(NamedTuple):
    """An event in the search tree, such as a node being generated or popped."""

    what: str  # "popped", or the name of the method of `Listener` that was called
    node: Node[Any]
    move: object = None  # the illegal move, for a "rejected" event


class Pop(NamedTuple):
    """The record of one node being popped from the agenda.

    It holds the search's totals at that moment, and the changes to the tree since the previous pop.
    """

    node: Node[Any]
    step: Step | None  # None if the states have no domains
    totals: Statistics
    is_solution: bool
    events: list[TreeEvent]  # all since the previous pop, ending with this node's own popping


class Recorder(Listener[Any]):
    """A listener that keeps a search's first `step_limit` popped nodes and the changes to its search tree.

    Make it before the search starts. Whoever drives the search calls `popped` with each node that it yields. A listener
    that the search already has goes on hearing everything.
    """

    def __init__(self, presenter: Presenter, step_limit: int = STEP_LIMIT) -> None:
        self.presenter = presenter
        self.pops: list[Pop] = []
        self.latest_events: list[TreeEvent] = []  # the events since the last of `pops`
        self.popped_in_all = 0
        self.step_limit = step_limit
        run = presenter.run
        self._also = run.listener or Listener()
        run.listener = self
        self._journal = Journal(run, presenter.words, 1, self) if isinstance(presenter, NetworkPresenter) else None

    @property
    def is_cut_short(self) -> bool:
        """Whether the recording has stopped at its limit of steps while the search went on."""
        return self.popped_in_all > self.step_limit

    def expect_a_choice(self) -> None:
        """Note that the user has made an assumption, whose node will be popped next."""
        if self._journal:
            self._journal.expect_a_choice()

    def popped(self, node: Node[Any]) -> None:
        """Record that the run has just yielded this node."""
        self.popped_in_all += 1
        if self.is_cut_short:
            return
        run = self.presenter.run
        step = self._journal.popped(node) if self._journal else None
        is_solution = node is run.goal or (step is not None and step.is_solution)
        self._note(TreeEvent("popped", node))
        self.pops.append(Pop(node, step, replace(run.statistics), is_solution, self.latest_events))
        self.latest_events = []

    def _note(self, event: TreeEvent) -> None:
        if not self.is_cut_short:
            self.latest_events.append(event)

    # The events that the search reports.

    def generated(self, node: Node[Any]) -> None:
        self._note(TreeEvent("generated", node))
        self._also.generated(node)

    def rejected(self, node: Node[Any], move: object) -> None:
        self._note(TreeEvent("rejected", node, move))
        self._also.rejected(node, move)

    def closed(self, node: Node[Any]) -> None:
        self._note(TreeEvent("closed", node))
        self._also.closed(node)

    def solved(self, node: Node[Any]) -> None:
        self._note(TreeEvent("solved", node))
        self._also.solved(node)

    def abandoned(self, root: Node[Any]) -> None:
        self._note(TreeEvent("abandoned", root))
        self._also.abandoned(root)
