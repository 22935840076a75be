"""Expressions as objects: `x + 2*y <= 7` on variables builds the tree that the same text would."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any

from csp.errors import ModelError
from csp.model.values import Name

_NOT_A_TRUTH = (
    "an expression has no truth until the model is solved; write a & b for 'and', a | b for 'or', ~a for 'not', "
    "a.implies(b) for 'if', (a < b) & (b < c) for a chain, and csp.maximum or csp.minimum for max and min"
)


def plain(value: Any) -> Any:
    """One of NumPy's numbers or arrays as Python's own, which compute many times faster one by one."""
    return value.tolist() if type(value).__module__ == "numpy" else value


def _operator(sign: str, is_reflected: bool = False) -> Callable[[Formula, Any], Formula]:
    if is_reflected:
        return lambda right, left: Formula(sign, left, right)
    return lambda left, right: Formula(sign, left, right)


class Formula:
    """An operator and its operands, each of which is a formula or a constant."""

    __slots__ = ("operands", "operator")
    __array_ufunc__ = None  # so that one of NumPy's numbers leaves the operation to this class

    def __init__(self, operator: str, *operands: Any) -> None:
        self.operator = operator
        self.operands = tuple(map(plain, operands))

    __add__, __radd__ = _operator("+"), _operator("+", True)
    __sub__, __rsub__ = _operator("-"), _operator("-", True)
    __mul__, __rmul__ = _operator("*"), _operator("*", True)
    __truediv__, __rtruediv__ = _operator("/"), _operator("/", True)
    __floordiv__, __rfloordiv__ = _operator("//"), _operator("//", True)
    __mod__, __rmod__ = _operator("%"), _operator("%", True)
    __pow__, __rpow__ = _operator("**"), _operator("**", True)
    __and__, __rand__ = _operator("and"), _operator("and", True)
    __or__, __ror__ = _operator("or"), _operator("or", True)
    __lt__, __le__, __gt__, __ge__ = _operator("<"), _operator("<="), _operator(">"), _operator(">=")
    __eq__, __ne__ = _operator("=="), _operator("!=")  # type: ignore[assignment]
    __hash__ = object.__hash__

    def __neg__(self) -> Formula:
        return Formula("negative", self)

    def __invert__(self) -> Formula:
        return Formula("not", self)

    def __abs__(self) -> Formula:
        return Formula("abs", self)

    def implies(self, other: Any) -> Formula:
        return Formula("or", ~self, other)

    def is_in(self, values: Iterable[Any]) -> Formula:
        return Formula("in", self, Formula("list", *values))

    def __bool__(self) -> bool:
        raise ModelError(_NOT_A_TRUTH)

    def __index__(self) -> int:
        raise ModelError("a list cannot be indexed by a variable; index net.table(the_list) instead")


class Variable(Formula):
    """What `Network.variable` returns. It stands for its name wherever a constraint takes names."""

    __slots__ = ("name",)

    def __init__(self, name: Name) -> None:
        super().__init__("variable")
        self.name = name

    def __repr__(self) -> str:
        return str(self.name)


def name_of(variable: Any) -> Name:
    if isinstance(variable, Variable):
        return variable.name
    if isinstance(variable, Formula):
        raise ModelError("this constraint takes variables, not expressions; add a variable that equals the expression")
    name: Name = variable
    return name


def maximum(*items: Any) -> Formula:
    """Of its arguments, or of the items of its one argument."""
    return Formula("max", *(items[0] if len(items) == 1 else items))


def minimum(*items: Any) -> Formula:
    return Formula("min", *(items[0] if len(items) == 1 else items))
