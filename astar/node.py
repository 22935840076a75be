"""A node of the search tree."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, Generic, TypeVar

S = TypeVar("S")


class Node(Generic[S]):
    """A node of the search tree: a state, and a link to the parent node from which it was reached.

    `g` is the cost of the path from the root, and `h` estimates the cost still to come.
    """

    __slots__ = ("depth", "g", "h", "note", "parent", "pending", "state")

    def __init__(self, state: S, parent: Node[S] | None, g: float, h: float) -> None:
        self.state = state
        self.parent = parent
        self.g = g
        self.h = h
        self.depth: int = parent.depth + 1 if parent else 0
        self.pending: Iterator[tuple[S, float]] | None = None  # while it is expanded, the successors still to come
        self.note: Any = None  # for a listener's own use

    @property
    def f(self) -> float:
        """The estimated cost of a solution through this node: the cost so far, g, plus the heuristic, h."""
        return self.g + self.h

    def path(self) -> list[Node[S]]:
        """Return the nodes on the path from the root to this node, with both ends included."""
        nodes = [self]
        while (parent := nodes[-1].parent) is not None:
            nodes.append(parent)
        return nodes[::-1]

    def __repr__(self) -> str:
        return f"Node({self.state!r}, g={self.g}, h={self.h})"
