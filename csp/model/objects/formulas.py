"""Expression objects, which Python's operators build from variables, as in `x + 2*y <= 7`.

Such an object leads to the same syntax tree as the same expression in a text would.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence, Set
from typing import Any, ClassVar, NoReturn, cast

from csp.errors import ModelError, excerpt
from csp.model.objects.printing import text_of
from csp.model.values import Name

NOT_A_TRUTH = (
    "an expression has no truth until the model is solved; write a & b for 'and', a | b for 'or', ~a for 'not', "
    "with each comparison in brackets, a.implies(b) for 'if', (a < b) & (b < c) for a chain, x.is_in(values) for "
    "'in', and csp.all_of, csp.any_of, csp.maximum or csp.minimum for all, any, max and min; "
    "to compare a list or a NumPy array of variables, make it a net.table first"
)
LOGIC = ("and", "or", "xor", "not", "implies", "all", "any")
COMPARISONS = ("==", "!=", "<", "<=", ">", ">=")
#: The operator for each of NumPy's functions.
_OF_NUMPY = {
    **{"add": "+", "subtract": "-", "multiply": "*", "divide": "/", "true_divide": "/", "floor_divide": "//"},
    **{"remainder": "%", "power": "**", "matmul": "@", "negative": "negative", "absolute": "abs"},
    **{"equal": "==", "not_equal": "!=", "less": "<", "less_equal": "<=", "greater": ">", "greater_equal": ">="},
    **{"bitwise_and": "and", "bitwise_or": "or", "bitwise_xor": "xor", "invert": "not"},
    **{"logical_and": "and", "logical_or": "or", "logical_xor": "xor", "logical_not": "not"},
    **{"maximum": "max", "minimum": "min"},
}
_SIMPLE = frozenset({int, bool, float, str})


def plain(value: Any) -> Any:
    """Return a NumPy or pandas value as a plain Python number or list, and any other value unchanged.

    Python's own numbers compute many times faster one by one.
    """
    is_foreign = type(value).__module__.startswith(("numpy", "pandas"))
    if not (is_foreign and hasattr(value, "tolist")):
        return value
    if type(value).__module__ == "numpy" and str(getattr(value, "dtype", "")).endswith("64[ns]"):
        value = value.astype(str(value.dtype).replace("[ns]", "[us]"))  # or a date would become a number
    return value.tolist()


def _operator(sign: str, is_reflected: bool = False) -> Callable[[Operand, Any], Any]:
    if is_reflected:
        return lambda right, left: applied(sign, left, right)
    return lambda left, right: applied(sign, left, right)


class Operand:
    """The base class of expressions and arrays, whose operators build new expressions rather than compute."""

    __slots__ = ()
    __pandas_priority__ = 5000  # above that of a DataFrame, so that pandas leaves an operation to this class

    __add__, __radd__ = _operator("+"), _operator("+", True)
    __sub__, __rsub__ = _operator("-"), _operator("-", True)
    __mul__, __rmul__ = _operator("*"), _operator("*", True)
    __truediv__, __rtruediv__ = _operator("/"), _operator("/", True)
    __floordiv__, __rfloordiv__ = _operator("//"), _operator("//", True)
    __mod__, __rmod__ = _operator("%"), _operator("%", True)
    __pow__, __rpow__ = _operator("**"), _operator("**", True)
    __and__, __rand__ = _operator("and"), _operator("and", True)
    __or__, __ror__ = _operator("or"), _operator("or", True)
    __xor__, __rxor__ = _operator("xor"), _operator("xor", True)
    __lt__, __le__, __gt__, __ge__ = _operator("<"), _operator("<="), _operator(">"), _operator(">=")
    __eq__, __ne__ = _operator("=="), _operator("!=")
    __hash__ = object.__hash__

    def __array_ufunc__(self, function: Any, method: str, *operands: Any, **options: Any) -> Any:
        """Return the result of one of NumPy's operators or functions, such as `numpy.abs`, on this operand."""
        if function.__name__ not in _OF_NUMPY or method != "__call__" or options:
            raise ModelError(
                f"numpy.{function.__name__} cannot be used on variables in this way; "
                "use operators such as a = a + b, or abs, csp.maximum, csp.minimum, csp.all_of and csp.any_of"
            )
        return applied(_OF_NUMPY[function.__name__], *operands)

    def __pos__(self) -> Any:
        return self

    def __neg__(self) -> Any:
        return applied("negative", self)

    def __invert__(self) -> Any:
        return applied("not", self)

    def __abs__(self) -> Any:
        return applied("abs", self)

    def __divmod__(self, other: Any) -> tuple[Any, Any]:
        return self // other, self % other

    def implies(self, other: Any) -> Any:
        """Return the condition that this expression implies the expression `other`."""
        return applied("implies", self, other)

    def is_in(self, values: Iterable[Any]) -> Any:
        """Return the condition that this expression equals one of the values, which may be expressions too."""
        if not isinstance(plain(values), Iterable):
            raise ModelError(f"is_in takes a list of values, not {excerpt(values)}; for one value write ==")
        return applied("in", self, Formula("list", *_leaves(plain(values))))


