"""Explains why K colors are too few, by finding a minimal set of vertices that cannot be colored."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from astar import Node
from csp import State
from csp.search.shrinking import Shrinking
from vc.result import Result, UncolorableCore
from vc.search.coloring import Coloring
from vc.search.tuned import TunedColoring


class WhyNot(Shrinking):
    """A search for a minimal set of vertices that cannot be colored, to explain why no coloring exists.

    Minimal means that the set becomes colorable if any one vertex is left out. `failed` is a search that has proved
    that there is no coloring, and `verdict` is its result.
    """

    def __init__(self, failed: Coloring, verdict: Result, **limits: Any) -> None:
        self._failed, self._verdict, self.graph = failed, verdict, failed.graph
        suspects = failed.culprits() or range(len(self.graph.names))
        super().__init__(suspects, proved=True, **limits)
        self._is_plain = bool(failed.culprits()) and not failed.pins and not failed.capacity

    def steps(self) -> Iterator[Node[State] | None]:
        self.minimal = self._is_plain  # a clique of K + 1 vertices cannot be shrunk
        return iter(()) if self._is_plain else super().steps()

    def search_with(self, suspects: list[int]) -> Coloring:
        return TunedColoring(self._failed.task.within(self.graph.subgraph(suspects)))

    def involved(self, suspects: list[int], variables: set[int]) -> list[int]:
        return [suspects[place] for place in sorted(variables)]

    def result(self) -> Result:
        """Return the failed search's result, with the smallest uncolorable set of vertices found so far."""
        names, pins = [self.graph.names[vertex] for vertex in sorted(self.core or ())], self._failed.pins
        core = UncolorableCore(names, {name: pins[name] for name in names if name in pins}, self.minimal)
        return replace(self._verdict, core=core)
