"""A priority queue that picks the variable to branch on, without scanning all variables at each node.

The time that it takes grows with the changes between two states, and not with the size of a state.
"""

from __future__ import annotations

from heapq import heapify, heappop, heappush, heapreplace
from math import inf

from csp.filtering.state import State, route
from csp.model.values import size


class VariableHeap:
    """A priority queue that tells which undecided variable to branch on next.

    The least `rank + domain size / weight` goes first. The strategy sets each rank, and failures add to the weights.

    The heap is lazy. Each undecided variable has one valid, or *live*, entry, whose key is no more than its true key,
    and an entry is put right only when it comes to the top.
    """

    def __init__(self, root: State, ranks: list[float], weights: list[float]) -> None:
        self._ranks, self._weights = ranks, weights
        self._live = [0.0] * len(ranks)  # the key of each variable's live entry
        self._at = root
        self._rebuild(root.masks())

    def for_new_root(self, root: State) -> VariableHeap:
        """Return a new heap for another root state, with the same ranks and the weights learned so far."""
        return VariableHeap(root, self._ranks, self._weights)

    def add_weight(self, variable: int, amount: float) -> None:
        """Increase a variable's weight by `amount`, so that the search branches on the variable earlier."""
        self._weights[variable] += amount
        self._live[variable] = key = self._ranks[variable]
        heappush(self._heap, (key, variable))

    def first(self, state: State) -> int:
        """Bring the heap up to date with the state, and return the number of the variable to branch on."""
        masks, ranks, weights, live, heap = state.masks(), self._ranks, self._weights, self._live, self._heap
        undone, redone = route(self._at, state)
        self._at = state
        for step in undone:
            for variable, _, _, _ in step.changes:
                if live[variable] == inf and (mask := masks[variable]) & (mask - 1):
                    live[variable] = key = ranks[variable] + size(mask) / weights[variable]
                    heappush(heap, (key, variable))
        for step in redone:
            for variable, mask, _, _ in step.changes:
                if (left := size(mask)) > 1 and (key := ranks[variable] + left / weights[variable]) < live[variable]:
                    live[variable] = key
                    heappush(heap, (key, variable))
        if len(heap) > 4 * len(live) + 100:
            heap = self._rebuild(masks)
        while True:
            key, variable = heap[0]
            if key != live[variable]:
                heappop(heap)
            elif (left := size(masks[variable])) < 2:
                heappop(heap)
                live[variable] = inf
            elif (true_key := ranks[variable] + left / weights[variable]) > key:
                heapreplace(heap, (true_key, variable))
                live[variable] = true_key
            else:
                return variable

    def _rebuild(self, masks: list[int]) -> list[tuple[float, int]]:
        everything = zip(self._ranks, map(size, masks), self._weights)
        self._live[:] = [rank + left / weight if left > 1 else inf for rank, left, weight in everything]
        self._heap = [(key, variable) for variable, key in enumerate(self._live) if key < inf]
        heapify(self._heap)
        return self._heap
