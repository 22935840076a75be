"""The pictures that a notebook shows for a network and for a solution."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from csp.drawing.views.choice import view_for
from csp.drawing.views.easel import Easel
from csp.drawing.views.network import MOST_VARIABLES, NetworkView
from csp.filtering.state import State
from csp.learning.states import ListedState
from csp.model.network import Network
from csp.model.values import Name, Value

# Up to these sizes, a view is chosen and drawn in a moment.
_LARGEST_NETWORK = 1_000  # variables
_MOST_CONSTRAINTS = 5_000
_SIZE = (640, 400)  # pixels; a picture must leave room for the text around it


def network_svg(network: Network) -> str | None:
    """Return the SVG of a network with its full domains, or None if it is empty or too large to be drawn whole."""
    return _svg(network, None)


def solution_svg(network: Network, assignment: Mapping[Name, Value]) -> str | None:
    """Return the SVG of a solution, or None if the network is too large or has a variable that is unassigned."""
    if any(name not in assignment for name in network.names):
        return None
    return _svg(network, _Solved(network, assignment))


def _svg(network: Network, state: State | None) -> str | None:
    if not 0 < len(network.names) <= _LARGEST_NETWORK or len(network.constraints) > _MOST_CONSTRAINTS:
        return None
    kind = view_for(network)
    if kind is NetworkView and len(network.names) > MOST_VARIABLES:
        return None
    easel = Easel(*_SIZE)
    kind(easel, network).show(state, None)
    return easel.picture().svg()


class _Solved(ListedState):
    """A state in which each variable has just its value in a solution."""

    def __init__(self, network: Network, assignment: Mapping[Name, Value]) -> None:
        super().__init__(network)
        self._assignment = assignment

    def left(self, variable: int) -> Sequence[Value]:
        return (self._assignment[self.network.names[variable]],)
