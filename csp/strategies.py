"""The strategies and orders by name, as the command lines and the window offer them."""

from __future__ import annotations

from collections.abc import Mapping
from pkgutil import resolve_name
from typing import Any, TypeVar

from astar.run import Statistics
from csp import backtracking
from csp.search.base import ConstraintSearch

T = TypeVar("T")

DEFAULT = "tuned"
LEARNING = "learning"
#: The class of each strategy as `module:name`, so that only the chosen one is imported, and its fixed options.
STRATEGIES: dict[str, tuple[str, dict[str, Any]]] = {
    "tuned": ("csp.learning.handover:TunedWithLearning", {}),
    "textbook": ("csp.search.astar_gac:AStarGAC", {}),
    "backtrack": ("csp.backtracking:Backtracking", {"inference": backtracking.no_inference}),
    "forward": ("csp.backtracking:Backtracking", {"inference": backtracking.forward_checking}),
    "mac": ("csp.backtracking:Backtracking", {"inference": backtracking.maintain_arc_consistency}),
    "min-conflicts": ("csp.search.min_conflicts:MinConflicts", {}),
    LEARNING: ("csp.learning.search:Learning", {}),
}
VARIABLE_ORDERS = {
    "first": backtracking.first_unassigned,
    "mrv": backtracking.minimum_remaining_values,
    "mrv-degree": backtracking.minimum_remaining_values_then_degree,
}
VALUE_ORDERS = {"listed": backtracking.as_listed, "lcv": backtracking.least_constraining}

#: The strategies in words, as the window names them.
STRATEGY_TITLES = {
    "tuned": "Tuned",
    "textbook": "Textbook A*-GAC",
    "backtrack": "Plain backtracking",
    "forward": "Forward checking",
    "mac": "Maintaining arc consistency",
    "min-conflicts": "Min-conflicts",
    "learning": "Clause learning",
}
#: The orders of variables and of values in words, as the window names them.
ORDER_TITLES = {
    "first": "First unassigned",
    "mrv": "Fewest values left",
    "mrv-degree": "Fewest values, then most neighbors",
    "listed": "As listed",
    "lcv": "Least constraining",
}

#: The strategies that can list every solution, and tell that there is none.
COMPLETE = [name for name in STRATEGIES if name != "min-conflicts"]

SECONDS_EACH = 5  # for each strategy in a comparison, unless a limit is given
SECONDS_EACH_ORDER = 1  # less, since there are 18 ways to combine a strategy with its orders


def takes_orders(strategy: str) -> bool:
    """Return whether the named strategy lets the user choose the orders of variables and of values."""
    return STRATEGIES[strategy][0] == "csp.backtracking:Backtracking"


def check_complete(strategy: str) -> None:
    """Raise `ValueError` if the named strategy cannot list or count all solutions."""
    if strategy in STRATEGIES and strategy not in COMPLETE:
        raise ValueError(f"{strategy} finds one solution, and can neither list nor count them; choose another strategy")


def resolve(strategy: str, options: dict[str, Any]) -> tuple[type[ConstraintSearch], dict[str, Any]]:
    """Return the search class for a strategy's name, and the options to make the search with.

    In those options, the name of a variable order or a value order is replaced by its function.
    """
    kind, preset = _named("strategy", strategy, STRATEGIES)
    options = {**preset, **{key: value for key, value in options.items() if value is not None}}
    orders: dict[str, Mapping[str, Any]] = {"variable_order": VARIABLE_ORDERS, "value_order": VALUE_ORDERS}
    for key in orders.keys() & options.keys():
        if not takes_orders(strategy):
            raise ValueError(f"the strategy {strategy} has orders of its own; backtrack, forward and mac take one")
        if isinstance(options[key], str):
            options[key] = _named(key.replace("_", " "), options[key], orders[key])
    return resolve_name(kind), options


def _named(what: str, name: str, choices: Mapping[str, T]) -> T:
    if name not in choices:
        raise ValueError(f"there is no {what} {name!r}; choose from {', '.join(choices)}")
    return choices[name]


def options_for(strategy: str, options: dict[str, Any]) -> dict[str, Any]:
    """Return a copy of the search options, adapted to the named strategy.

    The copy has `strategy` set. The variable and value orders are dropped if the strategy takes none.
    """
    unused = () if takes_orders(strategy) else ("variable_order", "value_order")
    return {**{key: value for key, value in options.items() if key not in unused}, "strategy": strategy}


def limits_left(options: Mapping[str, Any], spent: Statistics) -> dict[str, Any]:
    """Return what is left of the time limit and the node limit in `options`, after a search has used `spent`."""
    used = {"time_limit": spent.seconds, "node_limit": spent.generated}
    return {key: max(options[key] - used[key], 0) for key in used if options.get(key) is not None}
