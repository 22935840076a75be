"""Pins, each of which restricts a vertex to one color or to a choice of several colors."""

from __future__ import annotations

from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence
from typing import Any, Union

from vc.graph import Graph

Pin = Union[int, Collection[int]]
Pins = Mapping[Hashable, Pin]


def colors_of(pin: Pin) -> tuple[int, ...]:
    """Return the colors that a pinned (precolored) vertex may take, always as a tuple."""
    return tuple(pin) if isinstance(pin, Collection) else (pin,)


def as_pin(colors: Iterable[int]) -> Pin:
    """Return a vertex's allowed colors in their standard form: an int for one color, or else a sorted tuple."""
    rising = tuple(sorted(set(colors)))
    return rising[0] if len(rising) == 1 else rising


def checked(graph: Graph, k: int, pins: Mapping[Hashable, Any], slots: Sequence[str] = ()) -> dict[Hashable, Pin]:
    """Check the colors to which the user has pinned vertices, and return them as color numbers.

    Each name of a slot is replaced by its color number. Raises `ValueError` for a pin whose vertex is not in the graph,
    or whose color is not from 1 to k.
    """
    numbers: dict[Any, int] = {slot: color for color, slot in enumerate(slots, 1)}
    found = {}
    for name, pin in pins.items():
        if name not in graph.number:
            raise ValueError(f"cannot pin {name!r}: the graph has no such vertex")
        given: Sequence[Any] = [pin] if isinstance(pin, str) else colors_of(pin)
        colors = [numbers.get(color, color) for color in given]
        for color in colors or [pin]:
            if color not in range(1, k + 1):
                raise ValueError(f"cannot pin {name!r} to color {color!r}: the colors are 1 to {k}")
        found[name] = as_pin(map(int, colors))
    return found


def highest(pins: Pins) -> int:
    """Return the highest color that any pinned vertex may take, or 0 if no vertex is pinned."""
    return max((max(colors_of(pin)) for pin in pins.values()), default=0)


def up_to(k: int, pins: Pins) -> dict[Hashable, Pin]:
    """Return the allowed colors of the pinned vertices, leaving out all colors above k.

    A vertex that has no color left is dropped from the result.
    """
    kept = {name: [color for color in colors_of(pin) if color <= k] for name, pin in pins.items()}
    return {name: as_pin(colors) for name, colors in kept.items() if colors}


def masks_of(graph: Graph, pins: Pins) -> dict[int, int]:
    """Return the allowed colors of each pinned vertex as a bit mask.

    The keys are vertex numbers, and bit c - 1 stands for color c.
    """
    return {graph.number[name]: sum(1 << color - 1 for color in colors_of(pin)) for name, pin in pins.items()}


def clashing(graph: Graph, pins: Pins) -> list[int]:
    """Return two neighboring vertices that are pinned to the same single color, or [] if no two are."""
    colors = {graph.number[name]: pin for name, pin in pins.items() if isinstance(pin, int)}
    return next(([u, v] for u in colors for v in graph.neighbors[u] if colors.get(v) == colors[u]), [])


def slot_names(names: Sequence[str], k: int) -> list[str]:
    """Return a name for each of the k colors, making up a name such as "Slot 3" for a color that has none.

    If `names` gives no color a name, the list is empty.
    """
    if not any(names):
        return []
    whole = [*names[:k], *[""] * (k - len(names))]
    taken = set(names)
    for place, name in enumerate(whole):
        if not name:
            name = f"Slot {place + 1}"
            while name in taken:
                name += "'"
            whole[place] = name
    return whole
