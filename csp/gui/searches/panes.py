"""Filling the tree, the step in words and the agenda for a search without variables."""

from __future__ import annotations

from collections import OrderedDict
from typing import Any

from astar import Agenda, Listener, Node
from csp.gui.search_panes import SearchPanes
from csp.gui.searches.scene import SearchScene
from csp.gui.window import Window
from csp.recording.replay import Replay
from gui.panes.step_view import HEADLINE, PLAIN, REASON, Paragraph
from gui.player import HISTORY, Player

_BEFORE_THE_START = [(REASON, "Each step is told here: which node is popped from the agenda, and why.")]


class _Arrivals(Listener[Any]):
    """A listener that collects newly generated nodes in `nodes`, and forwards each event to another listener."""

    def __init__(self, also: Listener[Any]) -> None:
        self.nodes: list[Node[Any]] = []
        self._also = also

    def generated(self, node: Node[Any]) -> None:
        self.nodes.append(node)
        self._also.generated(node)

    def rejected(self, node: Node[Any], move: object) -> None:
        self._also.rejected(node, move)

    def closed(self, node: Node[Any]) -> None:
        self._also.closed(node)

    def solved(self, node: Node[Any]) -> None:
        self._also.solved(node)

    def abandoned(self, root: Node[Any]) -> None:
        self._also.abandoned(root)


class PlainPanes(SearchPanes):
    """The contents of the tree, step and agenda panes for a search without variables.

    The panes that are about domains stay closed.
    """

    _scene: SearchScene

    def __init__(self, window: Window, scene: SearchScene, player: Player[Any]) -> None:
        super().__init__(window, scene, player)
        teller = scene.teller
        scene.search.listener = self._arrivals = _Arrivals(scene.search.listener or Listener())
        self._generated_before: OrderedDict[Node[Any], list[Node[Any]]] = OrderedDict()  # by popped node
        window.tree.caption = teller.caption
        window.tree.fill = teller.paint
        window.tree.costs = teller.costs_in_words
        window.tree.rejection_caption = teller.rejection_caption
        window.agenda.caption = self._on_the_agenda
        window.agenda.brief = lambda _: None

    def pulled(self, node: Node[Any]) -> None:
        super().pulled(node)
        generated, self._arrivals.nodes = self._arrivals.nodes, []
        self._scene.follow_pop(node, generated)
        self._generated_before[node] = generated
        if len(self._generated_before) > HISTORY:
            self._generated_before.popitem(last=False)

    def agenda_of(self, node: Node[Any]) -> Agenda[Any]:
        return self._scene.search.agenda

    def summary(self, node: Node[Any], hides_outcome: bool) -> str:
        return self._scene.teller.in_a_line(node) + ", a dead end" * self._scene.is_dead(node.state)

    def show(self, node: Node[Any] | None, state: Any, title: str, replay: Replay | None) -> None:
        window = self._window
        window.offer_panes({window.agenda})
        if window.is_open(window.tree):
            window.tree.unfinished = None
            window.tree.show(self.tree, node)
        if window.is_open(window.step):
            window.step.show(title, self._paragraphs(node) if node else _BEFORE_THE_START)
        if window.is_open(window.agenda):
            self._show_agenda(self._player.node, node)

    def _on_the_agenda(self, node: Node[Any]) -> tuple[str, str]:
        """Return the text that stands for a node in the agenda pane.

        The text is the node's state, and a remark if the node is superseded or partly expanded.
        """
        if self._scene.search.is_superseded(node):
            return self._scene.teller.in_a_line(node), ", superseded"
        return self._scene.teller.in_a_line(node), ", again" if node.pending else ""

    def _paragraphs(self, node: Node[Any]) -> list[Paragraph]:
        """Return the paragraphs that describe a search node in the step pane.

        For a node that was not popped lately, they give only its state and costs.
        """
        teller = self._scene.teller
        if node not in self._generated_before:
            return [(HEADLINE, teller.in_a_line(node)), (PLAIN, teller.costs_in_words(node))]
        sentences = teller.sentences(node, self._generated_before[node])
        return [(HEADLINE, teller.headline(node)), *((PLAIN, sentence) for sentence in sentences)]
