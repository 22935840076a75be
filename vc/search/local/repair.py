"""Local search for dense graphs, which gives a vertex a color and uncolors the neighbors that clash.

It starts from a coloring by the method "recursive largest first". The vertices of a color (a *class*) and the neighbors
of a vertex are each the bits of one big integer, so counting clashes takes one `&` and a bit count.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice
from math import inf

from csp.model.values import mask_of, size
from vc.search.local.partial import NONE, Effort, Partial
from vc.search.local.set_walk import members

_SLICE = 3000  # effort between two yields
_GLANCE = 300  # the most candidates that are compared when the next vertex for a color is chosen
_TABU = 128  # added to a move's count of clashes while the move is forbidden
#: The methods that take turns. A number stands for tabu search, and is up to how many extra moves an undoing stays
#: forbidden: random graphs want few, and graphs with a planted coloring many. None stands for the weighted search.
_REPAIRS = (0, 25, None)


class Repair:
    """A local search that completes a partial coloring.

    Each move colors a vertex, and uncolors the neighbors that have the same color.
    """

    def __init__(self, partial: Partial) -> None:
        self._partial, self._count = partial, len(partial.neighbors)
        self._rows: list[int] = []
        self._classes: list[int] = []
        self._price = 0.06 + self._count / 12_000  # the effort of one `&` and one bit count
        self._wide_rows: list[int] = []  # each vertex's neighbors, as an integer with a byte for each vertex
        self._winner = self._fewest = 0

    def build(self) -> Effort:
        """Build the tables of neighbors, and make a first coloring by the method "recursive largest first".

        That method fills one color at a time, and prefers vertices whose neighbors are already barred from the color.
        Its coloring replaces the present one only if it leaves fewer vertices uncolored.
        """
        partial, rows = self._partial, self._rows
        for neighbors in partial.neighbors:
            rows.append(mask_of(neighbors, self._count))
            wide = bytearray(self._count)
            for other in neighbors:
                wide[other] = 1
            self._wide_rows.append(int.from_bytes(wide, "little"))
            yield 2 + len(neighbors) // 8 + self._count // 400
        colors, left = [NONE] * self._count, (1 << self._count) - 1
        for color in range(partial.k):
            free = left & ~sum(1 << vertex for vertex, mask in partial.allowed.items() if not mask >> color & 1)
            due = [vertex for vertex, mask in partial.allowed.items() if mask == 1 << color]
            barred = 0
            while free:
                candidates = [due.pop()] if due else list(islice(members(free), _GLANCE))
                wanted = barred or left
                vertex = max(candidates, key=lambda each: size(rows[each] & wanted))
                if free >> vertex & 1:
                    colors[vertex], left, barred = color, left ^ 1 << vertex, barred | rows[vertex] & free
                    free &= ~(rows[vertex] | 1 << vertex)
                yield int(len(candidates) * (0.3 + 2 * self._price))
        partial.statistics.moves += self._count - size(left)
        if size(left) < len(partial.uncolored):
            partial.colors, partial.uncolored = colors, list(members(left))

    def insist(self) -> Effort:
        """Search until every vertex has a color, yielding the amount of work done on the way.

        Two tabu searches and a weighted search take turns, since none of them wins on every graph. The one that has
        left the fewest vertices uncolored gets the longest turns.
        """
        partial, stint = self._partial, 60_000.0 + 50 * self._count
        weights = [1] * self._count
        places = [(partial.colors[:], partial.uncolored[:]) for _ in _REPAIRS]
        turn, nearest = self._winner, [inf] * len(_REPAIRS)  # each method's fewest uncolored vertices so far
        while partial.uncolored:
            tenure, share = _REPAIRS[turn], 1 if nearest[turn] in (min(nearest), inf) else 0.15
            leader = places[nearest.index(min(nearest))]
            if 2 * len(leader[1]) < len(places[turn][1]):  # another repair may well finish what the leader has begun
                places[turn] = (leader[0][:], leader[1][:])
            partial.colors, partial.uncolored = places[turn]
            self._classes, self._fewest = [0] * partial.k, self._count
            for vertex, color in enumerate(partial.colors):
                if color != NONE:
                    self._classes[color] |= 1 << vertex
            left, spent = stint * share, self._count / 4
            for cost in self._weighted(weights) if tenure is None else self._tabu(tenure):
                if (spent := spent + cost) > _SLICE:
                    nearest[turn] = min(nearest[turn], self._fewest)
                    yield int(spent)
                    left, spent = left - spent, 0
                    if left < 0:
                        break
            self._winner = self._winner if partial.uncolored else turn
            turn, stint = (turn + 1) % len(_REPAIRS), stint * 1.05
            yield int(spent)

    def _move(self, vertex: int, color: int) -> list[int]:
        """Give the vertex the color, uncolor its neighbors that have that color, and return those neighbors."""
        partial, clashes = self._partial, self._rows[vertex] & self._classes[color]
        self._classes[color] ^= clashes | 1 << vertex
        evicted = list(members(clashes))
        for other in evicted:
            partial.colors[other] = NONE
        partial.colors[vertex] = color
        partial.uncolored.remove(vertex)
        partial.uncolored += evicted
        partial.statistics.moves += 1
        if not evicted:
            self._fewest = min(self._fewest, len(partial.uncolored))
        return evicted

    def _tabu(self, tenure: int) -> Iterator[float]:
        """Run tabu search until every vertex has a color, and yield the amount of work done in each move.

        The method is known as PartialCol. Each move colors a vertex so as to uncolor the fewest neighbors, and those
        may not take the color straight back (Blöchliger and Zufferey, 2008). `tenure` makes that ban last longer.

        A byte counts the neighbors that a vertex has in a class, and is 128 more while that move is tabu. The bytes of
        a class are one integer, so one addition updates them all, and `find` looks for the best move. A count that
        overflows can only make a move seem better or worse than it is.
        """
        partial, wide, count, k = self._partial, self._wide_rows, self._count, self._partial.k
        uncolored, random, columns = partial.uncolored, partial.random.random, [0] * k
        for vertex, color in enumerate(partial.colors):
            if color != NONE:
                columns[color] += wide[vertex]
            yield count / 3000
        for vertex in partial.allowed:
            for color in set(range(k)).difference(partial.choices(vertex)):
                columns[color] += _TABU << 8 * vertex
        table = bytearray(k * (count + 2))
        for color, column in enumerate(columns):
            table[color::k] = column.to_bytes(count + 2, "little")
        whole = memoryview(table)
        lines = [whole[k * vertex : k * vertex + k] for vertex in range(count)]
        ending: dict[int, list[tuple[int, int]]] = {}  # by move number, the (vertex, color) pairs whose ban ends
        moves = 0
        while uncolored:
            moves += 1
            for vertex, color in ending.pop(moves, ()):
                columns[color] -= _TABU << 8 * vertex
                table[k * vertex + color] ^= _TABU
            options = b"".join(map(lines.__getitem__, uncolored))
            least = 0 if 0 in options else 1 if 1 in options else 2 if 2 in options else min(options)
            place = options.find(least, int(random() * len(options)))
            i, color = divmod(place if place >= 0 else options.find(least), k)
            vertex = uncolored[i]
            if partial.allowed.get(vertex, -1) >> color & 1:
                column = columns[color] + wide[vertex]
                for other in self._move(vertex, color):
                    column += (_TABU << 8 * other) - wide[other]
                    closed = 1 + int(0.6 * len(uncolored) + (tenure + min(len(uncolored), 8)) * random() + random())
                    ending.setdefault(moves + closed, []).append((other, color))
                columns[color] = column
                table[color::k] = column.to_bytes(count + 2, "little")
            yield 3.5 + count / 200 + len(uncolored) / 25

    def _weighted(self, weights: list[int]) -> Iterator[float]:
        """Complete the coloring by a local search that avoids uncoloring the same vertices again and again.

        Each move takes the vertex that has waited longest, and gives it the color in which it evicts the least total
        weight. A vertex gains weight each time that it is evicted. Yield the effort of each move, until every vertex
        has a color.
        """
        partial, rows, classes, random = self._partial, self._rows, self._classes, self._partial.random.random
        while partial.uncolored:
            vertex, least, best = partial.uncolored[0], inf, NONE
            for color in partial.choices(vertex):
                mask, weight = rows[vertex] & classes[color], random()
                while mask and weight < least:
                    other = mask.bit_length() - 1
                    weight += weights[other]
                    mask ^= 1 << other
                if weight < least:
                    least, best = weight, color
            for other in self._move(vertex, best):
                weights[other] += 1
            yield 3 + len(classes) * (0.35 + 2 * self._price)
