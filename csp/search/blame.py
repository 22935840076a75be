"""Which assumptions are to blame for the domains that some variables have."""

from __future__ import annotations

from collections.abc import Iterable

from csp.filtering.state import State


def blame(state: State, variables: Iterable[int], nearest: bool = False) -> dict[int, int]:
    """Assumptions, as variable → mask, under which alone these domains would be at least as narrow.

    Each change records only the variables that caused it. This follows those back, from variable to variable,
    until each path ends at an assumption or at the root.
    With `nearest`, a path also ends at a value that the parent had deduced. Many sets of assumptions lead to
    the same few values, so those are what is worth remembering.
    """
    latest = state.visit().latest
    fresh = {variable for variable, _, _, _ in state.changes} if nearest else ()
    assumptions = {}
    waiting = list(variables)
    seen = set(waiting)
    for variable in waiting:
        _, mask, cause, previous = latest[variable]
        if nearest and cause and not mask & (mask - 1) and variable not in fresh:
            cause = None
        while cause:
            for other in cause:
                if other not in seen:
                    seen.add(other)
                    waiting.append(other)
            _, mask, cause, previous = previous
        if cause is None:
            assumptions[variable] = mask
    return assumptions


def settle(root: State) -> None:
    """Drop the causes of the root's changes. They depend on no assumption, so `blame` need not follow them."""
    working = root.visit()
    for variable, *_ in root.changes:
        working.latest[variable] = (variable, working.masks[variable], (), None)
