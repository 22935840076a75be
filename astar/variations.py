"""The ways in which any search can be varied: the order of its agenda, and its heuristic."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple

from astar.agenda import Agenda, BestFirst, BreadthFirst, DepthFirst
from astar.search import Search

AGENDAS: dict[str, Callable[[], Agenda[Any]]] = {
    "best-first": BestFirst,
    "breadth-first": BreadthFirst,
    "depth-first": DepthFirst,
}


class Variation(NamedTuple):
    """One way to run a search: a key of `AGENDAS`, and perhaps the name of a method to use as its heuristic."""

    agenda: str
    heuristic: str | None = None

    @property
    def title(self) -> str:
        """Return the variation in words, such as "Best-first, manhattan"."""
        return self.agenda.capitalize() + (f", {self.heuristic.replace('_', ' ')}" if self.heuristic else "")

    def apply_to(self, search: Search[Any]) -> None:
        """Give this agenda and this heuristic to a search that has not started."""
        search.replace_agenda(AGENDAS[self.agenda]())
        if self.heuristic:
            vars(search)["heuristic"] = getattr(search, self.heuristic)


def variations_of(search: Search[Any]) -> list[Variation]:
    """Return best-first with each method that the search names in `heuristics`, then breadth-first and depth-first."""
    best_first = [Variation("best-first", name) for name in getattr(search, "heuristics", None) or [None]]
    return [*best_first, Variation("breadth-first"), Variation("depth-first")]
