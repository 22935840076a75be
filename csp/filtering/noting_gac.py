"""Noting where each filtering of a search began and ended, so that its constraint checks can be counted."""

from __future__ import annotations

from collections.abc import Iterable

from astar.work import Work
from csp.filtering.fast_gac import FastGAC
from csp.filtering.gac import GAC, Request
from csp.filtering.state import State
from csp.model.network import Network


class NotingGAC(GAC):
    """A GAC that records the state before and after each filtering, for a later replay with plain REVISE*.

    A `FastGAC` does the filtering.
    """

    def __init__(self, network: Network, fast: FastGAC) -> None:
        super().__init__(network, fast.checkpoint)
        self._fast = fast
        #: For each filtering: a copy of the state before it, its first requests, and the state after it.
        self.filterings: list[tuple[State, list[Request], State]] = []

    def prepare(self) -> Work[None]:
        yield from self.index()
        yield from self._fast.prepare()

    def filter(self, state: State, requests: Iterable[Request] | None = None) -> bool:
        assert requests is None  # the strategies whose checks are counted call this only to filter a whole root
        self.filterings.append((_copy_of(state), self.initialize(), state))
        return self._fast.filter(state)

    def rerun(self, state: State, variable: int) -> bool:
        self.filterings.append((_copy_of(state), self.requests_after(variable), state))
        return self._fast.rerun(state, variable)


def _copy_of(state: State) -> State:
    """Return a new state with the same domains as `state`, which can be narrowed without changing `state`."""
    if state.parent is None:
        return State(state.network)
    masks = {variable: state.masks()[variable] for variable in state.changed_since(state.parent)}
    copy = state.parent.child()
    for variable, mask in masks.items():
        copy.narrow(variable, mask, None)
    return copy
