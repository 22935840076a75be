"""Variables, expressions or constants in rows, which compute and are indexed as NumPy's arrays are."""

from __future__ import annotations

import operator
import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping, MappingView, Sequence, Set
from functools import cached_property
from itertools import compress, product, repeat
from math import prod
from typing import Any

from csp.errors import ModelError, depth_in_package, excerpt
from csp.model.objects.formulas import (
    COMPARISONS,
    LOGIC,
    AbstractArray,
    Formula,
    Variable,
    all_of,
    any_of,
    maximum,
    minimum,
    plain,
)

Shape = tuple[int, ...]

#: What each operator does where no operand has a variable.
_ON_CONSTANTS: dict[str, Callable[..., Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "//": operator.floordiv,
    "%": operator.mod,
    "**": operator.pow,
    "negative": operator.neg,
    "abs": abs,
    "max": max,
    "min": min,
    "==": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}
_ON_TRUTHS: dict[str, Callable[..., Any]] = {
    "and": operator.and_,
    "or": operator.or_,
    "xor": operator.xor,
    "not": operator.not_,
    "implies": lambda condition, consequence: consequence or not condition,
}


class Array(AbstractArray):
    """An array of variables, expressions or constants, whose operators work cell by cell as in NumPy.

    Operands are broadcast as in NumPy. An index is a number, a slice, an expression, a list of these or a mask of True
    and False, or one such index for each axis.
    """

    def __init__(self, items: Iterable[Any], row_shape: Shape = ()) -> None:
        """Make an array of the given cells or rows.

        `row_shape` is the shape of one row, and matters only for an array without items.
        """
        self._items = _rows_or_cells(items)
        self._row_shape = row_shape

    def __len__(self) -> int:
        return len(self._items)

    def __iter__(self) -> Iterator[Any]:
        return iter(self._items)

    def __repr__(self) -> str:
        return repr(list(self))

    def __bool__(self) -> bool:
        """Return whether the array has any rows, as a list does.

        An array of several computed expressions, such as the result of comparing two arrays, raises `ModelError`.
        """
        cells = self.flat
        if not any(type(cell) in (Formula, bool) for cell in cells):
            return len(self) > 0
        if len(cells) > 1:
            raise ModelError(
                "an array has no single truth; write csp.all_of(array) or csp.any_of(array), a & b for 'and', "
                "a | b for 'or', (a < b) & (b < c) for a chain, and len(array) to see whether it is empty"
            )
        return any(cells)

    def __contains__(self, value: object) -> bool:
        if self.constants is None or isinstance(value, Formula):
            raise ModelError("'in' has no answer until the model is solved; write csp.any_of(array == value)")
        return value in self.flat

    # The array's shape.

    @cached_property
    def ndim(self) -> int:
        """The number of axes."""
        if not self._items:
            return 1 + len(self._row_shape)
        return 1 + _ndim(self._items[0])

    @cached_property
    def shape(self) -> Shape:
        """The length along each axis. Raises `ModelError` if the rows differ in length."""
        shapes = {_shape(item) for item in self} or {self._row_shape}
        if len(shapes) > 1:
            raise ModelError(f"the rows of {excerpt(self)} differ in length; fill them up, or take them one by one")
        return (len(self), *shapes.pop())

    @property
    def size(self) -> int:
        """The number of cells."""
        return len(self.flat)

    @property
    def flat(self) -> list[Any]:
        """The cells in one list, row after row."""
        return _Flat(self if self.ndim == 1 else (cell for row in self for cell in row.flat))

    @cached_property
    def constants(self) -> tuple[Any, ...] | None:
        """The cells as nested tuples, or None if some cell holds a variable or an expression.

        All the expressions that index the array share these tuples.
        """
        if any(isinstance(cell, Formula) for cell in self.flat):
            return None
        return tuple(item.constants if isinstance(item, Array) else item for item in self)

    @cached_property
    def T(self) -> Array:
        """The array with its axes in reverse order, so that rows become columns."""
        if self.ndim == 1:
            return self
        last = self.shape[-1]
        return _of((self[..., place].T for place in range(last)), self.shape[-2::-1])

    def transpose(self, axes: None = None) -> Array:
        """Return the array with its axes in reverse order, as `T` does; `numpy.transpose` calls this method."""
        if axes is not None:
            raise ModelError("transpose takes no axes here; it reverses their order, as .T does")
        return self.T

    def tolist(self) -> list[Any]:
        """Return the cells as nested lists."""
        return list(self) if self.ndim == 1 else [row.tolist() for row in self]

    def flatten(self) -> Array:
        """Return the cells as an array of one axis."""
        return _of(self.flat)

    def reshape(self, *shape: Any) -> Array:
        """Return the same cells in another shape. One length may be -1, and is then worked out."""
        sizes = list(shape[0] if len(shape) == 1 and isinstance(shape[0], Iterable) else shape)
        cells = self.flat
        if sizes.count(-1) == 1 and prod(sizes):
            sizes[sizes.index(-1)] = len(cells) // -prod(sizes)
        if min(sizes, default=-1) < 0 or prod(sizes) != len(cells):
            raise ModelError(f"{len(cells)} cells do not fit the shape {tuple(sizes)}")
        return _filled(sizes, iter(cells))

    def diagonal(self, offset: int = 0) -> Array:
        """Return the cells [i, i + offset] of an array of two axes."""
        if self.ndim != 2:
            raise ModelError(f"a diagonal needs an array of two axes, not {self.ndim}")
        return _of(row[i + offset] for i, row in enumerate(self) if 0 <= i + offset < len(row))

    # Methods that reduce many cells to one. NumPy's functions of the same names call these, and pass `out=None`.

    def sum(self, axis: int | Shape | None = None, *, out: None = None) -> Any:
        """Return the sum of all cells, or an array of the sums along an axis."""
        return self._reduced(sum, axis)

    def max(self, axis: int | Shape | None = None, *, out: None = None) -> Any:
        """Return the largest cell, or an array of the largest along an axis."""
        return self._reduced(lambda cells: max(cells) if _are_constants(cells) else maximum(cells), axis)

    def min(self, axis: int | Shape | None = None, *, out: None = None) -> Any:
        """Return the smallest cell, or an array of the smallest along an axis."""
        return self._reduced(lambda cells: min(cells) if _are_constants(cells) else minimum(cells), axis)

    def all(self, axis: int | Shape | None = None, *, out: None = None) -> Any:
        """Return the condition that all cells hold, or an array of such conditions along an axis."""
        return self._reduced(all_of, axis)

    def any(self, axis: int | Shape | None = None, *, out: None = None) -> Any:
        """Return the condition that some cell holds, or an array of such conditions along an axis."""
        return self._reduced(any_of, axis)

    def _reduced(self, function: Callable[[list[Any]], Any], axis: int | Shape | None) -> Any:
        if axis is None:
            return function(self.flat)
        if isinstance(axis, tuple):
            result: Any = self
            for each in sorted(set(map(self._axis, axis)), reverse=True):
                result = result._reduced(function, each)
            return result
        axis = self._axis(axis)
        if self.ndim == 1:
            return function(self.flat)
        if axis > 0:
            return _of(row._reduced(function, axis - 1) for row in self)
        return _of(self[:, place]._reduced(function, 0) for place in range(self.shape[1]))

    def _axis(self, axis: int) -> int:
        if not -self.ndim <= operator.index(axis) < self.ndim:
            raise ModelError(f"there is no axis {axis}; the axes of this array are 0 to {self.ndim - 1}")
        return axis % self.ndim

    def dot(self, other: Any) -> Any:
        """Return the matrix product, as `@` does, which for two flat arrays is the sum of their cells' products."""
        return _matrix_product(self, other)

    __matmul__ = dot

    def __rmatmul__(self, other: Any) -> Any:
        return _matrix_product(other, self)

    # Indexing.

    def __getitem__(self, index: Any) -> Any:
        if type(index) is int:
            return self._items[index]
        given = index if isinstance(index, tuple) else (index,)
        indices = self._spelled_out(given)
        if any(isinstance(each, Array) for each in indices):
            return self._gathered(indices)
        if any(isinstance(each, Formula) for each in indices):
            found = self._looked_up(indices)
            if isinstance(found, _PickedRows) and all(isinstance(each, (int, Formula)) for each in given):
                found.whole = self
                for each in given:
                    found.whole = Formula("item", found.whole, each)
            return found
        return _part(self, indices)

    def _spelled_out(self, given: tuple[Any, ...]) -> list[Any]:
        """Return the indices of `array[...]` written out in full, so that every axis has an index.

        None stands for each new axis. A mask of True and False becomes the positions where it is True.
        """
        indices = [part for each in given for part in _as_indices(each)]
        missing = self.ndim - sum(each is not None and each is not ... for each in indices)
        if missing < 0:
            raise ModelError(f"{self.ndim - missing} indices are too many for an array that takes {self.ndim}")
        gaps = [place for place, each in enumerate(indices) if each is ...] or [len(indices)]
        if len(gaps) > 1:
            raise ModelError("an index can have only one '...'")
        indices[gaps[0] : gaps[0] + 1] = [slice(None)] * missing
        for axis, each in enumerate(each for each in indices if each is not None):
            if isinstance(each, _Marked) and each.length != (length := self.shape[axis] if axis else len(self)):
                raise ModelError(f"a mask of length {each.length} does not fit an axis of length {length}")
        return indices

    def _gathered(self, indices: list[Any]) -> Array:
        """Return the cells that are picked by lists of positions, as in NumPy's `array[[0, 2]]`.

        Several lists are read side by side.
        """
        places = [place for place, each in enumerate(indices) if each is not None and not isinstance(each, slice)]
        first, last = places[0], places[-1]
        if first > 0 and last - first < len(places):  # as in NumPy, neighboring indices keep their place
            rows = self[None] if indices[0] is None else self[indices[0]]
            return _of(row[tuple(indices[1:])] for row in rows)

        def pick(*picked: Any) -> Any:
            chosen = dict(zip(places, picked))
            return self[tuple(chosen.get(place, each) for place, each in enumerate(indices))]

        picked: Array = _broadcast(pick, [indices[place] for place in places])
        return picked

    def _looked_up(self, indices: list[Any]) -> Any:
        """Return an expression for `array[indices]`, where some index depends on a variable."""
        for place, each in enumerate(indices):
            if each is None or isinstance(each, slice):
                return _PickedRows(self, indices, place)
        try:
            table = self._narrowed(tuple(None if isinstance(each, Formula) else each for each in indices))
            indices = [each for each in indices if isinstance(each, Formula)]
        except IndexError:  # some rows may be long enough, and then the variable must pick such a row
            if len({len(row) for row in self}) == 1 or any(isinstance(each, int) and each < 0 for each in indices):
                raise
            table = self
        item: Any = table
        for each in indices:
            item = Formula("item", item, each)
        return item

    def _narrowed(self, fixed: tuple[int | None, ...]) -> Array:
        """Return the sub-array, such as a row or a column, that is left when some indices are fixed.

        `fixed` has a position for each axis, or None to keep the whole axis. The result is cached, so that expressions
        can share it.
        """
        if all(each is None for each in fixed):
            return self
        known: dict[object, Array] = vars(self).setdefault("_parts", {})
        if fixed not in known:
            known[fixed] = _part(self, [slice(None) if each is None else each for each in fixed])
        return known[fixed]


class _Flat(list[Any]):
    """A flat list of an array's cells, with the operators of an array.

    For example, `== 0` compares each cell, and a variable can index the list.
    """

    def __eq__(self, other: object) -> Any:
        return super().__eq__(other) if isinstance(other, list) else _of(self) == other

    def __ne__(self, other: object) -> Any:
        return super().__ne__(other) if isinstance(other, list) else _of(self) != other

    def __lt__(self, other: Any) -> Any:
        return _of(self) < other

    def __le__(self, other: Any) -> Any:
        return _of(self) <= other

    def __gt__(self, other: Any) -> Any:
        return _of(self) > other

    def __ge__(self, other: Any) -> Any:
        return _of(self) >= other

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, slice):
            return _Flat(super().__getitem__(index))
        return super().__getitem__(index) if isinstance(index, int) else _of(self)[index]

    __hash__ = None


