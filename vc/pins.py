"""Pins: for some vertices, the one color or the several colors that they may take."""

from __future__ import annotations

from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence
from typing import Any, Union

from vc.graph import Graph

Pin = Union[int, Collection[int]]
Pins = Mapping[Hashable, Pin]


def colors_of(pin: Pin) -> tuple[int, ...]:
    return tuple(pin) if isinstance(pin, Collection) else (pin,)


def as_pin(colors: Iterable[int]) -> Pin:
    rising = tuple(sorted(set(colors)))
    return rising[0] if len(rising) == 1 else rising


def checked(graph: Graph, k: int, pins: Mapping[Hashable, Any], slots: Sequence[str] = ()) -> dict[Hashable, Pin]:
    """The pins with numbers for the names of slots. Raises `ValueError` for one that does not fit."""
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
    return max((max(colors_of(pin)) for pin in pins.values()), default=0)


def up_to(k: int, pins: Pins) -> dict[Hashable, Pin]:
    """Without the colors above k, and without the pins that have no other."""
    kept = {name: [color for color in colors_of(pin) if color <= k] for name, pin in pins.items()}
    return {name: as_pin(colors) for name, colors in kept.items() if colors}


def masks_of(graph: Graph, pins: Pins) -> dict[int, int]:
    return {graph.number[name]: sum(1 << color - 1 for color in colors_of(pin)) for name, pin in pins.items()}


def clashing(graph: Graph, pins: Pins) -> list[int]:
    """Two neighbors that are pinned to one color, if there are any."""
    colors = {graph.number[name]: pin for name, pin in pins.items() if isinstance(pin, int)}
    return next(([u, v] for u in colors for v in graph.neighbors[u] if colors.get(v) == colors[u]), [])


def slot_names(names: Sequence[str], k: int) -> list[str]:
    """A name for each of k colors, if any has one. Those that are missing or empty are made up."""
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
