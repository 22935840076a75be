"""Every strategy on one graph, side by side."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from astar import Status
from csp import counts
from csp.counts import COLUMNS, SECONDS_EACH
from csp.strategies import STRATEGIES, options_for
from vc.result import Result
from vc.solving import ColoringRun, search_for
from vc.task import Task


def contenders(task: Task, **options: Any) -> Iterator[tuple[str, ColoringRun]]:
    """A fresh search for each strategy, with a time limit unless the options hold a limit."""
    if not options.keys() & {"time_limit", "node_limit"}:
        options["time_limit"] = SECONDS_EACH
    for strategy in STRATEGIES:
        yield strategy, search_for(task, **options_for(strategy, options))


def row(strategy: str, result: Result) -> tuple[str, ...]:
    verdict = result.status.value
    if result.lower_bound is not None and result.counts.path_length is not None:
        verdict += f", K = {result.k}" if result.status is Status.SOLVED else f", K <= {result.k}"
    verdict += "" if result.cost is None else f", cost {result.cost}"
    return counts.row(strategy, verdict, result.counts.tree_nodes, result.counts.expanded_nodes, result.seconds)


def table(results: dict[str, Result]) -> str:
    rows = [COLUMNS, *(row(strategy, result) for strategy, result in results.items())]
    widths = [max(map(len, column)) for column in zip(*rows)]
    aligned = (
        [cell.ljust(widths[i]) if i < 2 else cell.rjust(widths[i]) for i, cell in enumerate(each)] for each in rows
    )
    return "\n".join(map("  ".join, aligned))
