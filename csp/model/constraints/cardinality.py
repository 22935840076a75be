"""How often each value may occur, filtered to full arc consistency by two matchings (Quimper and others, 2003)."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence

from csp.errors import ModelError, excerpt
from csp.model.constraint import Constraint, MaskFilter
from csp.model.constraints.all_different import narrow_by_matching
from csp.model.values import Name, Value, Values


class Cardinality(Constraint):
    """`Cardinality("ABC", {1: (0, 1), 2: (2, 3)})`: at most one is 1, and two or three are 2. Other values are free."""

    def __init__(self, variables: Iterable[Name], counts: Mapping[Value, tuple[int, int]]) -> None:
        super().__init__(variables)
        self.counts = dict(counts)
        for value, pair in self.counts.items():
            whole = isinstance(pair, (tuple, list)) and len(pair) == 2 and all(isinstance(each, int) for each in pair)
            if not whole or not 0 <= pair[0] <= pair[1]:
                raise ModelError(f"the count of {excerpt(value)} must be (least, most), from 0 up, not {excerpt(pair)}")

    def holds(self, *values: Value) -> bool:
        return self._possible(values, 0)

    def allows_so_far(self, known: dict[Name, Value]) -> bool:
        return self._possible(known.values(), len(self.variables) - len(known))

    def _possible(self, values: Iterable[Value], to_come: int) -> bool:
        seen = Counter(values)
        missing = sum(max(least - seen[value], 0) for value, (least, _) in self.counts.items())
        return missing <= to_come and all(seen[value] <= most for value, (_, most) in self.counts.items())

    def mask_filter(self, values: Sequence[Values]) -> MaskFilter | None:
        """Each variable needs a seat of its own: once among the seats that may be taken, once among those that must."""
        count = len(values)
        spare = count - sum(least for least, _ in self.counts.values())
        if spare < 0:
            return lambda masks: None
        may = _Seats(values, {value: min(most, count) for value, (_, most) in self.counts.items()}, count, False)
        must = _Seats(values, {value: least for value, (least, _) in self.counts.items()}, spare, True)

        def narrow(masks: list[int]) -> list[int] | None:
            narrowed = may.narrow(masks)
            return must.narrow(narrowed) if narrowed and spare < count else narrowed

        return narrow


class _Seats:
    """So many seats for each listed value, and `spare` ones for the values that are not listed, or for all."""

    def __init__(self, values: Sequence[Values], seats: Mapping[Value, int], spare: int, for_all: bool) -> None:
        pool, first, own = (1 << spare) - 1, spare, {}
        for value, count in seats.items():
            own[value], first = ((1 << count) - 1) << first | (pool if for_all else 0), first + count
        rows = {}
        for each in set(values):
            listed = [(each.bit(value), mask) for value, mask in own.items() if value in each.position]
            rows[each] = [*listed, (each.full - sum(bit for bit, _ in listed), pool)]
        self._rows = [rows[each] for each in values]

    def narrow(self, masks: list[int]) -> list[int] | None:
        seats = [0] * len(masks)
        for i, (mask, row) in enumerate(zip(masks, self._rows)):
            for bit, own in row:
                if bit & mask:
                    seats[i] |= own
        kept = narrow_by_matching(seats) if all(seats) else None
        if kept is None:
            return None
        return [mask & sum(bit for bit, own in row if own & left) for mask, row, left in zip(masks, self._rows, kept)]
