"""The agenda holds the nodes that wait, and its order makes the search A*, breadth-first or depth-first."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections import deque
from heapq import heappop, heappush, nsmallest
from itertools import islice
from typing import Generic

from astar.node import Node, S


class Agenda(ABC, Generic[S]):
    """The collection of nodes that wait to be expanded. A subclass decides which node is popped next."""

    #: Whether a known state is searched again when a cheaper path to it is found. Only an order by cost gains by it.
    reopens = False

    @abstractmethod
    def push(self, node: Node[S]) -> None:
        """Add a node to the agenda."""

    @abstractmethod
    def pop(self) -> Node[S] | None:
        """Remove and return the next node, or return None if the agenda is empty."""

    @abstractmethod
    def clear(self) -> None:
        """Remove every node from the agenda."""

    def waiting(self, most: int) -> tuple[list[Node[S]], int]:
        """Return a list of the next nodes to be popped, and the size of the whole agenda.

        The list has up to `most` nodes, in the order of popping. The agenda is left as it is. A subclass that does not
        override this method lists no nodes.
        """
        return [], 0


class BestFirst(Agenda[S]):
    """The agenda of A*: it pops the node with the least f = g + h, and the newest node among equals."""

    reopens = True

    def __init__(self) -> None:
        self._heap: list[tuple[float, int, Node[S]]] = []
        self._age = 0

    def push(self, node: Node[S]) -> None:
        self._age -= 1
        heappush(self._heap, (node.g + node.h, self._age, node))

    def pop(self) -> Node[S] | None:
        return heappop(self._heap)[2] if self._heap else None

    def clear(self) -> None:
        self._heap.clear()

    def waiting(self, most: int) -> tuple[list[Node[S]], int]:
        return [node for _, _, node in nsmallest(most, self._heap)], len(self._heap)


class BreadthFirst(Agenda[S]):
    """The agenda of breadth-first search: a queue that pops the oldest node first."""

    def __init__(self) -> None:
        self._nodes: deque[Node[S]] = deque()

    def push(self, node: Node[S]) -> None:
        self._nodes.append(node)

    def pop(self) -> Node[S] | None:
        return self._nodes.popleft() if self._nodes else None

    def clear(self) -> None:
        self._nodes.clear()

    def waiting(self, most: int) -> tuple[list[Node[S]], int]:
        return list(islice(self._nodes, most)), len(self._nodes)


class DepthFirst(BreadthFirst[S]):
    """The agenda of depth-first search: a stack that pops the newest node first."""

    def pop(self) -> Node[S] | None:
        return self._nodes.pop() if self._nodes else None

    def waiting(self, most: int) -> tuple[list[Node[S]], int]:
        return list(islice(reversed(self._nodes), most)), len(self._nodes)
