"""How the window draws, counts and reports a search whose states have no variables."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from astar import Node, Search, Status
from astar.counts import counts_of
from csp.drawing.searches.view import SearchView
from csp.filtering.gac import Revision
from csp.gui.scene import Scene, Verdict
from csp.recording.searches import SearchPresenter
from csp.variation_contest import path_in_words

#: Returns the node on show, if there is one, and the number of nodes that had been popped at the moment on show.
Moment = Callable[[], "tuple[Node[Any] | None, int]"]


class SearchScene(Scene):
    """One run of an `astar.Search` as the window presents it, drawn in `view`.

    `start` is a node with the search's first state, which is drawn before the run begins.
    """

    search: Search[Any]

    def __init__(self, teller: SearchPresenter, view: SearchView, start: Node[Any], moment: Moment) -> None:
        self.search = teller.run
        self.teller = teller
        self._view = view
        self.frame_cost = view.frame_cost
        self._start = start
        self._moment = moment
        self._latest: Node[Any] | None = None
        self._nearest: Node[Any] | None = None  # the popped node with the least h; ties go to the latest

    def follow_pop(self, node: Node[Any], generated: Sequence[Node[Any]]) -> None:
        """Update the picture after the search has popped a node.

        `generated` has the nodes generated since the last pop. The popped node with the lowest h is remembered too.
        """
        self._view.follow_pop(node, generated)
        self._latest = node
        if self._nearest is None or node.h <= self._nearest.h:
            self._nearest = node

    def presenter(self) -> SearchPresenter:
        self.teller.title = self.title
        return self.teller

    def draw(self, state: Any, revision: Revision | None) -> None:
        node, pops = self._moment()
        self._view.show_node(node or self._best_node() or self._start, pops)

    def is_dead(self, state: Any) -> bool:
        return self.teller.is_dead(state)

    def counts(self) -> dict[str, str]:
        return counts_of(self.search)

    def invitation(self) -> str:
        return f"Press Run or Step. {self._view.about_clicks}".strip()

    def outcome(self) -> Any:
        node = self._best_node()
        return node.state if node else None

    def conclude(self) -> Verdict:
        goal = self.search.goal
        headline, _, detail = self.teller.verdict().partition(". ")
        headline = f"Solved in {path_in_words(goal)}" if goal else headline.rstrip(".")
        report = [self.teller.verdict(), *map(": ".join, self.counts().items())]
        return Verdict(f"{headline}.", detail, "\n".join(report))

    def _best_node(self) -> Node[Any] | None:
        """Return the goal node, or, if no goal was found, the popped node that seems nearest to a goal.

        If the search has tried everything in vain, return its last node instead.
        """
        return self.search.goal or (self._latest if self.search.status is Status.UNSOLVABLE else self._nearest)
