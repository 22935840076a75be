"""The filter for all-different, which reaches full arc consistency by matching (Régin, 1994)."""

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
    """Return the domains with only the values that occur in some assignment of all-different values.

    Each domain is a bit mask. Return None if the variables cannot all have different values.
    """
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
    # A variable can take the value of a second variable if the second can move to another value, and so on,
    # in a chain that ends at a free value or loops back.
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
    """Try to match each variable to a value of its own, and return the matching and the variables that fail.

    The matching maps a value's bit to its variable. The list is empty on success, and otherwise it names variables that
    have too few values between them.
    """
    owner: dict[int, int] = {}
    used = 0
    for first in variables:
        came_by: dict[int, tuple[int, int]] = {}  # variable → the variable that wants its value, and that value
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
    """Return the values that a chain of moves can lead to from the value `start`.

    In a move, the variable that is matched to a value takes another value instead. Such a chain is an alternating path
    of the matching. The result is a bit mask, and only the values in `within` count. `moves` maps each matched value to
    the values that its variable could take instead.
    """
    seen = waiting = start
    while waiting:
        value = waiting & -waiting
        new = moves[value] & within & ~seen
        seen |= new
        waiting ^= value | new
    return seen


def _reaching(targets: int, within: int, moves: dict[int, int]) -> int:
    """Return the values from which a chain of moves can lead to a value in `targets`.

    In a move, the variable that is matched to a value takes another value instead. Such a chain is an alternating path
    of the matching. The result is a bit mask of the targets and of such values in `within`. `moves` maps each matched
    value to the values that its variable could take instead.
    """
    before = 0
    while targets != before:
        checkpoint()
        before = targets
        for value, options in moves.items():
            if options & targets and value & within:
                targets |= value
    return targets


def translated(narrow: MaskFilter, actual: Sequence[Values], wanted: Sequence[Values]) -> MaskFilter:
    """Wrap a filter function so that it accepts domains that list their values in a different order.

    `narrow` expects bit masks in the `wanted` numbering, and the new filter takes them in the `actual` numbering.
    """
    if all(a is w for a, w in zip(actual, wanted)):
        return narrow

    def convert(masks: list[int], old: Sequence[Values], new: Sequence[Values]) -> list[int]:
        return [mask if a is b else b.encode(a.decode(mask)) for mask, a, b in zip(masks, old, new)]

    def translating(masks: list[int]) -> list[int] | None:
        narrowed = narrow(convert(masks, actual, wanted))
        return None if narrowed is None else convert(narrowed, wanted, actual)

    return translating