class _PickedRows(Array):
    """The row or column of a table that a variable index picks, as in `table[i]`.

    Its cells are made only if they are asked for. So `table[i][j]` is one look-up in the whole table, just as `table[i,
    j]` is.
    """

    whole: Any = None  # the row as one value, if it was written as `table[i]` and not as `table[i, :]`

    def __init__(self, table: Array, indices: list[Any], place: int) -> None:
        """Make an object that stands for `table[indices]`, a row or column that a variable picks.

        `indices[place]` is the first index that is a slice or None.
        """
        self._table = table
        self._before = indices[:place]
        self._open = indices[place]
        self._after = indices[place + 1 :]
        self._row_shape = ()

    @cached_property
    def _items(self) -> tuple[Any, ...]:  # type: ignore[override]
        if self._open is None:
            return (self._table[(*self._before, *self._after)],)
        known = [slice(None) if isinstance(each, Formula) else each for each in self._before]
        axis = sum(isinstance(each, slice) for each in known)
        length = _part(self._table, known).shape[axis] if axis else len(_part(self._table, known))
        return tuple(self._table[(*self._before, place, *self._after)] for place in range(length)[self._open])

    def __getitem__(self, index: Any) -> Any:
        if self._open == slice(None) and (type(index) is int or isinstance(index, Formula)):
            return self._table[(*self._before, index, *self._after)]
        return super().__getitem__(index)


