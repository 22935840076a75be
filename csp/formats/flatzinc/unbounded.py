"""Proofs about FlatZinc variables that have no bounds, and that the search confines to 64 bits.

That range is only a *stand-in* for all whole numbers, so no verdict may depend on it.
"""

from __future__ import annotations

import ast
from collections.abc import Callable, Sequence
from math import inf, prod
from time import perf_counter
from typing import Any

from astar.run import Status
from csp.formats.flatzinc.constraints import Function, LinearComparison, Membership
from csp.formats.flatzinc.intervals import Intervals, ends_of
from csp.learning.search import Learning
from csp.model.constraint import Constraint
from csp.model.constraints.all_different import AllDifferent
from csp.model.constraints.scheduling import Cumulative
from csp.model.expression import Expression
from csp.model.network import Network
from csp.model.stand_in import StandIn

UNBOUNDED = 2**63 - 1  # the greatest of MiniZinc's numbers
_LONGEST_STEP = 10**6  # the most that one variable changes in a step along a direction of endless improvement
_NODES_FOR_A_DIRECTION = 20_000


class UnboundedVariables(StandIn):
    """The variables to which a FlatZinc file gives no bounds, and which are searched only within 64 bits.

    The methods check what such a search proves.
    """

    def __init__(self, warn: Callable[[str], None]) -> None:
        self.names: set[Any] = set()
        self._warn = warn

    def warn(self) -> None:
        self._warn("nothing is proved, since variables without bounds were searched only within 64 bits; bound them")

    def is_harmless(self, network: Network, cost: Any, found: Sequence[dict[Any, Any]]) -> bool:
        """Return whether confining the unbounded variables to 64 bits is proved to lose no answer.

        That is so if the constraints bound those variables, or are linear enough to have a small solution if they have
        any.
        """
        rules = [rule for rule in network.constraints if not self.names.isdisjoint(rule.variables)]
        priced = [each.constraint for each in network.preferences]
        if network.objective and cost < inf:
            if name := _objective_variable(network):
                rules.append(LinearComparison([network.objective.sign], [name], "<=", cost - 1, 1))
            else:
                priced.append(network.objective.constraint)
        rules += [Constraint(rule.variables) for rule in priced]  # as constraints about which nothing is known
        intervals = Intervals()
        for name in {name for rule in rules for name in rule.variables} | self.names:
            items = network.values[network.number[name]].items
            if not items:
                return True
            is_whole = isinstance(items, range) or all(isinstance(each, int) for each in items)
            intervals[name] = ends_of(items) if is_whole and name not in self.names else (-inf, inf)
        if not intervals.narrow(rules):
            return True
        loose = {name for name in self.names if intervals.size(name) > UNBOUNDED}
        largest = max((abs(solution[name]) for solution in found for name in loose), default=0)
        return bool(_size_of_a_small_solution(rules, loose, intervals, largest) <= UNBOUNDED)

    def improves_for_ever(self, network: Network, solution: dict[Any, Any], deadline: float) -> bool:
        """Return whether the objective is found to improve without limit, starting from the given solution.

        A search looks for a direction in which the solution can move for ever.
        """
        objective = _objective_variable(network)
        if objective not in self.names:
            return False
        moving = self.names.difference(
            *(rule.variables for rule in network.constraints if not isinstance(rule, LinearComparison))
        )
        if not network.objective or objective not in moving:
            return False
        steps = Network()
        for name in sorted(moving):
            steps.add_variable(name, range(-_LONGEST_STEP, _LONGEST_STEP + 1))
        rules = [LinearComparison([network.objective.sign], [objective], "<=", -1, 1)]
        for rule in network.constraints:
            if isinstance(rule, LinearComparison) and not moving.isdisjoint(rule.variables):
                terms = list(zip(rule.factors, rule.operands))
                excess = sum(factor * solution.get(each, each) for factor, each in terms) - rule.total
                sign = -1 if excess > 0 else 1  # the sum must stay on its side of the total
                relation = "==" if excess == 0 and rule.relation != "<=" else "<="
                factors = [sign * factor for factor, each in terms if each in moving]
                rules.append(LinearComparison(factors, [each for _, each in terms if each in moving], relation, 0, 1))
        steps.add_constraints(rules, list(map(steps.scope, rules)))
        search = Learning(steps, node_limit=_NODES_FOR_A_DIRECTION, time_limit=deadline - perf_counter())
        search.run()
        return search.status is Status.SOLVED


