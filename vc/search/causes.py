"""Finds simple reasons why a task has no coloring, which can be seen without a search."""

from __future__ import annotations

from collections import Counter

from vc.edges import fewest_for_edges
from vc.graph import counted
from vc.pins import clashing
from vc.task import Task


def plain_cause(task: Task) -> str | None:
    """Return a sentence on why the task has no coloring, or None if no reason shows without a search.

    The reasons are neighbors pinned to one color, too few colors for an edge coloring, and too small a capacity.
    """
    graph, k, pins, capacity = task.graph, task.k, task.pins, task.capacity
    if pair := [graph.names[vertex] for vertex in clashing(graph, pins)]:
        return f"{pair[0]} and {pair[1]} are neighbors, and both are pinned to color {pins[pair[0]]}."
    if graph.base and k and (needed := fewest_for_edges(graph.base))[0] > k:
        return needed[1]
    if capacity is None or not graph.names:
        return None
    sizes = graph.all_sizes()
    one = "exam" if graph.students else "vertex"
    many = "seats" if graph.students else "places"
    if (largest := max(sizes)) > capacity:
        name = graph.names[sizes.index(largest)]
        return f"The {one} {name} alone needs {largest:,} {many}, and the capacity is {capacity:,}."
    if k and sum(sizes) > k * capacity:
        colors = counted(k, "slot" if graph.students else "color")
        return f"{sum(sizes):,} {many} are needed in all, and {colors} of {capacity:,} give only {k * capacity:,}."
    loads: Counter[int] = Counter()
    for name, pin in pins.items():
        if isinstance(pin, int):
            loads[pin] += sizes[graph.number[name]]
    for color, load in loads.most_common(1):
        if load > capacity:
            return f"The pins to color {color} need {load:,} {many}, and the capacity is {capacity:,}."
    return None
