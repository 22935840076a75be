"""The record of what a coloring search is asked to do, which is checked once and then passed whole."""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from math import ceil
from typing import Any, ClassVar

from vc.graph import Graph
from vc.pins import Pins, checked, up_to

MAX_K = 10_000

SPREAD = "spread"
BALANCE = "balance"
CLASHES = "fewest_clashes"
#: Each goal, and what its cost is called.
GOALS = {SPREAD: "Spread cost", BALANCE: "Largest load", CLASHES: "Weight of the clashes"}


@dataclass(frozen=True, eq=False)
class Task:
    """A coloring problem: a graph, a number of colors, and optional extras such as precolored vertices.

    The extras include pins (the colors allowed for a vertex), a capacity for each color, and a goal to optimize.
    Creating a task raises `ValueError` if its fields do not fit together.
    """

    has_own_search: ClassVar[bool] = False  # true of a subclass that asks for more than the strategies can do

    graph: Graph
    k: int | None = None  # None asks for the fewest colors
    pins: Pins = field(default_factory=dict)  # a pin may be given by the name of its slot
    capacity: int | None = None  # the largest load that a color may have
    slots: Sequence[str] = ()  # the names of the first colors; `slot_names` makes up the rest
    goal: str | None = None  # one of GOALS
    draft: Mapping[Hashable, int] = field(default_factory=dict)  # a coloring to try first, maybe partial or wrong
    wants_loads: bool = False  # whether the result lists the loads even for a plain graph
    files: Mapping[str, Any] = field(default_factory=dict)  # the paths that were given, by the name of the option

    def __post_init__(self) -> None:
        if self.k is not None and not 1 <= self.k <= MAX_K:
            raise ValueError(f"K must be from 1 to {MAX_K:,}, not {self.k}")
        if self.goal and self.k is None:
            raise ValueError(f"{self.goal} needs a number of colors")
        if self.capacity is not None and not (isinstance(self.capacity, int) and self.capacity >= 1):
            raise ValueError(f"the capacity must be a whole number from 1 up, not {self.capacity!r}")
        if self.k is None and self.colors_for_the_load() > MAX_K:
            raise ValueError(f"this capacity takes more colors than the limit of {MAX_K:,}")
        named = [name for name in self.slots if name]
        if len(set(named)) < len(named):
            raise ValueError("two slots have the same name")
        most = self.k or MAX_K
        object.__setattr__(self, "pins", checked(self.graph, most, self.pins, self.slots))
        object.__setattr__(self, "draft", {name: color for name, color in self.draft.items() if 0 < color <= most})

    @property
    def lists_loads(self) -> bool:
        """Whether the result should list each color's load, which is the total size of its vertices."""
        is_timetable = self.graph.students is not None or self.capacity or self.slots or self.goal
        return bool(self.wants_loads or is_timetable)

    def pinned_vertices(self) -> set[int]:
        """Return the numbers of the pinned vertices, which the user has limited to certain colors."""
        return {self.graph.number[name] for name in self.pins}

    def colors_for_the_load(self) -> int:
        """Return a lower bound on the colors: the vertices' total size divided by one color's capacity.

        The quotient is rounded up. The answer is 0 if the task has no capacity, or if some vertex is larger than the
        capacity.
        """
        if self.capacity is None:
            return 0
        sizes = self.graph.all_sizes()
        if max(sizes, default=0) > self.capacity:
            return 0
        return ceil(sum(sizes) / self.capacity)

    def with_colors(self, k: int) -> Task:
        """Return a copy of the task that asks only whether k colors will do, with no goal to optimize.

        Each pin must allow some color up to k.
        """
        return replace(self, k=k, pins=up_to(k, self.pins), goal=None)

    def within(self, part: Graph) -> Task:
        """Return a copy of the task that colors only the subgraph `part`.

        Only the pins on that subgraph's vertices are kept.
        """
        pins = {name: pin for name, pin in self.pins.items() if name in part.number}
        return replace(self, graph=part, pins=pins, draft={})
