"""What a run found, and the ways in which it is put into words."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import asdict, dataclass, field
from typing import Any, NamedTuple

from astar import Node, Statistics, Status
from csp import State
from vc.graph import Graph, counted

MOVES = "Local search moves"
LABELS = {
    "unsatisfied_constraints": "Unsatisfied constraints",
    "uncolored_vertices": "Uncolored vertices",
    "tree_nodes": "Nodes in search tree",
    "expanded_nodes": "Nodes expanded",
    "path_length": "Solution path length",
}


@dataclass(frozen=True)
class Counts:
    unsatisfied_constraints: int
    uncolored_vertices: int
    tree_nodes: int
    expanded_nodes: int
    path_length: int | None

    def labelled(self, moves: int = 0) -> dict[str, str]:
        five = {LABELS[key]: "none" if count is None else str(count) for key, count in asdict(self).items()}
        return {**five, MOVES: str(moves)} if moves else five


class Core(NamedTuple):
    """Vertices that cannot be colored. Unless it is `minimal`, a limit came first, and some may be spare."""

    vertices: list[Hashable]
    pins: dict[Hashable, Any]  # those among them
    minimal: bool

    def in_words(self) -> str:
        named = [f"{name} (pinned)" if name in self.pins else str(name) for name in self.vertices]
        end = (
            ", and none of them can be spared"
            if self.minimal
            else ". The search was stopped, so the set may not be minimal"
        )
        return f"{counted(len(named), 'vertex', 'vertices')} cannot be colored together{end}: {', '.join(named)}."


@dataclass(frozen=True)
class Result:
    """Without a solution, `colors` is the best partial coloring reached. True if it is solved."""

    status: Status
    k: int
    colors: dict[Hashable, int]
    counts: Counts
    seconds: float
    clique: list[Hashable] | None = None  # the vertices of a clique that rules out k, or with `optimal`, k − 1
    pinned: bool = False
    lower_bound: int | None = None  # these two only from a search for the fewest colors
    optimal: bool | None = None
    graph: Graph | None = field(default=None, repr=False, compare=False)
    moves: int = 0  # of local search
    cause: str | None = None  # what rules out every coloring at a glance
    core: Core | None = None

    def __bool__(self) -> bool:
        return self.status is Status.SOLVED

    def verdict(self) -> str:
        colors = f"{self.k} color{'' if self.k == 1 else 's'}"
        if self.status is Status.UNSOLVABLE:
            if self.lower_bound is not None:
                return "No coloring exists that keeps the pins."
            return (
                f"No coloring with {colors} exists{' that keeps the pins' if self.pinned and not self.clique else ''}."
            )
        if self.status is Status.SOLVED:
            return f"Colored with {colors}{', the fewest possible' if self.optimal else ''}."
        if self.lower_bound is None:
            return f"Stopped before finding out whether {colors} will do."
        best = "No coloring yet" if self.counts.path_length is None else f"The best coloring so far has {colors}"
        return f"Stopped. {best}; the proven lower bound is {self.lower_bound}."

    def reason(self) -> str | None:
        if self.cause or self.core:
            return " ".join(filter(None, [self.cause, self.core and self.core.in_words()]))
        if not self.clique or len(self.clique) < 2:
            return None
        return f"These {len(self.clique)} vertices are all joined to each other: {', '.join(map(str, self.clique))}."

    def report(self) -> str:
        """The verdict and the five counts."""
        counts = [f"{label}: {count}" for label, count in self.counts.labelled(self.moves).items()]
        return "\n".join(filter(None, [self.verdict(), self.reason(), *counts]))

    def as_json(self) -> dict[str, Any]:
        graph = self.graph and {
            "format": self.graph.format,
            "vertices": len(self.graph.names),
            "edges": len(self.graph.edges),
        }
        optional: dict[str, Any] = {
            "graph": graph,
            "clique": self.clique,
            "lower_bound": self.lower_bound,
            "optimal": self.optimal,
        }
        optional.update(moves=self.moves or None, reason=self.cause)
        if self.core:
            optional.update(core=self.core.vertices, core_pins=self.core.pins, minimal=self.core.minimal)
        return {
            "status": self.status.value,
            "k": self.k,
            "colors": self.colors,
            "seconds": round(self.seconds, 6),
            "counts": asdict(self.counts),
            **{key: value for key, value in optional.items() if value is not None},
        }


def tally(
    graph: Graph, state: State | None, statistics: Statistics, goal: Node[State] | None
) -> tuple[dict[Hashable, int], Counts]:
    """The colors in a state and the five counts. Clashes are recounted from the graph, not taken on trust."""
    named = state.assignment() if state else {}
    colors = list(map(named.get, graph.names))
    clashes = sum(1 for u, v in graph.edges if colors[u] == colors[v] is not None) if named else 0
    uncolored = len(graph.names) - len(named)
    return named, Counts(clashes, uncolored, statistics.generated, statistics.expanded, goal.depth if goal else None)
