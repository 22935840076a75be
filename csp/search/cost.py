"""What a solution costs, whether by an objective or by preferences. Less is better."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property
from math import inf, nextafter

from csp.errors import ModelError, excerpt
from csp.filtering.constraints.expression import as_number
from csp.filtering.state import State
from csp.filtering.terms.building import as_sum
from csp.filtering.terms.tables import Tuples, tabulate
from csp.filtering.terms.term import Number, Term
from csp.model.arithmetic import Combination, NotArithmetic, exact, total
from csp.model.constraint import Constraint, attempt
from csp.model.expression import Expression
from csp.model.network import Network, Preference
from csp.model.objective import Objective
from csp.model.values import Name, Value, Values


class Cost:
    """The cost function of a network, given by its objective or by its preferences. Less is better.

    The cost depends on the variables in `scope`. An objective that is maximized costs its negative.
    """

    def __init__(self, network: Network) -> None:
        self._network = network
        rules = [each.constraint for each in ([network.objective] if network.objective else network.preferences)]
        self.scope = tuple(sorted({variable for rule in rules for variable in network.scope(rule)}))
        self._places = {network.names[variable]: place for place, variable in enumerate(self.scope)}
        self.least: Number = inf  # the lowest cost of the solutions so far

    def of(self, state: State) -> Number:
        """Return the cost of a state whose variables are all decided, or infinity if the objective is undefined."""
        cost = attempt(self._of_values, *(state.left(variable)[0] for variable in self.scope))
        return inf if cost is None else cost

    def tighten_to_beat(self, cost: Number) -> bool:
        """Record `cost` as the cost that later solutions must beat, and return whether it is a new lowest.

        A cost that is no lower than the least so far changes nothing.
        """
        is_tighter: bool = cost < self.least
        if is_tighter:
            self.least = cost
        return is_tighter

    def bound(self, state: State) -> Number:
        """Return a lower bound on the cost of every solution that can be reached from the state."""
        if state.contradictory or not state.undecided:
            return inf if state.contradictory else self.of(state)
        masks = state.masks()
        term, scale, margin = self._as_term
        lowest = term.bounds([masks[variable] for variable in self.scope])[0] - margin
        if scale == 1 or abs(lowest) == inf:
            return lowest
        nearest = lowest / scale
        return nearest if nearest <= Fraction(lowest, scale) else nextafter(nearest, -inf)

    @cached_property
    def _as_term(self) -> tuple[Term, int, Number]:
        """The cost as an integer expression whose bounds can be computed.

        The expression is a term, and comes with a scale and a rounding margin. The term equals the cost times the
        scale, give or take the margin.
        """
        objective = self._network.objective
        try:
            number = self._of_objective(objective) if objective else self._of_preferences()
        except NotArithmetic:
            return Tuples(self._exactly, *self._layout(list(self._places)), (-inf, inf)), 1, 0
        return as_sum(number), number.scale, number.margin()

    def _of_values(self, *values: Value) -> Number:
        """Return the cost of giving these values to the variables in `scope`."""

        def own(rule: Constraint) -> list[Value]:
            return [values[self._places[name]] for name in rule.variables]

        if objective := self._network.objective:
            return self._signed(*own(objective.constraint))
        return sum(penalty for rule, penalty in self._network.preferences if not rule.allows(own(rule)))

    def _exactly(self, *values: Value) -> Number:
        return exact(self._of_values(*values))

    def _signed(self, *values: Value) -> Number:
        """Return the objective for these values of its variables, negated if the objective is maximized."""
        assert self._network.objective
        rule, sign = self._network.objective
        number: Number = rule.holds(*values)
        try:
            exact(number)
        except NotArithmetic:
            raise ModelError(f"the objective must be a finite number, but is {excerpt(number)}") from None
        return sign * number

    def _layout(self, names: Sequence[Name]) -> tuple[list[int], list[Values]]:
        """Return two lists for the named variables: their positions among the cost's variables, and their domains.

        The positions are indexes in `scope`, and the domains are the full domains.
        """
        network = self._network
        return [self._places[name] for name in names], [network.values[network.number[name]] for name in names]

    def _of_objective(self, objective: Objective) -> Combination[Term]:
        rule, sign = objective
        if isinstance(rule, Expression) and (number := as_number(rule, self._places)):
            return number if sign > 0 else number.negated()
        return tabulate(self._signed, *self._layout(rule.variables))

    def _of_preferences(self) -> Combination[Term]:
        return total(list(map(self._of_preference, self._network.preferences)))

    def _of_preference(self, preference: Preference) -> Combination[Term]:
        rule, penalty = preference
        return tabulate(lambda *row: 0 if rule.allows(row) else penalty, *self._layout(rule.variables), [0, penalty])
