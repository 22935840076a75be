"""The filter for the cardinality constraint, which limits how often each value may occur.

It reaches full arc consistency by two matchings (Quimper and others, 2003).
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from astar.work import with_checkpoints
from csp.filtering.constraints.all_different import narrow_by_matching
from csp.model.constraint import MaskFilter, filter_for
from csp.model.constraints.cardinality import Cardinality
from csp.model.values import Value, Values


@filter_for.register(Cardinality)
def _filter(rule: Cardinality, values: Sequence[Values]) -> MaskFilter | None:
    """Return the filter function for a constraint on how many times each value may be used.

    Each value has a least and a greatest allowed count. Each occurrence of a value is a *seat*, and each variable needs
    a seat of its own: once among the seats that may be taken, and once among the seats that must be taken.
    """
    count = len(values)
    spare = count - sum(least for least, _ in rule.counts.values())
    if spare < 0:
        return lambda masks: None
    may = _ValueQuotas(values, {value: min(most, count) for value, (_, most) in rule.counts.items()}, count, False)
    must = _ValueQuotas(values, {value: least for value, (least, _) in rule.counts.items()}, spare, True)

    def narrow(masks: list[int]) -> list[int] | None:
        narrowed = may.narrow(masks)
        return must.narrow(narrowed) if narrowed and spare < count else narrowed

    return narrow


class _ValueQuotas:
    """A limit on how many variables can take each value.

    The limit is enforced by matching variables to seats. Each value in `seats` has that many seats. There are also
    `spare` seats for the values that are not listed, or with `for_all`, for any value.
    """

    def __init__(self, values: Sequence[Values], seats: Mapping[Value, int], spare: int, for_all: bool) -> None:
        pool, first, own = (1 << spare) - 1, spare, {}
        for value, count in seats.items():
            own[value], first = ((1 << count) - 1) << first | (pool if for_all else 0), first + count
        rows = {}
        for each in with_checkpoints(set(values)):
            listed = [(each.bit(value), mask) for value, mask in own.items() if value in each.position]
            rows[each] = [*listed, (each.full - sum(bit for bit, _ in listed), pool)]
        self._rows = [rows[each] for each in values]

    def narrow(self, masks: list[int]) -> list[int] | None:
        """Return the domains, narrowed so that no value is taken by more variables than its limit allows.

        Return None if the limits cannot be kept.
        """
        seats = [0] * len(masks)
        for i, (mask, row) in enumerate(with_checkpoints(zip(masks, self._rows))):
            for bit, own in row:
                if bit & mask:
                    seats[i] |= own
        kept = narrow_by_matching(seats) if all(seats) else None
        if kept is None:
            return None
        variables = with_checkpoints(zip(masks, self._rows, kept))
        return [mask & sum(bit for bit, own in row if own & left) for mask, row, left in variables]
