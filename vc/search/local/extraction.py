"""Colors a large dense graph by taking out one large independent set after another, a color for each.

Tabu search alone gives each color about equally many vertices. The first sets taken here are much larger than that,
which leaves fewer vertices for the other colors.
"""

from __future__ import annotations

from collections.abc import Generator, Sequence
from itertools import chain
from random import Random

from csp.model.values import mask_of, size
from vc.search.local.partial import NONE, Effort, Partial
from vc.search.local.repair import Repair
from vc.search.local.set_walk import MOVES_AT_A_TIME, SetWalk, members

_FEWEST_VERTICES = 300  # a smaller graph is colored as well by tabu search alone
_LEAST_DENSITY = 0.05  # the share of all pairs that are edges; a sparser graph is left to tabu search too
_REST = 250  # vertices in the last sets, which tabu search colors again

# The *patience* is the effort that is spent on looking for one independent set.
_FIRST_PATIENCE = 2500  # in the first round, which only shows whether the method suits the graph
_GROWTH = 3  # the factor by which the patience grows from one round to the next
_MOST_PATIENCE = 250_000
_FOR_THE_FIRST_SET = 4  # times the patience, since the later walks try to match its size
_FOR_A_SMALLER_SET = 5  # times the patience, before a set smaller than the last is accepted
_FOR_THE_REST = 0.1  # times the patience, since those sets are only a start for tabu search
_ENOUGH_SETS = 300  # sets of one size to choose among; a walk that meets this many will hardly find a larger set
_RECOLORING = 25  # times the patience, for each color that tabu search tries to save


def is_worth_extracting(neighbors: Sequence[Sequence[int]]) -> bool:
    """Return whether a graph is so large and dense that taking out independent sets may beat tabu search."""
    count = len(neighbors)
    return count >= _FEWEST_VERTICES and sum(map(len, neighbors)) >= _LEAST_DENSITY * count * count


class Extraction:
    """A method that colors a graph by taking out one large independent set for each color.

    Each round colors the whole graph of a `Partial` afresh, and looks longer for each set than the round before. The
    method obeys the pins, but not the number of colors, and it leaves the `Partial` as it is.
    """

    def __init__(self, partial: Partial, random: Random) -> None:
        self._partial = partial
        self._random = random
        self._rows: list[int] = []  # the mask of each vertex's neighbors
        self._patience = _FIRST_PATIENCE
        #: The color of each vertex, from the last round. It is NONE where no color that a pin allows was free.
        self.colors: list[int] = []

    def round(self) -> Effort:
        """Color the whole graph once, one independent set at a time, and store the coloring in `colors`.

        The effort spent is yielded on the way.
        """
        neighbors = self._partial.neighbors
        for own in () if self._rows else neighbors:
            self._rows.append(mask_of(own, len(neighbors)))
            yield 2 + len(own) // 16
        classes = yield from self._take_out_sets()
        colors = [NONE] * len(neighbors)
        for color, taken in enumerate(classes):
            for vertex in members(taken):
                colors[vertex] = color
        yield from self._recolor_the_rest(colors)
        self.colors = colors
        self._patience = min(self._patience * _GROWTH, _MOST_PATIENCE)

    def _take_out_sets(self) -> Generator[int, None, list[int]]:
        """Choose an independent set for one color after another, and return each set as a bit mask of vertices."""
        rows, allowed = self._rows, self._partial.allowed
        walk = SetWalk(rows, self._random)
        left = (1 << len(rows)) - 1
        classes: list[int] = []
        found: set[int] = set()  # what one walk finds often serves the next colors too
        while left:
            color = len(classes)
            taken = 0
            free = left
            for vertex, mask in allowed.items():
                if mask >> color == 1 and free >> vertex & 1:  # this is the last color that its pin allows
                    taken |= 1 << vertex
                    free &= ~(rows[vertex] | 1 << vertex)
                elif not mask >> color & 1:
                    free &= ~(1 << vertex)
                if mask >> color <= 1:
                    left &= ~(1 << vertex)
            if free:
                found = {each for each in found if each & free == each}
                patience = self._patience * (1 if size(left) > _REST else _FOR_THE_REST)
                if not classes:
                    patience *= _FOR_THE_FIRST_SET
                found = yield from self._largest_sets(walk, free, found, size(classes[-1]) if classes else 0, patience)
                taken |= self._with_most_edges(found, left)
            classes.append(taken)
            left &= ~taken
            yield 1 + len(allowed) + sum(map(size, found)) // 4
        return classes

    def _largest_sets(
        self, walk: SetWalk, free: int, known: set[int], wanted: int, patience: float
    ) -> Generator[int, None, set[int]]:
        """Return the largest independent sets that are already known or that a local search finds.

        `known` has the sets found before, and the search looks among the `free` vertices. Sets are bit masks. The
        search goes on for longer while its sets have fewer than `wanted` vertices.
        """
        record = max(map(size, known), default=0)
        spent = 0
        for effort, largest, sets in walk.among(free):
            self._partial.statistics.moves += MOVES_AT_A_TIME
            yield effort
            spent += effort
            if largest > record:
                record = largest
                known = set()
            if largest == record:
                known.update(sets)
            if len(known) > _ENOUGH_SETS or spent > patience * (1 if record >= wanted else _FOR_A_SMALLER_SET):
                break
        return known

    def _with_most_edges(self, sets: set[int], left: int) -> int:
        """Return the independent set that has the most edges to the remaining vertices.

        The sets and the remaining vertices, `left`, are all bit masks. Taking out that set leaves the sparsest graph
        behind.
        """
        listed = {each: list(members(each)) for each in sorted(sets)}
        degrees = {vertex: size(self._rows[vertex] & left) for vertex in set(chain.from_iterable(listed.values()))}
        return max(listed, key=lambda each: sum(map(degrees.__getitem__, listed[each])))

    def _recolor_the_rest(self, colors: list[int]) -> Effort:
        """Use tabu search to recolor the vertices of the last few colors with fewer colors, changing `colors`."""
        whole = self._partial
        if NONE in colors:
            return
        first = min(sorted(colors)[-_REST:])
        vertices = [vertex for vertex, color in enumerate(colors) if color >= first]
        number = {vertex: i for i, vertex in enumerate(vertices)}
        rest = Partial(self._random, whole.statistics)
        for vertex in vertices:
            rest.neighbors.append([number[other] for other in whole.neighbors[vertex] if other in number])
            yield 1 + len(whole.neighbors[vertex]) // 30
        rest.allowed = {number[vertex]: mask >> first for vertex, mask in whole.allowed.items() if vertex in number}
        rest.colors = [colors[vertex] - first for vertex in vertices]
        rest.k = max(rest.colors) + 1
        fewest = max([1, *((mask & -mask).bit_length() for mask in rest.allowed.values())])  # colors that the pins need
        repair = Repair(rest)
        yield from repair.build()
        while rest.k > fewest:
            rest.limit_to(rest.k - 1)
            budget = _RECOLORING * self._patience
            for effort in repair.insist():
                yield effort
                budget -= effort
                if budget < 0 and rest.uncolored:
                    return
            for vertex, color in zip(vertices, rest.colors):
                colors[vertex] = first + color
