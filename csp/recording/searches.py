"""Presenters that name, explain and draw the nodes of a search without variables, such as a sliding puzzle.

Both the window and a recording use them.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

from astar import BestFirst, BreadthFirst, DepthFirst, Node, Search
from astar.examples.grid import Grid
from astar.examples.sliding import SlidingPuzzle, Tiles
from csp.drawing.searches.grid import GridView
from csp.drawing.searches.sliding import SlidingView, moved_tile
from csp.drawing.searches.view import SearchView
from csp.drawing.views.view import View
from csp.recording.choice import presenter_for
from csp.recording.illustrator import Illustrator
from csp.recording.presenter import Presenter
from csp.recording.search_illustrators import GridIllustrator, SearchIllustrator
from csp.words import listed, shortened

_LONGEST_LABEL = 12  # letters on a node of the tree
_WHY_POPPED: dict[type, str] = {
    BestFirst: "This node has the least f on the agenda, and is the newest of the nodes that do.",
    BreadthFirst: "This node has waited longest on the agenda.",
    DepthFirst: "This node is the newest node on the agenda.",
}


class SearchPresenter(Presenter):
    """The supplier of the labels, sentences and pictures with which a plain `astar.Search` is shown.

    The search may bring its own picture, by naming a subclass of `View` as its `view`.
    """

    run: Search[Any]
    view: type[View]
    usual_view: type[View] = SearchView

    def __init__(self, run: Search[Any], title: str = "") -> None:
        super().__init__(run, title)
        brought = getattr(run, "view", None)
        self.view = brought if isinstance(brought, type) and issubclass(brought, View) else self.usual_view

    def illustrator(self) -> Illustrator | None:
        if self.view is GridView:
            return GridIllustrator(self.run)
        return None if self.view is SearchView else SearchIllustrator(self.run, self.view)

    def in_a_line(self, node: Node[Any]) -> str:
        """Return the node's state as one short line of text."""
        return shortened(" / ".join(self.describe(node.state).strip().splitlines()))

    def label(self, node: Node[Any]) -> str:
        """Return the short text that is written on a node in the search tree."""
        return shortened(self.in_a_line(node), _LONGEST_LABEL)

    def caption(self, node: Node[Any]) -> tuple[str, str]:
        return f"depth {node.depth}" if node.parent else "root", self.label(node)

    def headline(self, node: Node[Any]) -> str:
        return f"Pop {self.in_a_line(node)}." if node.parent else f"The root: {self.in_a_line(node)}."

    def sentences(self, node: Node[Any], generated: Sequence[Node[Any]]) -> Iterator[str]:
        if node.parent:
            children = [self.in_a_line(each) for each in generated]
            yield f"The step before put {listed(children) if children else 'nothing new'} on the agenda."
            if reason := _WHY_POPPED.get(type(self.run.agenda)):
                yield reason
        yield from super().sentences(node, generated)


class GridPresenter(SearchPresenter):
    """The supplier of the labels and pictures with which a search for a route on a grid is shown."""

    usual_view = GridView

    def label(self, node: Node[Any]) -> str:
        return ",".join(map(str, node.state))


class SlidingPresenter(SearchPresenter):
    """The supplier of the labels, sentences and pictures with which a sliding puzzle's search is shown.

    A node in the tree bears the number of the tile that was slid.
    """

    run: SlidingPuzzle
    usual_view = SlidingView

    def describe(self, state: Tiles) -> str:
        width = self.run.width
        rows = (state[start : start + width] for start in range(0, len(state), width))
        return " / ".join(" ".join(str(tile or "_") for tile in row) for row in rows)

    def label(self, node: Node[Tiles]) -> str:
        return str(moved_tile(node) or "")

    def headline(self, node: Node[Tiles]) -> str:
        if node.parent is None:
            return super().headline(node)
        return f"Pop {self.in_a_line(node)}, reached by sliding tile {moved_tile(node)}."

    def verdict(self) -> str:
        if self.run.is_solvable:
            return super().verdict()
        return f"{super().verdict()} Two tiles would have to be swapped, which no number of moves can do."


presenter_for.register(Search, SearchPresenter)
presenter_for.register(Grid, GridPresenter)
presenter_for.register(SlidingPuzzle, SlidingPresenter)
