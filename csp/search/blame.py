"""Tracing a failure back to the assumptions that caused it, for backjumping and for learning nogoods."""

from __future__ import annotations

from collections.abc import Iterable

from csp.filtering.state import State


def blame(state: State, variables: Iterable[int], nearest: bool = False) -> dict[int, int]:
    """Return the assumptions that caused the given variables' domains to shrink.

    The result maps each assumed variable to its value, given as that value's bit in the domain's bit mask.

    Under those assumptions alone, the domains would be at least as narrow. Each domain change records only the
    variables that caused it. This function follows those back, from variable to variable, until each path ends at an
    assumption or at the root.

    With `nearest`, a path also ends at a value that the parent state had deduced. Many sets of assumptions lead to the
    same few values, so those values are what is worth remembering.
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
    """Erase the recorded causes of the domain changes in the root state.

    Those changes depend on no assumption, so `blame` need not follow them.
    """
    working = root.visit()
    for variable, *_ in root.changes:
        working.latest[variable] = (variable, working.masks[variable], (), None)
