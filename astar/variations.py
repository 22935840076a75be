"""The ways in which any search can be varied: the order of its agenda, and its heuristic."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable
from copy import copy, deepcopy
from random import Random
from types import MethodType
from typing import Any, NamedTuple, TypeVar

from astar.agenda import Agenda, BestFirst, BreadthFirst, DepthFirst
from astar.run import Statistics
from astar.search import Search

AGENDAS: dict[str, Callable[[], Agenda[Any]]] = {
    "best-first": BestFirst,
    "breadth-first": BreadthFirst,
    "depth-first": DepthFirst,
}
_COLLECTIONS = (list, tuple, set, frozenset, deque, dict)
_CHANGED_BY_A_RUN = (Agenda, Statistics, Random)

SearchT = TypeVar("SearchT", bound=Search[Any])


class Variation(NamedTuple):
    """One way to run a search: a kind of agenda, such as best-first, and optionally a heuristic.

    `agenda` is a key of `AGENDAS`, and `heuristic` is the name of a method of the search.
    """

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
    """Return the ways to run a search: best-first with each of its heuristics, breadth-first and depth-first.

    The heuristics are the methods that the search names in `heuristics`.
    """
    best_first = [Variation("best-first", name) for name in getattr(search, "heuristics", None) or [None]]
    return [*best_first, Variation("breadth-first"), Variation("depth-first")]


def fresh_copy(search: SearchT) -> SearchT:
    """Return a copy of a search that has not started, so that the same problem can be run again.

    The copy has its own agenda, counts, lists, sets and dicts. It shares any other object with the original, because
    a state that is told by its identity, such as a city on a map, must remain the same object.
    """
    twin = copy(search)
    shared: dict[int, Any] = {id(search): twin}
    unseen = list(vars(search).values())
    seen = {id(search)}
    while unseen:
        thing = unseen.pop()
        if id(thing) in seen:
            continue
        seen.add(id(thing))
        if isinstance(thing, _COLLECTIONS):
            unseen += [*thing, *thing.values()] if isinstance(thing, dict) else thing
        elif isinstance(thing, MethodType):
            unseen.append(thing.__self__)
        elif not isinstance(thing, _CHANGED_BY_A_RUN):
            shared[id(thing)] = thing
    vars(twin).update(deepcopy(vars(search), shared))
    return twin
