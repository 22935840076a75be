"""Two variables differ."""

from __future__ import annotations

from csp.model.chunk import compile_chunk, parse
from csp.model.constraint import Constraint
from csp.model.formulas import Variable
from csp.model.values import Name


class NotEqual(Constraint):
    """It can remove a value only once one side is decided, so `FastGAC` wakes it only then."""

    __slots__ = ()

    holds = staticmethod(compile_chunk(parse("x != y"), "xy"))
    symmetric = True

    def __init__(self, x: Name, y: Name) -> None:
        self.variables = (x.name if type(x) is Variable else x, y.name if type(y) is Variable else y)
