"""Local search for a large set of vertices without conflicts. It finds independent sets and cliques alike.

For an independent set, neighbors are in conflict. For a clique, vertices that are not neighbors are.
A set of vertices is a *mask*: an integer with one bit for each vertex.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from random import Random

MOVES_AT_A_TIME = 64
_SHORTEST_BAR = 3  # moves for which a vertex that has left may not come back
_BARS = 7  # how many different lengths such a bar can have; one is drawn at random, from the shortest up
_RING = 16  # places in the circular list of bars that end; more than the longest bar, and divides MOVES_AT_A_TIME
_KICK = 0.003  # the share of moves that force in a vertex with two conflicts, to get off a small plateau


def members(mask: int) -> Iterator[int]:
    """Yield the vertices in a bit mask, which are the positions of its 1 bits, the highest first."""
    while mask:
        yield (vertex := mask.bit_length() - 1)
        mask ^= 1 << vertex


class SetWalk:
    """A local search for a large set of vertices of which no two are in conflict.

    Each move adds a vertex if one fits, and else swaps in a vertex that has a single conflict with the set. `conflicts`
    has for each vertex the bit mask of the other vertices that it is in conflict with. `jump` is the share of the swaps
    that force in any vertex, however many must leave for it.
    """

    def __init__(self, conflicts: Sequence[int], random: Random, jump: float = 0) -> None:
        self._conflicts = conflicts
        self._random = random
        self._jump = jump
        self._bits = [1 << vertex for vertex in range(len(conflicts))]
        self._price = 0.1 + len(conflicts) / 8000  # the effort of updating one binary digit of all the counts

    def among(self, vertices: int) -> Iterator[tuple[int, int, list[int]]]:
        """Search without end for large conflict-free sets among `vertices`, a bit mask that must not be empty.

        After every few moves, yield their effort, the largest size reached so far, and the sets of that size
        that those moves met.

        Each vertex's conflicts with the set are counted in binary: `digits[i]` is the mask of the vertices whose
        count has bit i set. So a few operations on masks update all the counts, and no count can overflow.
        This is the hottest loop on a dense graph, so it calls no helper, and it writes `a ^ a & b` for the
        slower `a & ~b`.
        """
        conflicts, bits, random, jump = self._conflicts, self._bits, self._random.random, self._jump
        span = vertices.bit_length()
        digits = [0, 0]
        higher = range(1, len(digits))
        several = 0  # the vertices with two conflicts or more
        inside = 0
        free = vertices  # neither inside nor barred
        returning = [0] * _RING  # by move, the vertices whose bar ends
        size = largest = 0
        while True:
            found = []
            updates = MOVES_AT_A_TIME
            for move in range(MOVES_AT_A_TIME):
                free |= returning[move % _RING]
                returning[move % _RING] = 0
                if not free:
                    continue

                choices = free ^ free & several
                chance = random()
                if fitting := choices ^ choices & digits[0]:
                    choices = fitting
                elif chance < jump:
                    choices = free
                elif not choices or chance > 1 - _KICK:
                    choices = _with_two_conflicts(digits) & free or free
                vertex = (choices & bits[int(random() * span)] - 1 or choices).bit_length() - 1

                rising = conflicts[vertex]  # the vertices whose count goes up
                leaving = rising & inside
                free ^= bits[vertex]
                inside ^= leaving | bits[vertex]
                returning[(move + _SHORTEST_BAR + int(chance * _BARS)) % _RING] |= leaving
                size += 1
                if size >> len(digits):
                    digits.append(0)
                    higher = range(1, len(digits))

                while True:  # once for each vertex that leaves, and once if none does
                    falling = 0
                    if leaving:
                        other = leaving.bit_length() - 1
                        leaving ^= bits[other]
                        falling = conflicts[other]
                        size -= 1
                    carry = rising ^ falling
                    digit = digits[0]
                    digits[0] = digit ^ carry
                    several = 0
                    for place in higher:
                        carry &= digit ^ falling  # a rising count carries over a 1, a falling one borrows over a 0
                        digit = digits[place]
                        digits[place] = changed = digit ^ carry
                        several |= changed
                    if not leaving:
                        break
                    rising = 0
                    updates += 1

                if size > largest:
                    largest = size
                    found = [inside]
                elif size == largest:
                    found.append(inside)
            yield int(updates * (1 + len(digits) * self._price)), largest, found


def _with_two_conflicts(digits: list[int]) -> int:
    """Return a bit mask of the vertices that have exactly two conflicts with the present set.

    `digits[i]` is the mask of the vertices whose count of conflicts has bit i set.
    """
    others = digits[0]
    for digit in digits[2:]:
        others |= digit
    return digits[1] & ~others
