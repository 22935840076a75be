"""Explains in words why a search chose a variable and a value.

A reason is given only for a rule that is known here. For a method that a subclass has overridden, or an ordering that a
user has passed, the explanation at most names the class or the ordering.
"""

from __future__ import annotations

from typing import Any

from csp.backtracking import Assignment, Backtracking, ordering
from csp.filtering.gac import GAC
from csp.filtering.state import State
from csp.learning.base import ClauseSearch
from csp.model.values import Name, Value
from csp.search.astar_gac import AStarGAC
from csp.search.base import ConstraintSearch
from csp.search.min_conflicts import MinConflicts
from csp.search.tuned import TunedGAC
from csp.words import Words

_IN_ORDER = "then first in order"


def has_agenda(search: ConstraintSearch | None) -> bool:
    """Return whether the search picks among waiting nodes, unlike backtracking, learning and local search."""
    return search is not None and not isinstance(search, (Backtracking, ClauseSearch, MinConflicts))


def assignment_at(state: State, gac: GAC) -> Assignment:
    """Return the partial assignment that backtracking had in this state.

    Backtracking's orderings and inference can then be called on that assignment.
    """
    assignment = Assignment(state.network, gac)
    assignment.state = state
    return assignment


def for_variable(search: ConstraintSearch, state: State, name: Name, words: Words) -> str:
    """Return why the search branched on this variable in this state, such as "fewest values left (2)"."""
    if isinstance(search, Backtracking) and inherits(search, Backtracking, "children"):
        return _by_variable_order(search.variable_order, assignment_at(state, GAC(state.network)), name)
    if not isinstance(search, AStarGAC):
        return ""
    if isinstance(search, TunedGAC) and inherits(search, TunedGAC, "choose_variable", "children"):
        return _by_weight(search, state, name, words)
    if inherits(search, AStarGAC, "choose_variable", "children"):
        size = len(state.domain(name))
        is_tied = sum(state.size(variable) == size for variable in range(len(state.network.names))) > 1
        return f"fewest values left ({size})" + (f", {_IN_ORDER}" if is_tied else "")
    return f"chosen by {type(search).__name__}"


def for_value(search: ConstraintSearch, state: State, name: Name, value: Value, had_least_f: bool) -> str:
    """Return in words why the search tried this value of the variable next, or "" if the reason is not known."""
    if isinstance(search, Backtracking):
        if not inherits(search, Backtracking, "children"):
            return ""
        return _by_value_order(search.value_order, assignment_at(state, GAC(state.network)), name, value)
    if isinstance(search, TunedGAC):
        return "the next to try, since this strategy makes one child at a time"
    return "its node has the least f, and is the newest of those that do" if had_least_f else ""


def inherits(search: ConstraintSearch, owner: type, *methods: str) -> bool:
    """Return whether the search uses these methods as the class `owner` defines them, with none overridden."""
    return all(getattr(getattr(search, each), "__func__", None) is getattr(owner, each) for each in methods)


def _by_weight(search: TunedGAC, state: State, name: Name, words: Words) -> str:
    rank = search.ranks()[state.network.number[name]]
    if rank:
        return words.ranked_first if rank < 0 else words.ranked_last
    return f"fewest values left ({len(state.domain(name))}) for its weight, which counts its constraints and failures"


def _by_variable_order(order: Any, assignment: Assignment, name: Name) -> str:
    if order is ordering.first_unassigned:
        return "first unassigned"
    if order not in (ordering.minimum_remaining_values, ordering.minimum_remaining_values_then_degree):
        return f"chosen by {_name_of(order)}"
    rules = [f"fewest values left ({len(assignment.domain(name))})"]
    tied = ordering.fewest_values(assignment)
    if len(tied) > 1 and order is ordering.minimum_remaining_values_then_degree:
        degree = ordering.degree(assignment, name)
        rules.append(f"then most {_what_the_degree_counts(assignment, name)} ({degree})")
        tied = [other for other in tied if ordering.degree(assignment, other) == degree]
    if len(tied) > 1:
        rules.append(_IN_ORDER)
    return ", ".join(rules)


def _what_the_degree_counts(assignment: Assignment, name: Name) -> str:
    """Return the words to use for a variable's degree in an explanation, such as "undecided neighbors".

    The degree always counts constraints. Where each constraint leads to one neighbor of its own, as in a graph,
    "neighbors" is simpler to say.
    """
    scopes = [frozenset(each.variables) for each in assignment.constraints_on(name) if len(each.variables) > 1]
    is_graph_like = len(set(scopes)) == len(scopes) and all(len(scope) == 2 for scope in scopes)
    return "undecided neighbors" if is_graph_like else "constraints on undecided variables"


def _by_value_order(order: Any, assignment: Assignment, name: Name, value: Value) -> str:
    if order is ordering.as_listed:
        is_first = assignment.domain(name)[0] == value
        return "the first in its domain" if is_first else "the next in its domain"
    if order is ordering.least_constraining:
        count = ordering.values_ruled_out(assignment, name)[value]
        return f"of those not yet tried, it rules out the fewest values of the neighbors ({count})"
    return f"next by {_name_of(order)}"


def _name_of(order: object) -> str:
    name: str = getattr(order, "__name__", "<unnamed>")
    return "your ordering" if name.startswith("<") else name
