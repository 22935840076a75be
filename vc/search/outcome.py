"""From a search's last state to the record that a result keeps of it, and back."""

from __future__ import annotations

from csp import Network, State
from vc.graph import Graph
from vc.result import Outcome


def outcome_of(state: State) -> Outcome:
    """Return the domains and the assumptions of a state."""
    masks = state.masks()[:]
    assumed = list(filter(state.is_assumed, range(len(masks))))
    if state.assumed:
        assumed.sort(key=state.assumed.variable.__eq__)
    return Outcome(len(state.network.values[0].items) if masks else 0, masks, assumed)


def state_of(outcome: Outcome, graph: Graph) -> State:
    """Return a state with these domains and assumptions."""
    network = Network()
    network.add_variables(graph.names, range(1, outcome.k + 1))
    state, assumed = State(network), set(outcome.assumed)
    for vertex, mask in enumerate(outcome.masks):
        if vertex not in assumed and mask != state.masks()[vertex]:
            state.narrow(vertex, mask, ())
    for vertex in outcome.assumed:
        state = state.assume(vertex, outcome.masks[vertex])
    return state
