"""Presenters: the objects that name, count and draw the nodes of a search for a recording.

Each kind of problem has its own presenter.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

from astar import Node, Status
from astar.run import Run
from csp.counts import LABELS, counts_of, labelled, outcome_of
from csp.drawing.views.choice import view_for
from csp.learning.states import ListedState
from csp.model.values import Value
from csp.recording import reasons, telling
from csp.recording.illustrator import Illustrator
from csp.recording.view_illustrator import ViewIllustrator, words_of
from csp.reporting import worth
from csp.search.base import ConstraintSearch
from csp.search.steering import search_at_work
from csp.solving import result_of
from csp.words import Words, assumed_at

_VERDICTS = {
    Status.RUNNING: "The search has not ended.",
    Status.SOLVED: "Solved.",
    Status.UNSOLVABLE: "No solution exists.",
    Status.LIMIT: "The search was stopped before it had an answer.",
}


class Presenter:
    """An object that labels, describes and draws the nodes of a search for a recording.

    It also supplies the search's counts.

    This class suits any search, whatever its states are. A subclass knows more about one kind of problem.
    """

    def __init__(self, run: Run[Any], title: str = "") -> None:
        self.run = run
        self.title = title or type(run).__name__
        self.view: type[Any] | None = None  # the class that draws the states, if the user has chosen one

    def use_view(self, view: type[Any]) -> None:
        """Draw the states with the given `View` class, instead of the class that is chosen for the problem."""
        self.view = view

    def illustrator(self) -> Illustrator | None:
        """Return a new object that draws the search's states for a recording, or None if they have no picture."""
        return None

    def describe(self, state: Any) -> str:
        """Return a state as text, for the table's `state` column and for the tree."""
        return str(state)

    def caption(self, node: Node[Any]) -> tuple[str, str]:
        """Return a node's two labels in the search tree: the title of its row, and its own text.

        The title is a text such as "depth 2".
        """
        return f"depth {node.depth}" if node.parent else "root", self.describe(node.state)

    def rejection_caption(self, move: Any) -> tuple[str, str]:
        """Return the two labels of a rejected move in the search tree: its row's title and its own text."""
        return "", str(move)

    def paint(self, node: Node[Any]) -> tuple[str, str] | None:
        """Return the fill color and the text color of a node in the search tree, or None for the usual colors."""
        return None

    def costs_in_words(self, node: Node[Any]) -> str:
        """Return the node's f, g and h as a line of text, which is empty if the search does not go by them."""
        return "f = {}, g = {}, h = {}".format(*telling.figures(node))

    def headline(self, node: Node[Any]) -> str:
        """Return a sentence that says which node is popped, for a search whose states have no domains."""
        return f"Pop {self.describe(node.state)}." if node.parent else f"The root: {self.describe(node.state)}."

    def sentences(self, node: Node[Any], generated: Sequence[Node[Any]]) -> Iterator[str]:
        """Yield sentences that give a popped node's costs, and say if the node is a goal or a dead end.

        They follow the node's headline. `generated` has the nodes that joined the tree since the pop before.
        """
        yield f"It has {self.costs_in_words(node)}."
        if node is self.run.goal:
            yield "This node is a goal."
        elif self.is_dead(node.state):
            yield "This node is a dead end."

    def is_dead(self, state: Any) -> bool:
        """Return whether the search drops this state instead of expanding it."""
        search = self.run.at_work or self.run
        return hasattr(search, "is_dead_end") and bool(search.is_dead_end(state))

    def verdict(self) -> str:
        """Return a sentence on how the search has ended."""
        return _VERDICTS[self.run.status]

    def final_counts(self) -> dict[str, str]:
        """Return the counts of the whole search, by label."""
        totals = self.run.statistics
        length = self.run.goal.depth if self.run.goal else None
        return labelled({"tree_nodes": totals.generated, "expanded_nodes": totals.expanded, "path_length": length}, 0)


class NetworkPresenter(Presenter):
    """The supplier of a recording's labels, counts and pictures for a search whose states have domains.

    `labels` names the five counts that end every run, in their usual order.
    """

    words = Words()
    labels = LABELS

    def use_view(self, view: type[Any]) -> None:
        super().use_view(view)
        network = getattr(self.run, "network", None)
        self.words = words_of(view, network) if network and network.names else view.words

    def illustrator(self) -> Illustrator | None:
        search = self.run if isinstance(self.run, ConstraintSearch) else search_at_work(self.run)
        return ViewIllustrator(self.view or view_for(search.network), search.network) if search else None

    def paint_of(self, value: Value) -> tuple[str, str] | None:
        """Return the fill color and the text color for showing a value, or None if values have no colors."""
        return None

    def caption(self, node: Node[Any]) -> tuple[str, str]:
        return self.words.caption(node)

    def rejection_caption(self, move: Any) -> tuple[str, str]:
        name, value = move
        return self.words.variable(name), str(value)

    def paint(self, node: Node[Any]) -> tuple[str, str] | None:
        assumption = assumed_at(node)
        return self.paint_of(assumption.value) if assumption and assumption.relation == "=" else None

    def costs_in_words(self, node: Node[Any]) -> str:
        has_costs = not isinstance(node.state, ListedState) and reasons.has_agenda(search_at_work(self.run))
        return super().costs_in_words(node) if has_costs else ""

    def is_dead(self, state: Any) -> bool:
        return bool(state.contradictory)

    def verdict(self) -> str:
        if not isinstance(self.run, ConstraintSearch) or not self.run.network.has_cost or not self.run.solution():
            return super().verdict()
        result = result_of(self.run)
        if result.optimal:
            return f"Solved: {worth(result)} is the best."
        return f"{super().verdict()} The best so far has {worth(result)}."

    def final_counts(self) -> dict[str, str]:
        search = self.run if isinstance(self.run, ConstraintSearch) else search_at_work(self.run)
        if search is None:
            return super().final_counts()
        counts = dict(zip(self.labels, counts_of(search, outcome_of(search)).values()))
        return labelled(counts, self.run.statistics.moves, self.run.statistics.learned, self.labels)


def presenter_with_a_view(search: ConstraintSearch, title: str = "") -> Presenter:
    """Return an object that describes a constraint search, naming the variables as the problem's picture does.

    For example, a Sudoku's first cell is called r1c1.
    """
    presenter = NetworkPresenter(search, title)
    presenter.words = words_of(view_for(search.network), search.network)
    return presenter
