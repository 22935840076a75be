"""The flags `--compare` and `--compare-orders`, which run several searches on one problem and print a table."""

from __future__ import annotations

import argparse
import json
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from astar import Status
from csp.cli.printing import note
from csp.cli.watch import Watch
from csp.errors import ModelError
from csp.strategies import ORDER_TITLES, SECONDS_EACH, SECONDS_EACH_ORDER

if TYPE_CHECKING:
    from csp.comparison import Contest, Row, SearchT

_STRATEGIES, _ORDERS = "strategies", "orders"
_TEXT_COLUMNS = 2  # the first columns hold text; the others hold numbers, and are aligned to the right


def add_compare_options(group: argparse._MutuallyExclusiveGroup) -> None:
    """Add the flags `--compare` and `--compare-orders` to a group of options that exclude each other.

    After parsing, `arguments.compare` tells what is compared, and is None if neither flag was given.
    """
    group.add_argument(
        "--compare",
        action="store_const",
        const=_STRATEGIES,
        help=f"run every strategy, by default for up to {SECONDS_EACH} s each",
    )
    group.add_argument(
        "--compare-orders",
        action="store_const",
        const=_ORDERS,
        dest="compare",
        help=f"run backtrack, forward and mac under all orders, by default for up to {SECONDS_EACH_ORDER} s each",
    )


def check_compare_options(parser: argparse.ArgumentParser, arguments: argparse.Namespace) -> None:
    """End the command with a message if `--compare-orders` comes with `--variable-order` or `--value-order`."""
    if arguments.compare == _ORDERS and (arguments.variable_order or arguments.value_order):
        parser.error("--compare-orders tries every order, so it takes neither --variable-order nor --value-order")


def run_contest(
    watch: Watch, contest: Contest[SearchT], arguments: argparse.Namespace, as_json: Callable[[SearchT], dict[str, Any]]
) -> tuple[SearchT, str]:
    """Run a comparison of strategies, and return one representative search and the report to print.

    The search returned is the first that came to a verdict, or else the first of all. The text is a table, or JSON if
    `--json` was given. `as_json` gives the command's usual JSON object for a search.
    """
    orders = arguments.compare == _ORDERS
    rows: dict[str, Row] = {}
    objects: dict[str, dict[str, Any]] = {}
    best = None
    for row, search in contest.results(orders, watch.run):
        name = f"{row.strategy}/{row.variable_order}/{row.value_order}" if orders else row.strategy
        rows[name] = row
        if search is None:
            continue
        if arguments.json:
            objects[name] = {**as_json(search), "seconds": row.seconds, "constraint_checks": row.checks}
        if best is None or (best.status is Status.LIMIT and search.status is not Status.LIMIT):
            best = search
        if watch.interrupted:
            break
    if best is None:
        raise ModelError("a domain is too wide for backtracking; only the strategies tuned and learning take it")
    if arguments.json:
        return best, json.dumps(objects)
    from csp.comparison import ABOUT_CHECKS

    if orders:
        note("The orders: " + "; ".join(f"{name} = {title.lower()}" for name, title in ORDER_TITLES.items()) + ".")
    note(ABOUT_CHECKS)
    return best, _table(rows)


def _table(rows: dict[str, Row]) -> str:
    """Return the comparison as a text table with aligned columns, in which each line describes one search."""
    from csp.comparison import COLUMNS, cells

    lines = [COLUMNS, *((name, *cells(row)) for name, row in rows.items())]
    widths = [max(map(len, column)) for column in zip(*lines)]
    aligned = (
        [cell.ljust(widths[i]) if i < _TEXT_COLUMNS else cell.rjust(widths[i]) for i, cell in enumerate(line)]
        for line in lines
    )
    titles = ["In words", *(row.title for row in rows.values())]
    return "\n".join("  ".join([*line, title]) for line, title in zip(aligned, titles))
