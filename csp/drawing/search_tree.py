"""Records the search tree for drawing, and forgets the oldest finished subtrees to limit the memory used."""

from __future__ import annotations

from collections import OrderedDict
from collections.abc import Callable, Sequence
from typing import Any

from astar import Listener, Node

CAP = 20_000  # the most nodes kept in finished subtrees; beyond it, the nodes that finished first are forgotten
MOST_REJECTIONS = 32  # rejected moves kept for one node, more than a pane has room for; the rest are only counted

WAITING = "waiting"  # on the agenda
POPPED = "popped"  # taken off the agenda, and without children so far
EXPANDED = "expanded"
DEAD = "dead"  # a contradiction, or a node from which every move was rejected
SOLUTION = "solution"
DROPPED = "dropped"  # left without children by a restart, a jump back or a bound, though not shown to be dead


class RejectedMove:
    """A move that the search tried and found illegal, so that no node was made for it."""

    __slots__ = ("move",)

    def __init__(self, move: object) -> None:
        self.move = move


class Twig:
    """The record of one node in a search tree: the node's parent, branches and outcome.

    A twig is *finished* when the search will never add to its subtree.
    """

    __slots__ = (
        "_growing_in",
        "_size",
        "branches",
        "closed",
        "depth",
        "finished",
        "forgotten",
        "is_goal",
        "kind",
        "node",
        "number",
        "open",
        "parent",
        "rejections",
    )

    def __init__(self, node: Node[Any], parent: Twig | None) -> None:
        self.node = node
        self.parent = parent
        self.depth: int = parent.depth + 1 if parent else 0
        self.kind = WAITING
        self.number: int | None = None  # counts the popped nodes from 1, and is None until this one is popped
        self.branches: list[Twig | RejectedMove] = []  # in the order in which they were tried
        self.closed = self.finished = self.is_goal = False
        self.open = 0  # the number of children that are not finished
        self.rejections = 0
        self.forgotten = 0  # the number of branches that are not on record
        self._size = 1
        self._growing_in: SearchTree | None = None  # see `SearchTree._grow_under`

    @property
    def children(self) -> list[Twig]:
        """The records of this node's children, without the rejected moves."""
        return [branch for branch in self.branches if isinstance(branch, Twig)]

    @property
    def size(self) -> int:
        """The number of nodes in this node's subtree, counting the node itself and nodes dropped from the record."""
        return self._size + (self._growing_in.size if self._growing_in else 0)

    def path(self) -> list[Twig]:
        """Return the records of the nodes on the path from the root down to this node."""
        twigs = [self]
        while parent := twigs[-1].parent:
            twigs.append(parent)
        return twigs[::-1]

    def is_on(self, path: Sequence[Twig]) -> bool:
        """Return whether this node lies on the given path, which must start at a root."""
        return self.depth < len(path) and path[self.depth] is self

    def branch_off_from(self, path: list[Twig]) -> tuple[int, list[Twig]]:
        """Find where the path from the root to this node leaves the given path.

        Return how many nodes the two paths share, and the remaining nodes of the path to this node.
        """
        below: list[Twig] = []
        twig: Twig | None = self
        while twig and not twig.is_on(path):
            below.append(twig)
            twig = twig.parent
        return self.depth + 1 - len(below), below[::-1]


