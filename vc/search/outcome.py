"""Converts a search's last state to the `Outcome` record that a result keeps, and back to a state."""

from __future__ import annotations

from csp import Network, State
from vc.graph import Graph
from vc.result import Outcome


def outcome_of(state: State) -> Outcome:
    """Return an `Outcome`, the record of a search state's domains and of which vertices were assumed."""
    masks = state.masks()[:]
    assumed = list(filter(state.is_assumed, range(len(masks))))
    if state.assumed:
        assumed.sort(key=state.assumed.variable.__eq__)
    return Outcome(len(state.network.values[0].items) if masks else 0, masks, assumed)


def state_of(outcome: Outcome, graph: Graph) -> State:
    """Return a search state for the graph, rebuilt from the domains and the assumptions in an `Outcome`."""
    network = Network()
    network.add_variables(graph.names, range(1, outcome.k + 1))
    state, assumed = State(network), set(outcome.assumed)
    for vertex, mask in enumerate(outcome.masks):
        if vertex not in assumed and mask != state.masks()[vertex]:
            state.narrow(vertex, mask, ())
    for vertex in outcome.assumed:
        state = state.assume(vertex, outcome.masks[vertex])
    return state
