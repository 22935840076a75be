"""Comparing agendas and heuristics on a plain A* problem, such as a route or a puzzle."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any

from astar import Node, Search
from csp.comparison import Contest, Row


class VariationContest(Contest[Search[Any]]):
    """A comparison of several ways to run one plain search, such as with different agendas or heuristics.

    `makers` maps the title of each way to a function that returns a fresh search of that kind.
    """

    counts_checks = False

    def __init__(self, makers: Mapping[str, Callable[[], Search[Any]]]) -> None:
        super().__init__(list(makers), {})
        self._makers = makers

    def strategy_rows(self) -> list[Row]:
        return [Row(title) for title in self.strategies]

    def order_rows(self) -> list[Row]:
        return []

    def options_of(self, row: Row) -> dict[str, Any]:
        return {"strategy": row.strategy}

    def make_search(self, options: dict[str, Any]) -> Search[Any]:
        search = self._makers[options["strategy"]]()
        search.limit_time(options["time_limit"])
        return search

    def verdict(self, search: Search[Any]) -> str:
        return f"{search.status.value}, {path_in_words(search.goal)}" if search.goal else search.status.value


def path_in_words(goal: Node[Any]) -> str:
    """Return the length of the path to a node, and its cost if that differs, such as "3 moves, cost 418"."""
    moves = f"{goal.depth:,} move" + "s" * (goal.depth != 1)
    return moves if goal.g == goal.depth else f"{moves}, cost {float(goal.g):,.10g}"
