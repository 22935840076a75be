"""Rebuilds a recorded search tree event by event, to learn the status of each node at each step."""

from __future__ import annotations

import sys
from typing import Any

from astar import Node
from csp.drawing.search_tree import MOST_REJECTIONS, SearchTree, Twig
from csp.recording.presenter import Presenter
from csp.recording.recorder import TreeEvent
from csp.recording.trace import TracedNode

_REJECTED = "rejected"


class TreeHistory:
    """A search tree rebuilt from recorded events, with each node's status, such as waiting or dead, at each step.

    `tree` is the final tree, and `nodes` has the history of each node. The tree is made of copies of the search's
    nodes, because a tree writes on its nodes, and the window may have a tree of its own on the originals.
    """

    def __init__(self, presenter: Presenter) -> None:
        self._presenter = presenter
        self.tree = SearchTree(presenter.is_dead, cap=sys.maxsize)
        self.nodes: list[TracedNode] = []
        self._copies: dict[Node[Any], Node[Any]] = {}
        self._places: dict[Twig, int] = {}
        self._kinds: list[list[tuple[int, str]]] = []  # the same lists that `nodes` hold

    def place_of(self, node: Node[Any]) -> int | None:
        """Return the index in `nodes` of one of the search's nodes, or None if that node is not in the tree."""
        return self._places[self._copies[node].note] if node in self._copies else None

    def apply(self, event: TreeEvent, step: int) -> None:
        """Update the tree by one recorded event, such as a node being popped.

        The change shows from the step with index `step` on.
        """
        if event.what == "generated":
            self._grow(event.node, step)
            return
        copy = self._copies.get(event.node)
        if copy is None:
            return
        twigs: list[Twig] = [copy.note]
        if event.what == _REJECTED:
            self._reject(copy, event.move, step)
            return
        if event.what == "abandoned":
            for twig in twigs:
                twigs += [child for child in twig.children if not child.finished]
        getattr(self.tree, event.what)(copy)
        for twig in twigs:
            self._note_kind(twig, step)

    def _grow(self, node: Node[Any], step: int) -> None:
        presenter = self._presenter
        parent = self._copies.get(node.parent) if node.parent else None
        copy = self._copies[node] = Node(node.state, parent, node.g, node.h)
        self.tree.generated(copy)
        self._places[copy.note] = len(self.nodes)
        self._add(parent, presenter.caption(node), presenter.paint(node), presenter.costs_in_words(node))
        self._note_kind(copy.note, step)
        if parent:
            self._note_kind(parent.note, step)

    def _reject(self, node: Node[Any], move: object, step: int) -> None:
        self.tree.rejected(node, move)
        if node.note.rejections <= MOST_REJECTIONS:
            self._add(node, self._presenter.rejection_caption(move), None, "")
            self._kinds[-1].append((step, _REJECTED))

    def _add(
        self, parent: Node[Any] | None, caption: tuple[str, str], paint: tuple[str, str] | None, costs: str
    ) -> None:
        self._kinds.append([])
        place = self._places[parent.note] if parent else None
        self.nodes.append(TracedNode(place, *caption, paint, costs, self._kinds[-1]))

    def _note_kind(self, twig: Twig, step: int) -> None:
        kinds = self._kinds[self._places[twig]]
        if kinds and kinds[-1][0] == step:
            kinds.pop()
        if not kinds or kinds[-1][1] != twig.kind:
            kinds.append((step, twig.kind))
