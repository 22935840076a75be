"""Comparing strategies and orders on one problem. The window, the commands and Python all use a `Contest`."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import product
from typing import Any, Generic, TypeVar

from astar import Status
from astar.run import Run
from csp.checks import COUNTABLE, CheckCount
from csp.counts import LABELS
from csp.errors import ModelError
from csp.filtering.state import State
from csp.model.network import Network
from csp.reporting import worth
from csp.search.base import ConstraintSearch
from csp.solving import make_solver, result_of
from csp.strategies import (
    COMPLETE,
    SECONDS_EACH,
    SECONDS_EACH_ORDER,
    STRATEGIES,
    STRATEGY_TITLES,
    VALUE_ORDERS,
    VARIABLE_ORDERS,
    options_for,
    takes_orders,
)

COLUMNS = ("Strategy", "Verdict", LABELS["tree_nodes"], LABELS["expanded_nodes"], "Seconds", "Constraint checks")
DASH = "-"
ABOUT_CHECKS = (
    "A check is one test of one constraint on one tuple of values; those made to find the least constraining value "
    "are included. Checks are counted in a second run, with the plain REVISE*, which is not in the seconds. "
    "A dash means that they do not apply, or that the count was not finished."
)

_LIMITS = ("time_limit", "node_limit")

SearchT = TypeVar("SearchT", bound=Run[State])


@dataclass
class Row:
    """One row of a comparison: a strategy, and the verdict, nodes, seconds and checks of its run.

    The orders are None unless the strategy backtracks, and `checks` is None unless the checks were counted. `verdict`
    is the status in words, with the cost of the best solution if there is a solution.
    """

    strategy: str
    variable_order: str | None = None
    value_order: str | None = None
    status: Status = Status.RUNNING
    verdict: str = ""
    tree_nodes: int = 0
    expanded_nodes: int = 0
    seconds: float = 0.0
    checks: int | None = None

    @property
    def title(self) -> str:
        """Return the name of the strategy in words, such as "Forward checking"."""
        return STRATEGY_TITLES.get(self.strategy, self.strategy)


class Contest(ABC, Generic[SearchT]):
    """A comparison of several search strategies on one problem, which gives a row of results for each.

    The options are the orders of variables and values, `seed` and the limits. `results` runs each search to its end. A
    window, which must not wait so long, uses `runs` instead.
    """

    counts_checks = True  # whether its problem has constraints, so that the last of the `COLUMNS` applies

    def __init__(self, strategies: Sequence[str], options: dict[str, Any]) -> None:
        self.strategies = strategies
        self._options = {key: value for key, value in options.items() if value is not None}

    @abstractmethod
    def make_search(self, options: dict[str, Any]) -> SearchT:
        """Return a new search of the problem, made with the strategy and other settings in `options`."""

    @abstractmethod
    def verdict(self, search: SearchT) -> str:
        """Return in a few words how a search has ended."""

    def strategy_rows(self) -> list[Row]:
        """Return a blank result row for each strategy that is to be compared.

        The rows of the strategies that backtrack carry the chosen variable order and value order.
        """
        variable_order = self._options.get("variable_order", next(iter(VARIABLE_ORDERS)))
        value_order = self._options.get("value_order", next(iter(VALUE_ORDERS)))
        return [Row(each, variable_order, value_order) if takes_orders(each) else Row(each) for each in self.strategies]

    def order_rows(self) -> list[Row]:
        """Return a blank result row for each backtracking strategy with each variable order and value order."""
        return [Row(*each) for each in product(filter(takes_orders, self.strategies), VARIABLE_ORDERS, VALUE_ORDERS)]

    def options_of(self, row: Row) -> dict[str, Any]:
        """Return the search options for one row of the comparison table, without the time and node limits."""
        options = {key: value for key, value in self._options.items() if key not in _LIMITS}
        options.update(variable_order=row.variable_order, value_order=row.value_order)
        return options_for(row.strategy, options)

    def runs(self, row: Row, seconds: float) -> Iterator[Run[State]]:
        """Yield the runs needed for one row of the comparison table.

        The first is the search. A second run may follow, to count the search's constraint checks. The caller must run
        each to its end before asking for the next. Each has a time limit of `seconds`, unless the options hold a limit.
        """
        limits = {key: value for key, value in self._options.items() if key in _LIMITS}
        options = self.options_of(row)
        try:
            search = self.make_search({**options, **(limits or {"time_limit": seconds})})
        except ModelError:  # a domain is too wide for this strategy
            row.status, row.verdict = Status.LIMIT, "cannot be used"
            return
        yield search
        totals = search.statistics
        row.status, row.verdict = search.status, self.verdict(search)
        row.tree_nodes, row.expanded_nodes, row.seconds = totals.generated, totals.expanded, totals.seconds
        if row.strategy in COUNTABLE and row.status is not Status.LIMIT and isinstance(search, ConstraintSearch):
            count = CheckCount(search, options, limits.get("time_limit", seconds))
            yield count
            row.checks = count.checks

    def results(
        self, orders: bool = False, drive: Callable[[Run[State]], object] = Run.run
    ) -> Iterator[tuple[Row, SearchT | None]]:
        """Run the whole comparison, and yield a (result row, search) pair for each strategy tried.

        The search is None if it could not be made. There is a row for each strategy, or with `orders`, for each
        backtracking strategy under each pair of orders.
        """
        if orders and self._options.keys() & {"variable_order", "value_order"}:
            raise ValueError("all orders are compared, so none can be chosen")
        for row in self.order_rows() if orders else self.strategy_rows():
            done: list[Any] = []
            for run in self.runs(row, SECONDS_EACH_ORDER if orders else SECONDS_EACH):
                drive(run)
                done.append(run)
            yield row, done[0] if done else None


class NetworkContest(Contest[ConstraintSearch]):
    """A comparison of the search strategies on one constraint network.

    If solutions have a cost, local search is left out, because it ignores costs.
    """

    def __init__(self, network: Network, options: dict[str, Any]) -> None:
        super().__init__(COMPLETE if network.has_cost else list(STRATEGIES), options)
        self._network = network

    def make_search(self, options: dict[str, Any]) -> ConstraintSearch:
        return make_solver(self._network, **options)

    def verdict(self, search: ConstraintSearch) -> str:
        result = result_of(search)
        has_cost = self._network.has_cost and result.assignment is not None
        return f"{result.status.value}, {worth(result)}" if has_cost else result.status.value


def compare_strategies(network: Network, *, orders: bool = False, **options: Any) -> list[Row]:
    """Run every strategy on the network, and return a row for each, with its nodes, seconds and constraint checks.

    With `orders`, run the three backtracking strategies under each pair of orders instead. The options are
    `variable_order`, `value_order`, `seed`, and `time_limit` or `node_limit` for each run.
    """
    return [row for row, _ in NetworkContest(network, options).results(orders)]


def cells(row: Row) -> tuple[str, ...]:
    """Return a comparison row's verdict, node counts, seconds and constraint checks as table cells.

    These are all the `COLUMNS` but the strategy's name.
    """
    checks = DASH if row.checks is None else str(row.checks)
    return row.verdict, str(row.tree_nodes), str(row.expanded_nodes), f"{row.seconds:.4f}", checks
