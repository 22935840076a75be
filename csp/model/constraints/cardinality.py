"""How often each value may occur."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping

from csp.errors import ModelError, excerpt
from csp.model.constraint import Constraint
from csp.model.values import Name, Value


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
