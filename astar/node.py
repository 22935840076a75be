"""A node of the search tree."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, Generic, TypeVar

S = TypeVar("S")


class Node(Generic[S]):
    """A state and the path to it: `g` is that path's cost, and `h` estimates the cost still to come."""

    __slots__ = ("depth", "g", "h", "note", "parent", "pending", "state")

    def __init__(self, state: S, parent: Node[S] | None, g: float, h: float) -> None:
        self.state = state
        self.parent = parent
        self.g = g
        self.h = h
        self.depth: int = parent.depth + 1 if parent else 0
        self.pending: Iterator[tuple[S, float]] | None = None  # the successors that a partial expansion has left
        self.note: Any = None  # for a listener's own use

    @property
    def f(self) -> float:
        return self.g + self.h

    def path(self) -> list[Node[S]]:
        """The nodes from the root to this one."""
        nodes = [self]
        while (parent := nodes[-1].parent) is not None:
            nodes.append(parent)
        return nodes[::-1]

    def __repr__(self) -> str:
        return f"Node({self.state!r}, g={self.g}, h={self.h})"
