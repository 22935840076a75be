"""Variables, expressions or constants in rows."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from typing import Any

from csp.model.formulas import Formula, Variable, plain


class Array(Sequence[Any]):
    """Variables or constants in rows. An index is a number, a slice, an expression, or one of these for each level."""

    def __init__(self, items: Iterable[Any]) -> None:
        items = map(plain, plain(items))
        self._items = tuple(Array(item) if isinstance(item, (list, tuple, range)) else item for item in items)

    def __len__(self) -> int:
        return len(self._items)

    def __iter__(self) -> Iterator[Any]:
        return iter(self._items)

    @property
    def flat(self) -> list[Any]:
        return [leaf for item in self for leaf in (item.flat if isinstance(item, Array) else [item])]

    @cached_property
    def constants(self) -> tuple[Any, ...] | None:
        """As nested tuples, which all the expressions that index it share. None if it has variables."""
        if any(isinstance(leaf, Formula) for leaf in self.flat):
            return None
        return tuple(item.constants if isinstance(item, Array) else item for item in self)

    def __getitem__(self, index: Any) -> Any:
        first, *rest = index if isinstance(index, tuple) else (index,)
        if isinstance(first, Formula):
            item: Any = _Row("item", self, first)
            return item[tuple(rest)] if rest else item
        if isinstance(first, slice):
            return Array(row[tuple(rest)] if rest else row for row in self._items[first])
        return self._items[first][tuple(rest)] if rest else self._items[first]

    def __repr__(self) -> str:
        return repr(list(self))


class _Row(Formula):
    """What a variable index has picked. It may be a row, and so take another index."""

    __slots__ = ()
    __iter__ = None

    def __getitem__(self, index: Any) -> Formula:
        item = self
        for each in index if isinstance(index, tuple) else (index,):
            item = _Row("item", item, each)
        return item


def array_of_variables(name: str, shape: int | Sequence[int]) -> Array:
    shape = plain(shape)
    sizes = [shape] if isinstance(shape, int) else list(shape)

    def part(indices: list[int]) -> Any:
        if len(indices) == len(sizes):
            return Variable(f"{name}[{','.join(map(str, indices))}]")
        return [part([*indices, index]) for index in range(sizes[len(indices)])]

    return Array(part([]))


def table_of(rows: Iterable[Any]) -> Array:
    return Array(rows)
