"""What a solution costs, whether by an objective or by preferences. Less is better."""

from __future__ import annotations

from collections.abc import Sequence
from math import inf, isfinite, nextafter

from csp.errors import ModelError, excerpt
from csp.filtering.state import State
from csp.model.constraint import Constraint
from csp.model.expression import Expression
from csp.model.network import Network, Preference
from csp.model.objective import Objective
from csp.model.terms.sums import Sum
from csp.model.terms.tables import Tuples, attempt, tabulate
from csp.model.terms.term import Number, Single, Term, rounding
from csp.model.values import Name, Value, Values


class Cost:
    """`term` is the cost over the variables in `scope`. An objective that is maximized costs its negative."""

    def __init__(self, network: Network) -> None:
        self._network = network
        rules = [each.constraint for each in ([network.objective] if network.objective else network.preferences)]
        self.scope = tuple(sorted({variable for rule in rules for variable in network.scope(rule)}))
        self._places = {network.names[variable]: place for place, variable in enumerate(self.scope)}
        self.term: Term = (
            self._of_objective(network.objective)
            if network.objective
            else Sum(map(self._of_preference, network.preferences))
        )
        self.rounding = rounding(self.term, [network.values[variable].full for variable in self.scope])
        self._ties_by_rounding = self.rounding < 1e-6 * _finest_step(self.term)
        self.least: Number = inf  # of the solutions so far

    def of(self, state: State) -> Number:
        """The cost of a state in which all is decided. It is infinite where the objective has no value."""
        network = self._network
        if network.objective:
            number = attempt(self._signed, *self._values_in(state, network.objective.constraint))
            return inf if number is None else number
        broken = (each for each in network.preferences if not each.constraint.allows(self._values_in(state, each[0])))
        return sum(each.penalty for each in broken)

    def bound(self, state: State) -> Number:
        """No solution below the state costs less."""
        if state.contradictory or not state.undecided:
            return inf if state.contradictory else self.of(state)
        masks = state.masks()
        return self.term.bounds([masks[variable] for variable in self.scope])[0] - self.rounding

    @property
    def ceiling(self) -> Number:
        """The most that `term` is in a better solution. Costs that differ by rounding alone count as equal."""
        if self.term.whole:
            return self.least - 1
        if not self.rounding:
            return nextafter(self.least, -inf) if abs(self.least) < 2**52 else self.least
        return self.least + (-2 if self._ties_by_rounding else 1) * self.rounding

    def _values_in(self, state: State, rule: Constraint) -> list[Value]:
        masks, values = state.masks(), self._network.values
        return [values[variable].last(masks[variable]) for variable in self._network.scope(rule)]

    def _signed(self, *values: Value) -> Number:
        assert self._network.objective
        rule, sign = self._network.objective
        number: Number = rule.holds(*values)
        if not hasattr(number, "__float__") or not (isinstance(number, int) or isfinite(number)):
            raise ModelError(f"the objective must be a finite number, but is {excerpt(number)}")
        return sign * number

    def _layout(self, names: Sequence[Name]) -> tuple[list[int], list[Values]]:
        network = self._network
        return [self._places[name] for name in names], [network.values[network.number[name]] for name in names]

    def _of_objective(self, objective: Objective) -> Term:
        rule, sign = objective
        term: Term | None = rule.as_sum(sign, self._places) if isinstance(rule, Expression) else None
        layout = self._layout(rule.variables)
        return term or tabulate(self._signed, *layout, None) or Tuples(self._signed, *layout, (-inf, inf))

    def _of_preference(self, preference: Preference) -> Term:
        rule, penalty = preference
        term = tabulate(lambda *row: 0 if rule.allows(row) else penalty, *self._layout(rule.variables), (0, penalty))
        assert term
        return term


def _finest_step(term: Term) -> Number:
    """The least difference between two numbers in any of its tables."""
    if isinstance(term, Single):
        levels = term.costs.levels[:1000]
        return min((high - low for low, high in zip(levels, levels[1:])), default=inf)
    if isinstance(term, Tuples):
        return term.outer[1] - term.outer[0] or inf
    return min(map(_finest_step, getattr(term, "parts", ())), default=1 if term.places else inf)
