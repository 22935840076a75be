"""A comparison of the search strategies, made by running each strategy on the same graph."""

from __future__ import annotations

from typing import Any

from astar import Status
from csp.comparison import Contest, Row
from csp.strategies import DEFAULT, STRATEGIES
from vc.solving import ColoringRun, make_search, search_for
from vc.task import Task

_SEARCH_OPTIONS = ("variable_order", "value_order", "seed", "time_limit", "node_limit")


class ColoringContest(Contest[ColoringRun]):
    """A comparison that runs each search strategy on the same coloring task.

    A timetable with dates, rooms or rules has a search of its own, so only that search is run.
    """

    def __init__(self, task: Task, options: dict[str, Any]) -> None:
        super().__init__([DEFAULT] if task.has_own_search else list(STRATEGIES), options)
        self._task = task

    def make_search(self, options: dict[str, Any]) -> ColoringRun:
        return search_for(self._task, **options)

    def verdict(self, search: ColoringRun) -> str:
        result = search.result()
        verdict = result.status.value
        if result.lower_bound is not None and result.counts.path_length is not None:
            verdict += f", K = {result.k}" if result.status is Status.SOLVED else f", K <= {result.k}"
        return verdict if result.cost is None else f"{verdict}, cost {result.cost}"


def compare_strategies(graph: Any, k: int | None = None, *, orders: bool = False, **options: Any) -> list[Row]:
    """Run every strategy on the graph, and return a row for each, with its nodes, seconds and constraint checks.

    With `orders`, run the three backtracking strategies under each pair of orders instead. The other
    options are those of `make_search`, and a limit holds for each run.
    """
    search_options = {key: options.pop(key) for key in _SEARCH_OPTIONS if key in options}
    task = make_search(graph, k, **options).task
    return [row for row, _ in ColoringContest(task, search_options).results(orders)]