class _Marked(Array):
    """The positions that a True/False index selects along one axis, such as 0 and 2 for [True, False, True].

    Such an index is called a mask.

    The axis must have the mask's `length`.
    """

    def __init__(self, positions: Iterable[int], length: int) -> None:
        super().__init__(positions)
        self.length = length


def array_of_variables(name: str, shape: int | Sequence[int]) -> Array:
    """Return an array of variables that are named as `name[2]` or `name[2,0]`."""
    shape = plain(shape)
    sizes = list(map(plain, shape)) if isinstance(shape, (list, tuple)) else [shape]
    if not sizes or not all(isinstance(size, int) and size >= 0 for size in sizes):
        raise ModelError(f"a shape is a length or a tuple of lengths, such as 5 or (3, 4), not {excerpt(shape)}")
    names = (f"{name}[{','.join(map(str, place))}]" for place in product(*map(range, sizes)))
    return _filled(sizes, map(Variable, names))


def _of(items: Iterable[Any], row_shape: Shape = ()) -> Array:
    """Return an array of the items without checking them; they must be all arrays or all cells.

    A tuple among the items stays one cell.
    """
    array = Array((), row_shape)
    array._items = tuple(items)
    return array


def _filled(sizes: Sequence[int], cells: Iterator[Any]) -> Array:
    inner = tuple(sizes[1:])
    return _of([_filled(inner, cells) if inner else next(cells) for _ in range(sizes[0])], inner)


