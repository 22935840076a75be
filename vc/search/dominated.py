"""Finds vertices that a search can leave out, because they can always be colored after the others."""

from __future__ import annotations

from collections.abc import Sequence

from astar.work import Work
from csp.model.values import mask_of, size
from vc.search.local.set_walk import members
from vc.task import Task

_MOST_VERTICES = 8000  # a set of bits for each takes quadratic memory


def needless_vertices(task: Task, core: Sequence[int]) -> Work[list[int]]:
    """Return the vertices that a search can leave out, since they can always be colored afterward.

    Only the vertices in `core` are considered. Once the vertices before it in the list are gone, each has fewer than K
    neighbors or is dominated. So in reverse order, each finds a color. A vertex is *dominated* by another vertex that
    has all its neighbors too, and it can take that vertex's color.
    """
    if task.capacity is not None or len(core) > _MOST_VERTICES or not task.k:
        return []
    place = {vertex: i for i, vertex in enumerate(core)}
    rows = []
    for vertex in core:
        rows.append(mask_of((place[other] for other in task.graph.neighbors[vertex] if other in place), len(core)))
        yield
    free = (1 << len(core)) - 1 - sum(1 << place[vertex] for vertex in task.pinned_vertices())
    left = (1 << len(core)) - 1
    removed: list[int] = []
    before = -1
    while len(removed) > before:
        before = len(removed)
        for i in members(left & free):
            dominating = left ^ 1 << i
            for other in members(rows[i] & left):
                dominating &= rows[other]
                if not dominating:
                    break
            if dominating or size(rows[i] & left) < task.k:
                left ^= 1 << i
                removed.append(core[i])
            yield
    return removed
