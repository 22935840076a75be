"""No two variables share a value, filtered to full arc consistency by matching (Régin, 1994)."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from astar.work import checkpoint
from csp.model.constraint import MaskFilter, filter_for
from csp.model.constraints.all_different import AllDifferent
from csp.model.values import Values, bits


@filter_for.register(AllDifferent)
def _filter(rule: AllDifferent, values: Sequence[Values]) -> MaskFilter | None:
    distinct = list(dict.fromkeys(values))
    common = distinct[0] if len(distinct) == 1 else Values(value for each in distinct for value in each.items)
    return translated(narrow_by_matching, values, [common] * len(values))


def narrow_by_matching(masks: list[int]) -> list[int] | None:
    """Keep the values that some complete matching of variables to values uses."""
    taken, undecided = 0, []
    for i, mask in enumerate(masks):
        if mask & (mask - 1):
            undecided.append(i)
        elif taken & mask:
            return None
        else:
            taken |= mask
    masks = masks.copy()
    for i in undecided:
        masks[i] &= ~taken
    owner, too_many = match(masks, undecided)
    if too_many:
        return None
    # A variable can take another's value if that one can move on, in a chain that ends at a free value or loops back.
    moves = {value: masks[i] for value, i in owner.items()}
    stuck = sum(moves)
    group = _reaching(~stuck, stuck, moves)
    while True:
        for value in bits(group & stuck):
            masks[owner[value]] &= group
        stuck &= ~group
        if not stuck:
            return masks
        start = stuck & -stuck
        group = _reaching(start, _reached_from(start, stuck, moves), moves)


def match(masks: list[int], variables: Iterable[int]) -> tuple[dict[int, int], list[int]]:
    """A different value for each variable, as value bit → variable. Failing that, variables with too few values."""
    owner: dict[int, int] = {}
    used = 0
    for first in variables:
        came_by: dict[int, tuple[int, int]] = {}  # variable → the one that wants its value, and that value
        queue, seen = [first], 0
        for i in queue:
            if free := masks[i] & ~used:
                break
            if i == first:  # only the search for a chain of moves takes long
                checkpoint()
            for value in bits(masks[i] & ~seen):
                came_by[owner[value]] = (i, value)
                queue.append(owner[value])
            seen |= masks[i]
        else:
            return owner, queue
        value = free & -free
        used |= value
        owner[value] = i
        while i != first:
            i, value = came_by[i]
            owner[value] = i
    return owner, []


def _reached_from(start: int, within: int, moves: dict[int, int]) -> int:
    seen = waiting = start
    while waiting:
        value = waiting & -waiting
        new = moves[value] & within & ~seen
        seen |= new
        waiting ^= value | new
    return seen


def _reaching(targets: int, within: int, moves: dict[int, int]) -> int:
    """The targets, and the values within from which some chain of moves leads to one."""
    before = 0
    while targets != before:
        checkpoint()
        before = targets
        for value, options in moves.items():
            if options & targets and value & within:
                targets |= value
    return targets


def translated(narrow: MaskFilter, actual: Sequence[Values], wanted: Sequence[Values]) -> MaskFilter:
    """A filter written for the `wanted` numbering of values, made to work on the `actual` one."""
    if all(a is w for a, w in zip(actual, wanted)):
        return narrow

    def convert(masks: list[int], old: Sequence[Values], new: Sequence[Values]) -> list[int]:
        return [mask if a is b else b.encode(a.decode(mask)) for mask, a, b in zip(masks, old, new)]

    def translating(masks: list[int]) -> list[int] | None:
        narrowed = narrow(convert(masks, actual, wanted))
        return None if narrowed is None else convert(narrowed, wanted, actual)

    return translating