def _rows_or_cells(given: Iterable[Any]) -> tuple[Any, ...]:
    given = plain(given)
    if isinstance(given, Mapping):
        raise ModelError(f"the dict {excerpt(given)} has no positions to count; write net.table(the_dict)[key]")
    if isinstance(given, Set) and not isinstance(given, MappingView):
        _warn(f"the set {excerpt(given)} has no fixed order to count positions in; write sorted(the_set)")
    if not isinstance(given, Iterable):
        raise ModelError(f"a table is made of a list, of rows or of a dict, not of {excerpt(given)}")
    if hasattr(given, "columns"):
        raise ModelError("a data frame could stand for its labels or its cells; write frame.to_numpy()")
    items = tuple(map(plain, given))
    is_row = [isinstance(item, (Array, list, range, Iterator, MappingView, set, dict)) for item in items]
    if not any(is_row) and not all(isinstance(item, tuple) for item in items):
        return items
    is_even = all(row or isinstance(item, tuple) for row, item in zip(is_row, items))
    rows = tuple(item if isinstance(item, Array) else Array(item) for item in items) if is_even else ()
    if not is_even or len({row.ndim for row in rows if len(row)}) > 1:
        _warn(f"{excerpt(list(items))} mixes rows with single values, so each of its rows is taken as one value")
        return tuple(map(_as_one_value, items))
    return rows


