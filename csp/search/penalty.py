"""The penalties of broken preferences in a state: the g and h with which A* finds the least total penalty."""

from __future__ import annotations

from collections.abc import Iterator

from csp.filtering.state import State
from csp.model.network import Network, Preference
from csp.model.values import Value, is_single


class Penalties:
    """A calculator of the cost of breaking soft constraints (preferences) in a state.

    It finds the penalties that the state has incurred, and the penalties that it must still incur.
    """

    def __init__(self, network: Network) -> None:
        self._values = network.values
        self._preferences = [(each, network.scope(each.constraint)) for each in network.preferences]

    def broken(self, state: State) -> list[Preference]:
        """Return the preferences that the state breaks, among those whose variables are all decided."""
        return [each for each, values, gap in self._nearly_decided(state) if gap is None and _breaks(each, values)]

    def incurred(self, state: State) -> float:
        """Return the total penalty of the preferences that the state has already broken."""
        return sum(each.penalty for each in self.broken(state))

    def unavoidable(self, state: State) -> float:
        """Return a lower bound on the penalty that any solution below the state must still add.

        Each undecided variable must pay at least what its cheapest value costs among the preferences in which it is the
        only undecided variable. No preference is counted twice, so the bound never overestimates.
        """
        costs: dict[int, dict[Value, float]] = {}
        for preference, values, gap in self._nearly_decided(state):
            if gap is not None:
                place, variable = gap
                if variable not in costs:
                    costs[variable] = dict.fromkeys(self._values[variable].decode(state.masks()[variable]), 0)
                for values[place] in costs[variable]:
                    if _breaks(preference, values):
                        costs[variable][values[place]] += preference.penalty
        return sum(min(by_value.values()) for by_value in costs.values())

    def _nearly_decided(self, state: State) -> Iterator[tuple[Preference, list[Value], tuple[int, int] | None]]:
        """Yield each preference that has at most one undecided variable, with a value for each of its variables.

        The third item is the undecided variable's index in the preference and its number, or None if all are decided.
        """
        masks = state.masks()
        for preference, scope in () if state.contradictory else self._preferences:
            gaps = [(place, variable) for place, variable in enumerate(scope) if not is_single(masks[variable])]
            if len(gaps) < 2:
                yield preference, [self._values[each].last(masks[each]) for each in scope], gaps[0] if gaps else None


def _breaks(preference: Preference, values: list[Value]) -> bool:
    return not preference.constraint.allows(values)
