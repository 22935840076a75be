"""Values that can trade places without changing the problem."""

from __future__ import annotations

from csp.filtering.state import State


def interchangeable_values(root: State) -> list[int]:
    """The classes of such values, as masks, given that no constraint left after the root tells values apart.

    Two values are then alike if every domain at the root has both or neither. So a value that is
    pinned or forbidden somewhere stands alone.
    """
    if len(set(root.network.values)) != 1:
        return []
    classes = [root.network.values[0].full]
    for mask in set(root.masks()):
        classes = [part for each in classes for part in (each & mask, each & ~mask) if part & (part - 1)]
    return classes