class SearchTree(Listener[Any]):
    """A listener that records the tree of a search as it grows, with a `Twig` for each node.

    Each node's `note` is its twig, until the twig is forgotten to stay within `cap`. Each restart adds a root.
    `is_dead` says whether a state is contradictory. `is_solution` says whether a state solves the problem though the
    search does not stop there, such as the best so far of branch and bound.
    """

    def __init__(
        self, is_dead: Callable[[Any], bool], cap: int = CAP, is_solution: Callable[[Any], bool] = lambda _: False
    ) -> None:
        self.roots: list[Twig] = []
        self.size = 0  # the number of nodes, forgotten nodes included
        self.forgotten = 0  # the number of roots that are no longer on record
        self._pops = 0
        self._is_dead, self._is_solution, self._cap = is_dead, is_solution, cap
        self._finished: OrderedDict[Twig, None] = OrderedDict()
        self._growing: list[Twig] = []  # the ancestors of the newest node

    def node_with(self, state: object) -> Node[Any] | None:
        """Return the recorded search node that holds the given state, or None.

        The state must be this very object, not just an equal state. Of several such nodes, the newest is returned.
        """
        twigs = self.roots[:]
        while twigs:
            if (twig := twigs.pop()).node.state is state:
                return twig.node
            if twig.branches:
                twigs += twig.children
        return None

    def generated(self, node: Node[Any]) -> None:
        parent = node.parent.note if node.parent else None
        self._grow_under(parent)
        self.size += 1
        node.note = twig = Twig(node, parent)
        if parent:
            self._reopen(parent)
            parent.branches.append(twig)
            parent.kind = EXPANDED
            parent.open += 1
        else:
            self.roots.append(twig)
        if self._is_dead(node.state):
            self.closed(node)

    def popped(self, node: Node[Any]) -> None:
        """Record that the node has been taken off the agenda.

        A search does not tell its listeners of this, so the code that pulls nodes from the search calls it.
        """
        self._pops += 1
        if twig := node.note:
            twig.number = twig.number or self._pops
            if twig.kind == WAITING:
                twig.kind = self._outcome(twig) or POPPED

    def rejected(self, node: Node[Any], move: object) -> None:
        if twig := node.note:
            twig.rejections += 1
            if twig.rejections <= MOST_REJECTIONS:
                twig.branches.append(RejectedMove(move))
            else:
                twig.forgotten += 1

    def solved(self, node: Node[Any]) -> None:
        if twig := node.note:
            twig.kind = SOLUTION
            twig.is_goal = True

    def closed(self, node: Node[Any]) -> None:
        if (twig := node.note) and not twig.closed and not twig.is_goal:  # a goal stays on record
            # A search over domains may close a popped node without expanding it. In any other search, such a node
            # was expanded and had no new successor.
            is_expanded = twig.kind == POPPED and not hasattr(node.state, "contradictory")
            childless = EXPANDED if is_expanded else DROPPED
            self._close(twig, DEAD if twig.rejections else childless)

    def abandoned(self, root: Node[Any]) -> None:
        unfinished = [root.note] if root.note else []
        for twig in unfinished:
            unfinished += [child for child in twig.children if not child.finished]
        for twig in reversed(unfinished):
            self._close(twig, DROPPED)

    def _outcome(self, twig: Twig) -> str | None:
        """Return `DEAD` if the node's state is contradictory, `SOLUTION` if it is a solution, and otherwise None."""
        if self._is_dead(twig.node.state):
            return DEAD
        return SOLUTION if self._is_solution(twig.node.state) else None

    def _grow_under(self, parent: Twig | None) -> None:
        """Make the next new node count toward the subtree sizes of `parent` and of all its ancestors.

        The twigs on that path keep their sizes relative to the tree's size, so that a new node need not visit them all.
        """
        shared, joining = parent.branch_off_from(self._growing) if parent else (0, [])
        for twig in self._growing[shared:]:
            twig._size += self.size
            twig._growing_in = None
        for twig in joining:
            twig._size -= self.size
            twig._growing_in = self
        self._growing[shared:] = joining

    def _reopen(self, twig: Twig | None) -> None:
        """Mark a node and its ancestors as unfinished again, as when the user gives the node a child by hand."""
        while twig and twig.finished:
            twig.finished = False
            del self._finished[twig]
            twig = twig.parent
            if twig:
                twig.open += 1

    def _close(self, twig: Twig, kind_if_childless: str) -> None:
        if twig.kind in (WAITING, POPPED):
            twig.kind = self._outcome(twig) or kind_if_childless
        twig.closed = True
        while twig.closed and not twig.open and not twig.finished:
            twig.finished = True
            self._finished[twig] = None
            if len(self._finished) > self._cap:
                self._forget(self._finished.popitem(last=False)[0])
            if twig.parent:
                twig.parent.open -= 1
                twig = twig.parent

    def _forget(self, twig: Twig) -> None:
        """Remove a fully explored node from the recorded search tree.

        The node's children finished earlier, so they are gone already.
        """
        twig.node.note = None
        if twig.parent:
            twig.parent.branches.remove(twig)
            twig.parent.forgotten += 1
        else:
            self.roots.remove(twig)
            self.forgotten += 1