def _objective_variable(network: Network) -> Any:
    """Return the name of the variable that is the objective, or None if the objective is anything else."""
    rule = network.objective.constraint if network.objective else None
    return rule.variables[0] if isinstance(rule, Expression) and isinstance(rule.tree, ast.Name) else None


def _size_of_a_small_solution(rules: Sequence[Constraint], loose: set[Any], intervals: Intervals, largest: int) -> Any:
    """Return how far the unbounded variables must be searched to be sure of a solution, if any exists.

    If any solution exists, some solution keeps the `loose` variables within the returned bound. The loose variables are
    those with no known bounds within 64 bits. The same holds among the solutions that have a loose variable larger than
    `largest`. The bound is infinite unless fixing the other variables leaves a choice among linear systems. A solvable
    system in n whole numbers has a solution within n + 1 times its largest subdeterminant (Schrijver, Theory of Linear
    and Integer Programming, 17.1), and a determinant is at most the product of its rows' weights (Schinzel, 1978).
    """
    weights, constant = [], largest + 1
    for rule in rules:
        if not loose.isdisjoint(rule.variables):
            rule_weights, rule_constant = _linear_rows(rule, loose, intervals)
            weights += rule_weights
            constant = max(constant, rule_constant + 1)
    if constant == inf or inf in weights:
        return inf
    return (len(loose) + 1) ** 2 * constant * prod(sorted(weights, reverse=True)[: len(loose)]) if loose else 0


def _linear_rows(rule: Constraint, loose: set[Any], intervals: Intervals) -> tuple[list[Any], Any]:
    """Return the sizes of a constraint's coefficients and constants, when it is written as linear inequalities.

    The result is the weight of each row, or inequality, in the unbounded variables `loose`, and the largest constant in
    those rows. A row's *weight* is the sum of its positive or of its negative coefficients, whichever is larger in
    size. Weights of 1 may be left out. The constant is infinite if the constraint is not known to be a choice among
    linear rows.
    """

    def fixed_size(operand: Any) -> Any:
        return 0 if operand in loose else intervals.size(operand)

    if isinstance(rule, LinearComparison):
        terms = [(factor, each) for factor, each in zip(rule.factors, rule.operands) if factor]
        sides = [sum(max(sign * factor, 0) for factor, each in terms if each in loose) for sign in (1, -1)]
        return [max(*sides, 1)], abs(rule.total) + sum(abs(factor) * fixed_size(each) for factor, each in terms)
    if isinstance(rule, Membership):
        return [], max(map(abs, ends_of(rule.values))) if rule.values else 0
    if isinstance(rule, AllDifferent):
        return [], max(map(fixed_size, rule.variables))
    if isinstance(rule, Cumulative):
        amounts = [getattr(each, "name", each) for each in (*rule.durations, *rule.demands, rule.capacity)]
        if loose.isdisjoint(amounts):  # then each row says that one task starts before another ends
            return [], 3 * max(map(fixed_size, [*rule.variables, *amounts]))
    if isinstance(rule, Function):
        size = max(map(fixed_size, [*rule.arguments, rule.result]))
        if rule.name in ("element", "max", "min", "abs"):
            return [2] * (rule.name == "abs"), 2 * size
        if rule.name == "times" and not loose.issuperset(rule.arguments):
            return [size + 1], size * size + size
        if rule.name == "div" and rule.arguments[1] not in loose:
            return [size + 1], size * size + 2 * size
    return [], inf