def _as_one_value(item: Any) -> Any:
    return tuple(map(_as_one_value, item)) if isinstance(item, (Array, list, range)) else item


def _warn(advice: str) -> None:
    warnings.warn(advice, stacklevel=depth_in_package())


def _ndim(item: Any) -> int:
    return item.ndim if isinstance(item, Array) else 0


def _shape(item: Any) -> Shape:
    return item.shape if isinstance(item, Array) else ()


def _are_constants(cells: Sequence[Any]) -> bool:
    return bool(cells) and not any(isinstance(cell, Formula) for cell in cells)


def _takes_tuples(operand: Any) -> bool:
    cells = operand.flat if isinstance(operand, Array) else [operand]
    return any(isinstance(cell, Variable) and cell.takes_tuples for cell in cells)


def _as_indices(index: Any) -> list[Any]:
    """Return one index of an array as a list of indices, expanding a True/False mask as NumPy does.

    A mask gives its True positions, axis by axis. Any other index is alone in the list.
    """
    index = plain(index)
    if isinstance(index, slice) and any(isinstance(end, Formula) for end in (index.start, index.stop, index.step)):
        raise ModelError("a slice cannot end at a variable; weigh each cell i with a comparison, as (i < end) * a[i]")
    if index is None or index is ... or isinstance(index, (int, slice, Formula, _Marked)):
        return [index]
    if not isinstance(index, (Array, list, tuple, range)):
        raise ModelError(f"{excerpt(index)} is no position; to look up by other keys, give net.table a dict")
    index = index if isinstance(index, Array) else Array(index)
    cells = index.flat
    if any(isinstance(cell, Formula) and cell.operator in (*COMPARISONS, *LOGIC, "in") for cell in cells):
        raise ModelError("a mask cannot depend on variables; multiply by it instead, as in (a * (a > 0)).sum()")
    if not cells or not all(isinstance(cell, bool) for cell in cells):
        return [index]
    marked = list(compress(product(*map(range, index.shape)), cells))
    return [_Marked((place[axis] for place in marked), length) for axis, length in enumerate(index.shape)]


def _part(item: Any, indices: Sequence[Any]) -> Any:
    """Return the part of an array at indices that are numbers, slices or None."""
    if not indices:
        return item
    first, *rest = indices
    if first is None:
        return _of([_part(item, rest)])
    if not isinstance(first, slice):
        return _part(item._items[first], rest)
    rows = [_part(row, rest) for row in item._items[first]]
    if rows or item.ndim == 1:
        return _of(rows)
    blank = item._items[0] if len(item) else _filled(item._row_shape, repeat(0))
    return _of((), _shape(_part(blank, rest)))


