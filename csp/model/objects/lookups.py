"""Tables that are made of dicts, and so are indexed by keys and not by positions."""

from __future__ import annotations

import copy
from collections.abc import Iterable, Mapping
from itertools import product
from math import prod
from typing import Any, NamedTuple, NoReturn

from csp.errors import ModelError, excerpt
from csp.model.checking.spelling import did_you_mean
from csp.model.objects.arrays import Array
from csp.model.objects.formulas import Formula, plain

_FEW_CELLS = 1000  # a dict up to this size stays a dict: a search can try all its keys, and it prints as given


class StoredDict(dict[Any, Any]):
    """A dict of constants inside an expression, which never changes and is compared and hashed by identity."""

    __hash__ = object.__hash__  # type: ignore[assignment]
    __eq__ = object.__eq__


class _FullDict(NamedTuple):
    """A dict whose tuple keys, such as (row, column), fill a whole grid, stored as an array.

    A search can then look up one part of the key at a time.
    """

    axes: list[StoredDict]  # for each axis, the position of each key
    cells: Array


def _as_grid(cells: StoredDict) -> _FullDict | None:
    """Return a dict whose keys are tuples as an array with an axis for each part of the key.

    Return None if the keys are not tuples of one length, or if some combination of parts is missing.
    """
    if not all(isinstance(key, tuple) for key in cells) or len(set(map(len, cells))) > 1:
        return None
    axes = [StoredDict({key: place for place, key in enumerate(dict.fromkeys(keys))}) for keys in zip(*cells)]
    if prod(map(len, axes)) != len(cells):
        return None
    return _FullDict(axes, Array([cells[key] for key in product(*axes)]).reshape(*map(len, axes)))


def _position(axis: StoredDict, key: Any) -> Any:
    """Return the row or column number for `key`, in a dict that is stored as an array.

    `key` is one part of the dict's tuple key, and `axis` numbers the values of that part.

    The index is a number if `key` is a constant that `axis` has, and otherwise an expression.
    """
    return axis[key] if not isinstance(key, Formula) and key in axis else Formula("item", axis, key)


class Lookup:
    """A dict that can be indexed by a variable or an expression, as in `price[x]`.

    A dict of dicts takes a key for each level.
    """

    def __init__(self, mapping: Mapping[Any, Any]) -> None:
        self._given = mapping = dict(mapping)
        self._chosen: tuple[Any, ...] = ()  # the keys of the outer levels, in a row of a dict of dicts
        self._levels = 1
        cells = {(plain(key),): plain(value) for key, value in mapping.items()}
        while cells and all(isinstance(value, Mapping) for value in cells.values()):
            cells = {(*keys, plain(key)): plain(value) for keys, row in cells.items() for key, value in row.items()}
            self._levels += 1
        if not cells:
            raise ModelError("a table cannot be made of an empty dict")
        self._cells = StoredDict({keys if self._levels > 1 else keys[0]: value for keys, value in cells.items()})
        self._has_tuple_keys = any(isinstance(keys[-1], tuple) for keys in cells)
        self._values = Array(cells.values())
        self._positions = StoredDict({key: position for position, key in enumerate(self._cells)})
        self._grid = _as_grid(self._cells) if len(cells) > _FEW_CELLS and self._values.ndim == 1 else None

    def __getitem__(self, index: Any) -> Any:
        is_several = isinstance(index, tuple) and (self._levels - len(self._chosen) > 1 or not self._has_tuple_keys)
        given = index if is_several else (index,)
        if len(given) > 1 and len(self._chosen) + len(given) > self._levels and self._values.ndim > 1:
            own = self._levels - len(self._chosen)  # the other indices are positions in the lists that it holds
            return self[given[:own] if own > 1 else given[0]][given[own:]]
        keys = tuple(map(plain, (*self._chosen, *given)))
        if isinstance(keys[-1], (Array, list)):
            return Array([self[(*given[:-1], key) if len(given) > 1 else key] for key in keys[-1]])
        if len(keys) > self._levels:
            raise ModelError(f"{len(keys)} keys are too many for a table that takes {self._levels}")
        if len(keys) < self._levels:
            row = copy.copy(self)
            row._chosen = keys
            return row
        return self._cell(keys if self._levels > 1 else keys[0])

    def _cell(self, key: Any) -> Any:
        if isinstance(key, slice):
            raise ModelError("a table that is made of a dict has no slices; index it with a list of keys")
        position = Formula("item", self._positions, key)
        key = position.operands[1]  # a formula by now, if it is a tuple with a variable in it
        if not isinstance(key, Formula):
            if key not in self._cells:
                raise ModelError(f"the table has no key {excerpt(key)}{did_you_mean(key, self._cells)}")
            return self._values[self._positions[key]]
        if self._grid and key.operator == "tuple" and len(key.operands) == len(self._grid.axes):
            return self._grid.cells[tuple(map(_position, self._grid.axes, key.operands))]
        if self._values.ndim == 1 and self._values.constants:
            return Formula("item", self._cells, key)
        return self._values[position]

    def __iter__(self) -> NoReturn:
        raise ModelError("a table that is made of a dict can only be indexed; go through the dict itself")

    def __eq__(self, other: object) -> NoReturn:
        raise ModelError("a table that is made of a dict cannot be compared; give it a key for each of its levels")

    __hash__ = None  # type: ignore[assignment]  # so that it is not taken for a constant

    def __repr__(self) -> str:
        return repr(self._given) + "".join(f"[{key!r}]" for key in self._chosen)


def table_of(rows: Iterable[Any]) -> Any:
    """Return a table that an expression can index: a `Lookup` for a dict, and an `Array` for anything else."""
    if isinstance(rows, (Array, Lookup)):
        return rows
    return Lookup(rows) if isinstance(rows, Mapping) else Array(rows)
