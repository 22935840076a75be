"""The A* search loop, which any problem can use by subclassing `Search`."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Hashable, Iterable, Iterator

from astar.agenda import Agenda, BestFirst
from astar.node import Node, S
from astar.run import LimitReached, Run
from astar.work import Work


class Search(Run[S]):
    """A* as an iterator over the nodes that it pops, up to and including the first goal.

    >>> class Doubling(Search):
    ...     def start(self): return 1
    ...     def is_goal(self, n): return n == 10
    ...     def successors(self, n): return [(n + 1, 1), (n * 2, 1)]
    >>> [node.state for node in Doubling().run().path()]
    [1, 2, 4, 5, 10]
    """

    #: Whether a node makes one child at a time, and goes back on the agenda to make the rest later.
    partial_expansion = False

    def __init__(
        self, *, agenda: Agenda[S] | None = None, time_limit: float | None = None, node_limit: int | None = None
    ) -> None:
        super().__init__(time_limit=time_limit, node_limit=node_limit)
        self.agenda: Agenda[S] = BestFirst() if agenda is None else agenda
        self._cheapest: dict[Hashable, Node[S]] = {}
        self._needs_root = True
        self._first: Node[S] | None = None  # the root of the current tree
        self._popped: Node[S] | None = None  # the node that was popped last

    # The problem: what a subclass supplies.

    @abstractmethod
    def start(self) -> S:
        """Return the state from which the search starts, at the root of the tree."""

    @abstractmethod
    def is_goal(self, state: S) -> bool:
        """Return whether the state solves the problem."""

    @abstractmethod
    def successors(self, state: S) -> Iterable[tuple[S, float]]:
        """Return each state that is one move from `state`, paired with the move's cost, which is not negative."""

    def heuristic(self, state: S) -> float:
        """Return h, an estimate of the cost from the state to a goal.

        If h never overestimates, the first goal that A* finds is a cheapest goal.
        """
        return 0

    def key(self, state: S) -> Hashable | None:
        """Return a hashable key by which a repeated state is recognized, or None if states never repeat."""
        return state

    def is_dead_end(self, state: S) -> bool:
        """Return whether the state can lead to no goal, so that its node is dropped rather than expanded."""
        return False

    def prepare(self) -> Work[None]:
        """Do any set-up that the search needs before it makes its root node.

        This is a generator that yields often, so that time limits hold and a window stays responsive.
        """
        yield from ()

    # The algorithm.

    def restart(self) -> None:
        """Make the search drop its agenda before the next pop, and begin again from a new root."""
        self.statistics.restarts += 1
        self._needs_root = True

    def steps(self) -> Iterator[Node[S] | None]:
        """Run the A* loop: pop a node, test whether it is a goal, and put its children on the agenda.

        Each node is yielded when it is first popped, and None is yielded after any other piece of work.
        """
        yield from self.prepare()
        while node := self._pop():
            self._popped = node
            if node.pending is None:
                if self.is_goal(node.state):
                    self.goal = node
                    if self.listener:
                        self.listener.solved(node)
                yield node
                if node is self.goal or self.is_dead_end(node.state):
                    self._close(node)
                    continue
                self.statistics.expanded += 1
                node.pending = iter(self.successors(node.state))
            else:
                yield None
            for state, cost in node.pending:
                if self.partial_expansion:
                    self.agenda.push(node)
                    self._generate(state, node, node.g + cost)
                    break
                self._generate(state, node, node.g + cost)
                yield None
            else:
                self._close(node)

    def _generate(self, state: S, parent: Node[S] | None, g: float) -> None:
        """Put a new node for the state on the agenda, unless the state has been reached before.

        A known state does get a new node if the new path is cheaper and the agenda `reopens` states.
        """
        key = self.key(state)
        if key is not None and (known := self._cheapest.get(key)) and not (g < known.g and self.agenda.reopens):
            return
        node = self.join_tree(state, parent, g, self.heuristic(state))
        if key is not None:
            self._cheapest[key] = node
        self.agenda.push(node)

    def _pop(self) -> Node[S] | None:
        """Remove and return the next node of the agenda, or return None if the agenda is empty.

        At the start, and after a restart, the root node is first put on the agenda. A node is skipped if a cheaper path
        to its state has been found since the node was made.
        """
        if self._needs_root:
            self._needs_root = False
            self.agenda.clear()
            self._cheapest.clear()
            if self.listener and self._first:
                self.listener.abandoned(self._first)
            self._generate(self.start(), None, 0)
            self._first = self.agenda.pop()
            return self._first
        node = self.agenda.pop()
        while self._cheapest and node and self.is_superseded(node):
            self._close(node)
            node = self.agenda.pop()
        return node

    def is_superseded(self, node: Node[S]) -> bool:
        """Return whether a cheaper path to the node's state has been found since the node was made."""
        return self._cheapest.get(self.key(node.state), node) is not node

    def _close(self, node: Node[S]) -> None:
        """Mark a node as having no more children to come, and tell the listener."""
        node.pending = None
        if self.listener:
            self.listener.closed(node)

    # For the module `steering`, and for searches that have a loop of their own.

    def replace_agenda(self, agenda: Agenda[S]) -> None:
        """Make the search use another agenda. The nodes on the old agenda are not moved over."""
        self.agenda = agenda

    def graft(self, parent: Node[S], state: S, g: float) -> None:
        """Add a child with this state and path cost under `parent`, and put the child on the agenda."""
        self._generate(state, parent, g)

    def join_tree(self, state: S, parent: Node[S] | None, g: float, h: float = 0) -> Node[S]:
        """Add a node for the state to the search tree, and return the node.

        The node counts against the node limit, and the listener is told. The node is not put on the agenda, so a search
        that has no use for an agenda calls this itself.
        """
        if self.statistics.generated >= self._node_limit:
            raise LimitReached
        self.statistics.generated += 1
        node = Node(state, parent, g, h)
        if self.listener:
            self.listener.generated(node)
        return node

    def report_rejection(self, move: object) -> None:
        """Tell the listener that `successors` has tried a move and found it illegal."""
        if self.listener and self._popped:
            self.listener.rejected(self._popped, move)

    def has_just_popped(self, node: Node[S]) -> bool:
        """Return whether this node is the last that the search loop has taken from the agenda."""
        return node is self._popped

    def is_in_tree(self, node: Node[S]) -> bool:
        """Return whether the node belongs to the current search tree, and not to a tree dropped by a restart."""
        return node.path()[0] is self._first