class Formula(Operand):
    """An expression on variables, held as an operator and its operands, which are formulas or constants."""

    __slots__ = ("operands", "operator")

    def __init__(self, operator: str, *operands: Any) -> None:
        self.operator = operator
        self.operands = tuple(map(_checked, operands))
        if operator in LOGIC:
            _check_conditions(self.operands)

    def __bool__(self) -> bool:
        raise ModelError(NOT_A_TRUTH)

    def __index__(self) -> int:
        raise ModelError(
            f"{excerpt(self)} is no number until the model is solved, so it cannot index a list or bound a range; "
            "index net.table(the_list) instead, or read its value from the result"
        )

    def __round__(self, digits: int | None = None) -> NoReturn:
        raise ModelError("an expression cannot be rounded; divide with //, which rounds down")

    def __repr__(self) -> str:
        return text_of(self, Formula)

    def __reduce__(self) -> tuple[Any, ...]:
        return _from_steps, (_steps(self),)


class Variable(Formula):
    """A network's variable as an object for use in expressions, as `Network.variable` returns it.

    It stands for its name wherever a constraint takes names.
    """

    __slots__ = ("name", "takes_none", "takes_tuples")

    #: The variable that a set or a dict was last searched for. `x in {1, 2}` leaves no other trace to warn by.
    last_sought: ClassVar[Variable | None] = None

    def __init__(self, name: Name, takes_tuples: bool = False, takes_none: bool = False) -> None:
        self.operator = "variable"
        self.operands = ()
        self.name = name
        self.takes_tuples = takes_tuples  # if so, a tuple that it is compared with is one value and not a row
        self.takes_none = takes_none  # if so, arithmetic on the variable can fail, which & and | must tolerate

    def __hash__(self) -> int:
        Variable.last_sought = self
        return object.__hash__(self)

    def __repr__(self) -> str:
        return str(self.name)

    def __reduce__(self) -> tuple[Any, ...]:
        return Variable, (self.name, self.takes_tuples, self.takes_none)


class AbstractArray(Operand, Sequence[Any]):
    """The base class of arrays, which lets this module recognize an array without importing `arrays`."""

    cell_by_cell: ClassVar[Callable[..., Any]]  # takes an operator and its operands


def applied(operator: str, *operands: Any) -> Any:
    """Return the formula for an operation, or an array of formulas if an operand is an array or a list."""
    rows = (AbstractArray, list, range) if operator in COMPARISONS else (AbstractArray, list, range, tuple)
    for each in operands:
        if type(each) not in _SIMPLE and not isinstance(each, Formula) and isinstance(plain(each), rows):
            return AbstractArray.cell_by_cell(operator, *operands)
    if operator == "@":
        raise ModelError("@ takes two arrays; * multiplies by one expression")
    return Formula(operator, *operands)


