"""The strategies and orders by name, as the command lines and the window offer them."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar

from csp import backtracking
from csp.backtracking import Backtracking
from csp.learning.handover import TunedWithLearning
from csp.learning.search import Learning
from csp.search.astar_gac import AStarGAC
from csp.search.base import ConstraintSearch
from csp.search.min_conflicts import MinConflicts

T = TypeVar("T")

DEFAULT = "tuned"
STRATEGIES: dict[str, tuple[type[ConstraintSearch], dict[str, Any]]] = {
    "tuned": (TunedWithLearning, {}),
    "textbook": (AStarGAC, {}),
    "backtrack": (Backtracking, {"inference": backtracking.no_inference}),
    "forward": (Backtracking, {"inference": backtracking.forward_checking}),
    "mac": (Backtracking, {"inference": backtracking.maintain_arc_consistency}),
    "min-conflicts": (MinConflicts, {}),
    "learning": (Learning, {}),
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

#: Those that can list every solution, and tell that there is none.
COMPLETE = [name for name, (kind, _) in STRATEGIES.items() if kind is not MinConflicts]


def takes_orders(strategy: str) -> bool:
    return STRATEGIES[strategy][0] is Backtracking


def check_complete(strategy: str) -> None:
    if strategy in STRATEGIES and strategy not in COMPLETE:
        raise ValueError(f"{strategy} finds one solution, and can neither list nor count them; choose another strategy")


def resolve(strategy: str, options: dict[str, Any]) -> tuple[type[ConstraintSearch], dict[str, Any]]:
    """The class for a strategy's name, and its options with the names of orders turned into functions."""
    kind, preset = _named("strategy", strategy, STRATEGIES)
    options = {**preset, **{key: value for key, value in options.items() if value is not None}}
    orders: dict[str, Mapping[str, Any]] = {"variable_order": VARIABLE_ORDERS, "value_order": VALUE_ORDERS}
    for key in orders.keys() & options.keys():
        if not takes_orders(strategy):
            raise ValueError(f"the strategy {strategy} has orders of its own; backtrack, forward and mac take one")
        if isinstance(options[key], str):
            options[key] = _named(key.replace("_", " "), options[key], orders[key])
    return kind, options


def _named(what: str, name: str, choices: Mapping[str, T]) -> T:
    if name not in choices:
        raise ValueError(f"there is no {what} {name!r}; choose from {', '.join(choices)}")
    return choices[name]


def options_for(strategy: str, options: dict[str, Any]) -> dict[str, Any]:
    """The options with this strategy, and without the orders if it has its own."""
    unused = () if takes_orders(strategy) else ("variable_order", "value_order")
    return {**{key: value for key, value in options.items() if key not in unused}, "strategy": strategy}
