"""GAC that can be watched one REVISE* at a time, even on a constraint with very many tuples of values."""

from __future__ import annotations

from math import prod

from csp.filtering.fast_gac import FastGAC
from csp.filtering.gac import GAC
from csp.filtering.state import State
from csp.model.network import Network
from csp.model.values import Value

_MOST_TUPLES = 3000


class QuickRevise(GAC):
    """A GAC whose REVISE* uses the constraint's own fast filter when there are too many tuples to try."""

    def __init__(self, network: Network) -> None:
        super().__init__(network)
        self._filters: dict[int, FastGAC] = {}

    def revise(self, state: State, variable: int, number: int) -> list[Value]:
        scope = self.network.scopes[number]
        if prod(map(state.size, scope)) <= _MOST_TUPLES:
            return super().revise(state, variable, number)
        if number not in self._filters:
            alone = self.network.copy()
            alone.constraints, alone.scopes = [alone.constraints[number]], [scope]
            self._filters[number] = FastGAC(alone, patience=_MOST_TUPLES)
        trial = state.child()
        kept = trial.masks()[variable] if self._filters[number].filter(trial) else 0
        if lost := state.masks()[variable] ^ kept:
            state.narrow(variable, kept, scope)
        return self.network.values[variable].decode(lost)