def _checked(operand: Any) -> Any:
    """Return an operand in the form that a formula stores, or raise `ModelError` if it cannot be a value."""
    if type(operand) in _SIMPLE or isinstance(operand, Operand):
        return operand
    operand = plain(operand)
    if type(operand) is tuple:
        items = tuple(map(_checked, operand))
        return Formula("tuple", *items) if any(isinstance(item, Operand) for item in items) else items
    if isinstance(operand, Iterator):
        raise ModelError("a generator cannot be part of an expression; put it in sum(), csp.all_of() or a list")
    try:
        hash(operand)
    except TypeError:
        advice = "write x.is_in(values)" if isinstance(operand, Set) else "to look something up in it, use net.table"
        raise ModelError(f"the {type(operand).__name__} {excerpt(operand)} cannot be a value; {advice}") from None
    return operand


def _check_conditions(operands: Iterable[Any]) -> None:
    for operand in operands:
        if not isinstance(operand, (Formula, int, float)):
            raise ModelError(
                f"{excerpt(operand)} cannot be joined by &, |, ^ or implies, which take comparisons of variables, "
                "each in brackets: (a == 1) | (b == 2)"
            )


def _steps(formula: Formula) -> list[tuple[str | None, Any]]:
    """Return a formula as a flat list of steps, from which the formula can be rebuilt.

    A long sum nests too deep for `pickle` and `copy` otherwise.

    A step is an operator with the places of its operands among the earlier steps, or None with a variable or constant.
    """
    steps: list[tuple[str | None, Any]] = []
    places: dict[int, int] = {}
    stack: list[Any] = [formula]
    while stack:
        part = stack.pop()
        if id(part) in places:
            continue
        if type(part) is not Formula:
            steps.append((None, part))
        elif waiting := [each for each in part.operands if id(each) not in places]:
            stack += [part, *waiting]
            continue
        else:
            steps.append((part.operator, [places[id(each)] for each in part.operands]))
        places[id(part)] = len(steps) - 1
    return steps


def _from_steps(steps: list[tuple[str | None, Any]]) -> Any:
    parts: list[Any] = []
    for operator, content in steps:
        parts.append(content if operator is None else Formula(operator, *(parts[place] for place in content)))
    return parts[-1]


def name_of(variable: Any) -> Name:
    """Return the name of a variable given as an object or as a name; raise `ModelError` for an expression."""
    if isinstance(variable, Variable):
        return variable.name
    if isinstance(variable, Formula):
        raise ModelError("this constraint takes variables, not expressions; add a variable that equals the expression")
    name: Name = variable
    return name


def _leaves(items: Iterable[Any], rows: tuple[type, ...] = (AbstractArray, list, range, Iterator)) -> Iterator[Any]:
    """Yield the items with all nested lists and arrays unpacked, so that [a, [b, c]] gives a, b and c."""
    for given in items:
        item = plain(given)
        if isinstance(item, rows):
            yield from _leaves(cast(Iterable[Any], item), rows)
        else:
            yield item


def _cells(items: Iterable[Any]) -> list[Any]:
    """Return the arguments of a function such as `all_of` as one flat list, with all collections unpacked."""
    cells = list(_leaves(items, (AbstractArray, list, range, Iterator, tuple, Set, type({}.values()))))
    if any(isinstance(cell, Mapping) for cell in cells):
        raise ModelError("a dict could stand for its keys or its values; write the_dict.values()")
    return cells


def all_of(*conditions: Any) -> Formula:
    """Return the condition that all the given conditions hold.

    They may come in lists or arrays. With no conditions, the result is true.
    """
    return Formula("all", *_cells(conditions))


def any_of(*conditions: Any) -> Formula:
    """Return the condition that at least one of the given conditions holds.

    They may come in lists or arrays. With no conditions, the result is false.
    """
    return Formula("any", *_cells(conditions))


def maximum(*items: Any) -> Any:
    """Return an expression for the largest of the arguments, or for the largest item of a single list or array.

    Given several arrays, return an array with the largest of each cell.
    """
    return _extreme("max", items)


def minimum(*items: Any) -> Any:
    """Return an expression for the smallest of the arguments, or for the smallest item of a single list or array.

    Given several arrays, return an array with the smallest of each cell.
    """
    return _extreme("min", items)


def _extreme(operator: str, items: Sequence[Any]) -> Any:
    if len(items) > 1:
        return applied(operator, *items)
    cells = _cells(items)
    if not cells:
        raise ModelError(f"there is no {operator} of nothing; add a number to the list for the case that it is empty")
    return Formula(operator, *cells)
