"""Finding interchangeable values, which can be swapped everywhere without changing the problem."""

from __future__ import annotations

from csp.filtering.state import State


def interchangeable_values(root: State) -> list[int]:
    """Return the sets of values that can be swapped without changing the problem, each as a bit mask.

    The caller must know that no constraint left after the root tells values apart. Two values are then interchangeable
    if every domain at the root has both or neither. So a value that is pinned or forbidden somewhere is in no set.
    """
    if len(set(root.network.values)) != 1:
        return []
    classes = [root.network.values[0].full]
    for mask in set(root.masks()):
        classes = [part for each in classes for part in (each & mask, each & ~mask) if part & (part - 1)]
    return classes
