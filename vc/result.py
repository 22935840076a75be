"""The result of a coloring search, and its wording as text and as JSON."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import asdict, dataclass, field
from functools import cached_property
from reprlib import repr as brief
from typing import Any, ClassVar, NamedTuple, cast

from astar import Node, Statistics, Status
from csp import State
from csp import counts as general
from csp.formats.source import Path
from vc.edges import Pair
from vc.graph import Graph, counted
from vc.task import BALANCE, CLASHES, GOALS, SPREAD, Task

LABELS = {**general.LABELS, "uncolored_vertices": "Uncolored vertices"}
REACH = 5  # the largest gap between two slots that `proximity` puts a penalty on


def proximity(gap: int) -> int:
    """Return the penalty for a student who has two exams `gap` slots apart (Carter, Laporte and Lee, 1996)."""
    return 32 >> abs(gap) if gap else 0


@dataclass(frozen=True)
class Counts:
    """The five numbers that every run reports, such as uncolored vertices and search nodes expanded.

    They describe the coloring's faults and the size of the search.
    """

    unsatisfied_constraints: int
    uncolored_vertices: int
    tree_nodes: int
    expanded_nodes: int
    path_length: int | None

    def labelled(self, moves: int = 0, learned: int = 0) -> dict[str, str]:
        """Return the search's counts as a dict from each printed label to its number as text.

        Any local search moves and learned clauses are included.
        """
        return general.labelled(asdict(self), moves, learned, LABELS)


class UncolorableCore(NamedTuple):
    """A set of vertices that cannot be colored together, which explains why the graph has no coloring.

    If `minimal` is false, a limit stopped the search, and some of the vertices may not be needed.
    """

    vertices: list[Hashable]
    pins: dict[Hashable, Any]  # the pins on these vertices
    minimal: bool

    def in_words(self) -> str:
        """Return a sentence that names the vertices that cannot be colored together."""
        named = [f"{name} (pinned)" if name in self.pins else str(name) for name in self.vertices]
        end = (
            ", and none of them can be spared"
            if self.minimal
            else ". The search was stopped, so the set may not be minimal"
        )
        return f"{counted(len(named), 'vertex', 'vertices')} cannot be colored together{end}: {', '.join(named)}."


class Outcome(NamedTuple):
    """A snapshot of a search's last state: each vertex's domain, and which vertices were assumed.

    It is kept so that the state can be drawn without the search.
    """

    k: int
    masks: list[int]  # the domain of each vertex, with bit c - 1 set if color c is left
    assumed: list[int]  # the vertices whose colors the search assumed, with the newest last


@dataclass(frozen=True, repr=False)
class Result:
    """The answer of a coloring search: its status, the color of each vertex, and its counts.

    Without a solution, `colors` is the best partial coloring reached. A result is true if its status is solved.
    """

    status: Status
    k: int
    colors: dict[Hashable, int]
    counts: Counts
    seconds: float
    clique: list[Hashable] | None = None  # the vertices of a clique that rules out k, or with `optimal`, k − 1
    pinned: bool = False
    lower_bound: int | None = None  # the colors proven necessary; set only by a search for the fewest colors
    optimal: bool | None = None  # whether the answer is proven best; set only for the fewest colors or a goal
    graph: Graph | None = field(default=None, repr=False, compare=False)
    moves: int = 0  # the number of moves that local search made
    cause: str | None = None  # a sentence on a simple fact that rules out every coloring
    core: UncolorableCore | None = None
    goal: str | None = None  # one of GOALS
    loads: list[int] | None = None  # the total size of each color's vertices, from color 1 on
    capacity: int | None = None
    slots: Sequence[str] = ()
    learned: int = 0  # the number of clauses that the search learned
    task: Task | None = field(default=None, compare=False)
    outcome: Outcome | None = field(default=None, compare=False)

    #: The function that `save` calls. `vc/__init__.py` sets it, as the drawing and writing code imports this class.
    saver: ClassVar[Callable[[Result, Path, Any], str]]
    #: The function that `publish` calls. `vc/__init__.py` sets it.
    publisher: ClassVar[Callable[[Result, Path], list[str]]]
    #: The function that draws a result for a notebook. `vc/__init__.py` sets it.
    drawer: ClassVar[Callable[[Result], str | None]]

    def __repr__(self) -> str:
        words = " ".join(filter(None, [self.verdict(), self.worth()])).replace("\n", "; ")
        return f"<{type(self).__name__}: {words} colors={brief(self.colors)}>"

    def _repr_svg_(self) -> str | None:
        """Return the picture that a notebook shows, or None if the graph is too large for one."""
        return Result.drawer(self)

    def save(self, path: Path, palette: str | Sequence[str] = "standard") -> str:
        """Save the result in the format that the path's ending names, as `--output` does, and return the path used.

        `palette` is the name of a palette, or a list of colors such as "#e63946". Raises `csp.InputError` if the file
        cannot be saved.
        """
        return Result.saver(self, path, palette)

    def publish(self, folder: Path) -> list[str]:
        """Write a timetable's pages and calendars into the folder, as `--publish` does, and return their names.

        Only `timetable.html` is for everyone; the other files name students. Raises `csp.InputError` if the folder
        cannot be written, or if the timetable is unfinished or breaks a rule.
        """
        return Result.publisher(self, folder)

    def __bool__(self) -> bool:
        return self.status is Status.SOLVED

    @property
    def edge_colors(self) -> list[list[Any]] | None:
        """The two ends and the color of each edge, or None if the task was to color vertices."""
        if not (self.graph and self.graph.base):
            return None
        return [[*cast(Pair, pair), color] for pair, color in self.colors.items()]

    @cached_property
    def clashes(self) -> list[tuple[Hashable, Hashable, int]]:
        """The edges whose two ends got the same color, each as its ends and weight, with the heaviest first.

        The list is empty unless the goal was the fewest clashes.
        """
        if self.goal != CLASHES or not self.graph or self.counts.path_length is None:
            return []
        graph, names = self.graph, self.graph.names
        colors = [self.colors[name] for name in names]
        inside = [(names[u], names[v], graph.weight(u, v)) for u, v in graph.edges if colors[u] == colors[v]]
        return sorted(inside, key=lambda clash: -clash[2])

    @cached_property
    def cost(self) -> int | None:
        """The cost of the coloring, such as its largest load when the goal is to balance the colors.

        It is None if there is no goal to optimize, or no complete coloring. The cost is recounted from the graph, not
        taken on trust from the search.
        """
        if not self.goal or not self.graph or self.counts.path_length is None:
            return None
        if self.goal == BALANCE:
            return max(loads_of(self.graph, self.k, self.colors))
        prices = {gap: proximity(gap) for gap in range(-REACH, REACH + 1)} if self.goal == SPREAD else {0: 1}
        return self.graph.total_price([self.colors[name] for name in self.graph.names], prices)

    def worth(self) -> str | None:
        """Return a sentence that gives the cost and says whether it is proven least, or None if there is no cost."""
        if not self.goal or self.cost is None:
            return None
        students = self.graph.students if self.graph and self.goal == SPREAD else None
        each = f" ({self.cost / students:.2f} per student)" if students else ""
        return f"{GOALS[self.goal]}: {self.cost}{each}, {'the least possible' if self.optimal else 'the best found'}."

    def verdict(self) -> str:
        """Return the answer in words: a coloring was found, no coloring exists, or the search was stopped."""
        colors, used = counted(self.k, "color"), len(set(self.colors.values()))
        if self.status is Status.UNSOLVABLE:
            kept = ["the pins"] * self.pinned + ["the capacity"] * (self.capacity is not None)
            keeps = f" that keeps {' and '.join(kept)}" if kept and not self.clique else ""
            return f"No coloring{'' if self.lower_bound is not None else f' with {colors}'} exists{keeps}."
        if self.status is Status.SOLVED:
            if self.lower_bound is not None:
                return f"Colored with {colors}, the fewest possible."
            but = f", but with {counted(len(self.clashes), 'clash', 'clashes')}" if self.clashes else ""
            return f"Colored with {f'{used} of the ' if 0 < used < self.k else ''}{colors}{but}."
        if self.lower_bound is None:
            return f"Stopped before finding out whether {colors} will do."
        best = "No coloring yet" if self.counts.path_length is None else f"The best coloring so far has {colors}"
        return f"Stopped. {best}; the proven lower bound is {self.lower_bound}."

    def reason(self) -> str | None:
        """Return a sentence on why a coloring, or one with fewer colors, is impossible, or None if none is known."""
        if self.cause or self.core:
            return " ".join(filter(None, [self.cause, self.core and self.core.in_words()]))
        if not self.clique or len(self.clique) < 2:
            return None
        return f"These {len(self.clique)} vertices are all joined to each other: {', '.join(map(str, self.clique))}."

    def report(self) -> str:
        """Return the text printed after a run: the verdict, any reason and cost, and the search's five counts."""
        counts = [f"{label}: {count}" for label, count in self.counts.labelled(self.moves, self.learned).items()]
        return "\n".join(filter(None, [self.verdict(), self.reason(), self.worth(), *counts]))

    def as_json(self) -> dict[str, Any]:
        """Return the result as the dict that `--json` prints."""
        read = self.graph and (self.graph.base or self.graph)
        graph = read and {"format": read.format, "vertices": len(read.names), "edges": len(read.edges)}
        optional: dict[str, Any] = {
            "graph": graph,
            "clique": self.clique,
            "lower_bound": self.lower_bound,
            "optimal": self.optimal,
        }
        optional.update(clauses_learned=self.learned or None)
        optional.update(edge_colors=self.edge_colors)
        optional.update(moves=self.moves or None, reason=self.cause, cost=self.cost, loads=self.loads)
        optional.update(slots=list(self.slots) or None, clashes=self.clashes if self.goal == CLASHES else None)
        if self.core:
            optional.update(core=self.core.vertices, core_pins=self.core.pins, minimal=self.core.minimal)
        return {
            "status": self.status.value,
            "k": self.k,
            "colors": self.colors if self.edge_colors is None else {},
            "seconds": round(self.seconds, 6),
            "counts": asdict(self.counts),
            **{key: value for key, value in optional.items() if value is not None},
        }


def loads_of(graph: Graph, k: int, colors: Mapping[Hashable, int]) -> list[int]:
    """Return the load of each of the k colors, which is the total size of the vertices with that color."""
    loads = [0] * k
    for name, color in colors.items():
        loads[color - 1] += graph.sizes.get(graph.number[name], 1)
    return loads


def tally(
    graph: Graph, state: State | None, statistics: Statistics, goal: Node[State] | None
) -> tuple[dict[Hashable, int], Counts]:
    """Return the color of each decided vertex in a search state, and the five `Counts` for the report.

    Edges with the same color at both ends are recounted from the graph, not taken on trust from the search.
    """
    named = state.assignment() if state else {}
    colors = list(map(named.get, graph.names))
    clashes = graph.count_clashes(colors) if named else 0
    uncolored = len(graph.names) - len(named)
    return named, Counts(clashes, uncolored, statistics.generated, statistics.expanded, goal.depth if goal else None)