def _cell_by_cell(sign: str, *operands: Any) -> Any:
    """Return the result of applying the operator `sign` cell by cell to operands that include arrays or lists."""
    if sign == "@":
        return _matrix_product(*operands)
    if sign == "==" and isinstance(operands[0], Formula) and type(operands[1]) in (list, range):
        raise ModelError(
            f"{excerpt(operands[0])} is one value and cannot equal a list; write x.is_in(values) for 'one of them', "
            "or x == net.table(values) for a comparison with each"
        )
    rows = [each.whole for each in operands if isinstance(each, _PickedRows) and each.whole is not None]
    if sign == "in" and rows:
        return Formula(sign, rows[0], operands[1])
    if sign in COMPARISONS and len(rows) == 2:
        if sign != "==":
            _warn(
                f"table[i] {sign} table[j] compares two whole rows, as Python does tuples; "
                f"to compare each pair of cells, write table[i, :] {sign} table[j, :]"
            )
        return Formula(sign, *rows)
    has_tuples = sign in COMPARISONS and any(map(_takes_tuples, operands))
    converted = [_operand(each, has_tuples) for each in operands]

    def cell(*values: Any) -> Any:
        if sign in _ON_CONSTANTS and _are_constants(values):
            return _ON_CONSTANTS[sign](*values)
        if sign in LOGIC and all(isinstance(value, bool) for value in values):
            return _ON_TRUTHS[sign](*values)
        return Formula(sign, *values)

    try:
        return _broadcast(cell, converted)
    except _Misfit:
        shapes = " and ".join(str(_shape(each)) for each in converted)
        raise ModelError(
            f"the shapes {shapes} do not fit: counted from the last axis, lengths must be equal or 1; "
            "write a[:, None] for one value in each row, or [*a, *b] to join two lists"
        ) from None


def _operand(given: Any, has_tuples: bool) -> Any:
    """Return an operand ready to be combined cell by cell: a list becomes an array, and a single value stays.

    `has_tuples` says that some variable takes tuples as values. Then a tuple, or a row of a table, is one value.
    """
    given = plain(given)
    if has_tuples and isinstance(given, (list, Array)) and not _takes_tuples(given):
        given = given if isinstance(given, Array) else Array(given)
        return tuple(given) if given.ndim == 1 else _of(_operand(row, has_tuples) for row in given)
    is_row = isinstance(given, (list, range, MappingView)) or (isinstance(given, tuple) and not has_tuples)
    if isinstance(given, (set, dict, Iterator)):
        raise ModelError(f"an array cannot be combined with a {type(given).__name__}; give a list, or use is_in")
    return Array(given) if is_row else given


class _Misfit(ModelError):
    """Raised when arrays cannot be combined cell by cell, because their lengths differ and neither is 1."""


def _broadcast(function: Callable[..., Any], operands: Sequence[Any]) -> Any:
    """Return the array made by calling `function` on the corresponding cells of the operands.

    An operand with fewer axes, or with a length of 1, is repeated, as in NumPy.
    """
    ndim = max(map(_ndim, operands))
    if not ndim:
        return function(*operands)
    columns = [tuple(each) if _ndim(each) == ndim else (each,) for each in operands]
    lengths = set(map(len, columns)) - {1}
    if len(lengths) > 1:
        raise _Misfit(f"lists of the lengths {' and '.join(map(str, sorted(lengths)))} cannot be read side by side")
    length = lengths.pop() if lengths else 1
    rows = zip(*(column * length if len(column) == 1 else column for column in columns))
    row_shape = () if length else max(_shape(each)[1:] for each in operands if _ndim(each) == ndim)
    return _of((_broadcast(function, row) for row in rows), row_shape)


def _matrix_product(left: Any, right: Any) -> Any:
    left, right = _operand(left, False), _operand(right, False)
    if not (0 < _ndim(left) <= 2 and 0 < _ndim(right) <= 2) or left.shape[-1] != len(right):
        raise ModelError(
            f"the shapes {_shape(left)} and {_shape(right)} have no matrix product: each needs one or two axes, "
            "and the last length of one must be the first of the other; * multiplies cell by cell"
        )
    if left.ndim == 2:
        return _of(_matrix_product(row, right) for row in left)
    if right.ndim == 2:
        return _of(_matrix_product(left, column) for column in right.T)
    return sum(left * right)


AbstractArray.cell_by_cell = _cell_by_cell
