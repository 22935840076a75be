"""Local search for a large clique: add a vertex if one fits, and else swap in one that misses a single member."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator, Sequence
from random import Random

from csp.model.values import mask_of
from vc.graph import Graph

_BARRED = 7  # the last members that left may not come back at once
_STEPS_BETWEEN_KICKS = 100  # without a gain; then a vertex is forced in, and those that it does not join leave
_MOST_VERTICES = 8000  # a set of bits for each takes quadratic memory


def walk_among_cliques(graph: Graph, among: Sequence[int], random: Random) -> Iterator[tuple[int, list[int] | None]]:
    """Without end. It yields the effort of each step, with the clique if that is its largest so far."""
    if not 0 < len(among) <= _MOST_VERTICES:
        return
    place = {vertex: i for i, vertex in enumerate(among)}
    everyone = (1 << len(among)) - 1
    misses = []  # for each vertex, those that it is not joined to, with itself
    for vertex in among:
        joined = [place[other] for other in graph.neighbors[vertex] if other in place]
        misses.append(everyone ^ mask_of(joined, len(among)))
        yield 2 + len(joined) // 6, None
    clique: list[int] = []
    left_lately: deque[int] = deque(maxlen=_BARRED)
    largest = stale = 0
    while True:
        miss_one = miss_two = 0
        for member in clique:
            miss_two |= miss_one & misses[member]
            miss_one |= misses[member]
        barred = sum(1 << vertex for vertex in {*clique, *left_lately})
        choices = everyone & ~miss_one or everyone & ~miss_two & ~barred
        if not choices or stale > _STEPS_BETWEEN_KICKS:
            choices, stale = everyone, 0
        start = random.randrange(len(among))
        chosen = (choices & ((2 << start) - 1) or choices).bit_length() - 1
        leaving = [member for member in clique if misses[chosen] >> member & 1]
        left_lately += leaving
        clique = [member for member in clique if member not in leaving] + [chosen]
        stale = stale + 1 if leaving else stale
        is_record = len(clique) > largest
        if is_record:
            largest, stale = len(clique), 0
        yield 5 + len(clique) // 2, [among[member] for member in clique] if is_record else None
