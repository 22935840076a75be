"""A record of the search tree that stays within a cap."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable
from typing import Any

from astar import Listener, Node

CAP = 20_000  # nodes in finished subtrees; beyond it the first to have finished are forgotten

WAITING, EXPANDED, DEAD, SOLUTION = "waiting", "expanded", "dead", "solution"


class Twig:
    """What is known of a node. It is *finished* when the search will never add to its subtree."""

    __slots__ = ("children", "closed", "finished", "forgotten", "kind", "node", "open", "parent", "size")

    def __init__(self, node: Node[Any], parent: Twig | None, kind: str) -> None:
        self.node, self.parent, self.kind = node, parent, kind
        self.children: list[Twig] = []
        self.closed = self.finished = False
        self.open = 0  # children that are not finished
        self.size = 1  # itself and its finished subtrees, forgotten ones too
        self.forgotten = 0  # children

    def path(self) -> list[Twig]:
        twigs = [self]
        while parent := twigs[-1].parent:
            twigs.append(parent)
        return twigs[::-1]


class SearchTree(Listener[Any]):
    """Each node's `note` is its twig, until it is forgotten. Each restart adds a root."""

    def __init__(self, is_dead: Callable[[Any], bool], cap: int = CAP) -> None:
        self.roots: list[Twig] = []
        self._is_dead, self._cap = is_dead, cap
        self._finished: deque[Twig] = deque()

    def node_with(self, state: object) -> Node[Any] | None:
        """The newest node with this very state, unless it is forgotten."""
        twigs = self.roots[:]
        while twigs:
            if (twig := twigs.pop()).node.state is state:
                return twig.node
            twigs += twig.children
        return None

    def generated(self, node: Node[Any]) -> None:
        parent = node.parent.note if node.parent else None
        node.note = twig = Twig(node, parent, WAITING)
        if parent:
            parent.children.append(twig)
            parent.kind = EXPANDED
            parent.open += 1
        else:
            self.roots.append(twig)
        if self._is_dead(node.state):
            self.closed(node)

    def solved(self, node: Node[Any]) -> None:
        if node.note:
            node.note.kind = SOLUTION

    def closed(self, node: Node[Any]) -> None:
        if (twig := node.note) and not twig.closed and twig.kind != SOLUTION:
            twig.kind = DEAD if twig.kind == WAITING else twig.kind
            self._close(twig)

    def abandoned(self, root: Node[Any]) -> None:
        unfinished = [root.note] if root.note else []
        for twig in unfinished:
            unfinished += [child for child in twig.children if not child.finished]
        for twig in reversed(unfinished):
            self._close(twig)

    def _close(self, twig: Twig) -> None:
        twig.closed = True
        while twig.closed and not twig.open and not twig.finished:
            twig.finished = True
            self._finished.append(twig)
            if len(self._finished) > self._cap:
                self._forget(self._finished.popleft())
            if twig.parent:
                twig.parent.open -= 1
                twig.parent.size += twig.size
                twig = twig.parent

    def _forget(self, twig: Twig) -> None:
        """Its children finished before it did, so they are gone already."""
        twig.node.note = None
        (twig.parent.children if twig.parent else self.roots).remove(twig)
        if twig.parent:
            twig.parent.forgotten += 1
