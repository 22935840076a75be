"""Hints, which are values that a search tries first.

A hint changes which solution comes first, and never which solutions there are.
"""

from __future__ import annotations

import warnings
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from astar.node import Node
from astar.turns import Steps
from astar.work import Work
from csp.errors import ModelError, excerpt
from csp.filtering.state import State
from csp.learning.search import Learning
from csp.model.checking.spelling import did_you_mean
from csp.model.network import Network
from csp.model.objects.arrays import Array
from csp.model.objects.formulas import Formula, Variable, plain
from csp.model.values import Name, Value
from csp.reading import Solution
from csp.search.base import ConstraintSearch

_FORMS = "a hint is an earlier result, or a dict from names, variables or arrays to their values"


def hinted_values(network: Network, hint: Any) -> dict[Name, Value]:
    """Return the values of a hint by variable name, leaving out unknown variables and values outside a domain.

    Leaving a value out gives a warning, unless the hint is an earlier solution, whose model may well have changed
    since.
    """
    values: dict[Name, Value] = {}
    faults = []
    for name, value in _by_name(hint):
        if name in network.number and _has_value(network, name, value):
            values[name] = value
        else:
            faults.append((name, value))
    if faults and not isinstance(hint, Solution):
        more = f" (and {len(faults) - 1:,} more)" if len(faults) > 1 else ""
        advice = f"left out of the hint: {_fault(network, *faults[0])}{more}"
        if network.warn:
            network.warn(advice)
        else:
            warnings.warn(advice, stacklevel=6)  # at the line that called `solve`
    return values


def _by_name(hint: Any) -> Iterator[tuple[Name, Value]]:
    if isinstance(hint, str) or not isinstance(hint, Iterable):
        raise ModelError(f"{_FORMS}, not {excerpt(hint)}")
    for pair in hint.items() if isinstance(hint, Mapping) else hint:
        if not isinstance(pair, (tuple, list)) or len(pair) != 2:
            raise ModelError(f"{_FORMS}, but this one has {excerpt(pair)} alone")
        yield from _cells(*pair)


def _cells(key: Any, given: Any) -> Iterator[tuple[Name, Value]]:
    """Yield the (variable name, value) pairs in one entry of a hint, a dict of suggested values.

    The entry's key may be a whole array.
    """
    given = plain(given)
    if isinstance(key, (Array, list)) or (isinstance(key, tuple) and key and isinstance(key[0], Formula)):
        if not isinstance(given, (list, tuple, range, str, Array)) or len(given) != len(key):
            raise ModelError(f"the hint for {excerpt(key)} needs a list of {len(key)}, not {excerpt(given)}")
        for cell, value in zip(key, given):
            if isinstance(cell, (Array, Formula)) or not isinstance(key, Array):
                yield from _cells(cell, value)
    elif isinstance(key, Variable):
        yield key.name, given
    elif isinstance(key, Formula):
        raise ModelError(f"a hint gives values to variables, not to an expression such as {excerpt(key)}")
    else:
        yield key, given


def _has_value(network: Network, name: Name, value: Value) -> bool:
    try:
        return value in network.values[network.number[name]].position
    except TypeError:  # it cannot be hashed
        return False


def _fault(network: Network, name: Name, value: Value) -> str:
    if name in network.number:
        return f"{excerpt(value)} is not in the domain of {excerpt(name)}"
    return f"{excerpt(name)} is not a declared variable{did_you_mean(name, network.names)}"


class HintFirst(ConstraintSearch):
    """A mixin that makes a search first try to extend a hint (some suggested values) to a solution.

    That attempt uses clause learning. List it before a strategy among the base classes. If solutions have no cost, the
    solution from the hint is the first goal. Otherwise it is the solution to beat.
    """

    hint: Mapping[Name, Value]
    _reported: Mapping[Name, Value] | None = None

    def prepare(self) -> Work[None]:
        yield from super().prepare()
        if self.network.has_cost and (node := (yield from self._complete_the_hint())) and self.offer(node.state):
            self.leader = node

    def steps(self) -> Steps[State]:
        if not self.network.has_cost and (first := (yield from self._complete_the_hint())):
            self._reported = first.state.assignment()
            self.goal = first
            yield first
        yield from super().steps()

    def is_goal(self, state: State) -> bool:
        return super().is_goal(state) and not self._is_reported(state)

    def is_dead_end(self, state: State) -> bool:
        return super().is_dead_end(state) or self._is_reported(state)

    def _is_reported(self, state: State) -> bool:
        """Return whether the state is the solution already found from the hint, which must not be listed twice."""
        return self._reported is not None and not state.undecided and state.assignment() == self._reported

    def _complete_the_hint(self) -> Work[Node[State] | None]:
        """Try to extend the hinted values to a solution, and return its goal node or None.

        Clause learning runs for as long as it follows the hint.
        """
        learner = Learning(self.network.without_preferences(), seed=self.seed)
        learner.follow(self.hint)
        steps = self.adopt(learner)
        learner.listener = None  # its nodes are counted, but the tree on show is this search's
        for _ in steps:
            if learner.goal or not learner.is_following:
                break
            yield
        return learner.goal


def search_with_hint(
    kind: type[ConstraintSearch], network: Network, hint: Any, options: Mapping[str, Any]
) -> ConstraintSearch:
    """Return a search of the class `kind` that tries the hint's values first. The hint may be None."""
    values = {} if hint is None else hinted_values(network, hint)
    if not values:
        return kind(network, **options)
    if issubclass(kind, Learning):
        learner = kind(network, **options)
        learner.follow(values)
        return learner
    search: HintFirst = type(kind.__name__, (HintFirst, kind), {})(network, **options)
    search.hint = values
    return search
