"""Vertex coloring as a constraint problem: a variable for each vertex, and `x != y` for each edge."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from astar.node import Node
from astar.turns import Steps
from astar.work import Work, batches
from csp import AStarGAC, MinConflicts, Network, NotEqual, State
from csp.backtracking import Backtracking
from csp.model.objects.formulas import Variable
from csp.search.base import ConstraintSearch
from vc.formats.objects import as_graph
from vc.graph import Graph
from vc.pins import Pins, clashing, colors_of
from vc.result import Result, tally
from vc.search.base import TaskSearch
from vc.search.capacity import Capacity
from vc.search.causes import plain_cause
from vc.task import Task

_MOST_MADE_AT_ONCE = 250_000  # constraints, which take about half a second without a look at the clock


class Coloring(TaskSearch, ConstraintSearch):
    """The base class that states vertex coloring as a constraint problem.

    Each subclass adds one search strategy. Colors are numbered from 1 to k. `pins` limits some vertices to one color or
    to a few.
    """

    needs_every_constraint = False  # whether the strategy needs a constraint object for each edge

    def __init__(
        self,
        graph: Graph | Task,
        k: int | None = None,
        *,
        pins: Pins | None = None,
        capacity: int | None = None,
        **options: Any,
    ) -> None:
        """Set up the search, either from a graph and the number of colors `k`, or from a whole `Task`."""
        self.task = graph if isinstance(graph, Task) else Task(as_graph(graph), k, pins or {}, capacity)
        if self.task.k is None:
            raise ValueError("a coloring needs K; `make_search` looks for the fewest colors")
        self.k = self.task.k
        self.clique: list[int] = []  # the largest clique that the strategy knows of
        super().__init__(Network(), **options)

    def prepare(self) -> Work[None]:
        """Build the constraint network in small steps, and then prepare the search strategy.

        The network is not built in the constructor, so that limits hold and a window responds while a large one is
        built.
        """
        if not self.network.names:
            yield from self._build_network()
        yield from super().prepare()

    def _build_network(self) -> Work[None]:
        network = self.network
        for batch in batches(self.graph.names, 20_000):
            network.add_variables(batch, range(1, self.k + 1))
            yield
        for name, pin in self.pins.items():
            network.add_constraint(Variable(name) == pin if isinstance(pin, int) else Variable(name).is_in(pin))
            yield
        if self.needs_every_constraint and len(self.graph.edges) > _MOST_MADE_AT_ONCE:
            for edges in batches(self.graph.edges):
                for u, v in edges:
                    network.add_constraint(NotEqual(self.graph.names[u], self.graph.names[v]))
                yield
        else:
            network.set_differences(self.graph.edges, self.graph.neighbors)
        if self.capacity is not None and network.names:
            network.add_constraint(Capacity(self.graph, self.capacity))

    def start(self) -> State:
        root = super().start()
        if (self.capacity is not None or self.graph.base) and plain_cause(self.task):
            root.fail(range(len(self.graph.names)))
        return root

    def outcome(self) -> State | None:
        """Return the solved search state, or the best state so far if no solution has been found."""
        return self.goal.state if self.goal else self.best

    def culprits(self) -> list[int]:
        """Return a few vertices that plainly cannot all be colored, or an empty list if none are known.

        They are two neighbors that are pinned to the same color, or a clique of K + 1 vertices.
        """
        return clashing(self.graph, self.pins) or (self.clique[: self.k + 1] if len(self.clique) > self.k else [])

    def result(self) -> Result:
        """Return the verdict, the color of each vertex and the search's counts, as they stand now."""
        colors, counts = tally(self.graph, self.outcome(), self.statistics, self.goal)
        clique = [self.graph.names[vertex] for vertex in sorted(self.clique)] if len(self.clique) > self.k else None
        clique = None if self.graph.base else clique  # for an edge coloring, the result's `cause` says it better
        seconds, moves = self.statistics.seconds, self.statistics.moves
        return self.answer(Result(self.status, self.k, colors, counts, seconds, clique, graph=self.graph, moves=moves))


class TextbookColoring(Coloring, AStarGAC):
    """A search that colors a graph with plain A*-GAC, as the textbook describes it."""


class BacktrackingColoring(Coloring, Backtracking):
    """A search that colors a graph by backtracking, with the inference and orderings given as options."""

    needs_every_constraint = True


class MinConflictsColoring(Coloring, MinConflicts):
    """A search that colors a graph by min-conflicts, the textbook's local search."""

    needs_every_constraint = True


class FollowingColoring(Coloring, AStarGAC):
    """A search that walks straight to a coloring that is already known, one assumption at a time.

    So GAC checks a coloring that another method has found, and the reported counts are those of a real search path.
    """

    def __init__(self, task: Task, colors: Sequence[int]) -> None:
        super().__init__(task)
        self._colors = colors

    def steps(self) -> Steps[State]:
        if self.graph.known_clique:
            yield from self._follow_without_filtering()
            return
        yield from self.prepare()
        state = self.start()
        node = self.join_tree(state, None, 0)
        masks = state.masks()
        for vertex, color in enumerate(self._colors):
            if masks[vertex] & (masks[vertex] - 1):
                yield node
                bit = 1 << color - 1
                if state.contradictory or not masks[vertex] & bit:
                    break
                self.statistics.expanded += 1
                self.best = state = state.assume(vertex, bit)
                self.gac.rerun(state, vertex)
                node = self.join_tree(state, node, node.g + 1)
        yield from self._arrive(node, self.is_goal(state))

    def _follow_without_filtering(self) -> Steps[State]:
        """Assume each vertex's known color without running GAC, and check the coloring by counting clashes.

        In a huge clique, GAC would make one removal for every edge, which takes too long.
        """
        yield from self._build_network()
        state = State(self.network)
        node = self.join_tree(state, None, 0)
        for vertex, color in enumerate(self._colors):
            yield node
            self.statistics.expanded += 1
            self.best = state = state.assume(vertex, 1 << color - 1)
            node = self.join_tree(state, node, node.g + 1)
        keeps_pins = all(self._colors[self.graph.number[name]] in colors_of(pin) for name, pin in self.pins.items())
        yield from self._arrive(node, keeps_pins and not self.graph.count_clashes(self._colors))

    def _arrive(self, node: Node[State], is_proper: bool) -> Steps[State]:
        """Make the node the goal and yield it, or raise `AssertionError` if its coloring is not proper."""
        if not is_proper:
            raise AssertionError("the coloring to follow is not a proper one")
        self.goal = node
        if self.listener:
            self.listener.solved(node)
        yield node
