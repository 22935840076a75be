"""The base class for pictures of any `astar.Search`, which by default shows a state as text."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from astar import Node, Search
from csp.drawing.inks import INK, QUIET, sized
from csp.drawing.views.view import View
from csp.model.network import Network

_MOST_LETTERS = 2000  # of a state's text that are shown, which is enough to fill a pane
_TEXT_SIZES = (12, 32)  # pixels, for the longest and the shortest texts
_MARGIN = 16  # pixels


class SearchView(View):
    """A picture of the states of a plain state-space search, such as a sliding puzzle.

    Such a search has no variables. `view_of` makes an instance.
    """

    search: Search[Any]
    node: Node[Any]  # the node whose state is shown
    pops_shown = 0  # the number of nodes that had been popped at the moment that is on show
    #: The width and the height of the picture in a recording, in pixels.
    recorded_size = (640, 480)
    #: A sentence on what a click in the picture does. It is empty if the view takes no clicks.
    about_clicks = ""
    #: Roughly how many seconds it takes to draw a state. At full speed, this sets the time between frames.
    frame_cost = 0.06

    def show_node(self, node: Node[Any], pops: int) -> None:
        """Draw a node's state as of step `pops` of the search.

        Each step pops one node from the agenda.
        """
        self.node, self.shown, self.pops_shown = node, node.state, pops
        self.paint()

    def follow_pop(self, node: Node[Any], generated: Sequence[Node[Any]]) -> None:
        """Take note of a newly popped node, and of the nodes generated since the previous pop.

        This does nothing, unless a subclass that draws the search's history overrides it.
        """

    def draw(self, state: Any, width: int, height: int) -> None:
        text = str(state)[:_MOST_LETTERS]
        lines = text.splitlines() or [""]
        least, most = map(self.px, _TEXT_SIZES)
        fitting = min(width / (max(map(len, lines)) + 4), height / (1.5 * len(lines) + 4))
        face = ("Courier", *sized(min(max(fitting, least), most))[1:])  # so that the columns of a board line up
        self.canvas.create_text(_MARGIN, _MARGIN, text="State", anchor="nw", fill=QUIET, font=sized(self.px(14)))
        self.canvas.create_text(width / 2, height / 2, text=text, fill=INK, font=face, width=width - 2 * _MARGIN)

    def edit_at(self, problem: Any, x: float, y: float) -> bool:
        """Edit `problem` as a click at the pixel (x, y) asks, and return whether the problem changed.

        `problem` is a search that has not started.
        """
        return False


def view_of(search: Search[Any], kind: type[View], parent: Any) -> SearchView:
    """Create and return a view of the class `kind` for drawing the states of `search`.

    Any subclass of `View` will do, since `SearchView` is mixed in if it is missing.
    """
    bases = (kind,) if issubclass(kind, SearchView) else (kind, SearchView)
    view: SearchView = type(kind.__name__, bases, {"search": search})(parent, Network())
    return view
