"""The constraint that two variables have different values."""

from __future__ import annotations

from typing import Any

from csp.errors import ModelError
from csp.model.chunk import compile_chunk, parse
from csp.model.constraint import Constraint
from csp.model.objects.arguments import arguments_of

_PLAIN = (str, int)  # the usual names, which need no closer look


class NotEqual(Constraint):
    """The constraint that two variables have different values.

    It can remove a value only once one of the variables is decided, so `FastGAC` revises it only then.
    """

    __slots__ = ()

    holds = staticmethod(compile_chunk(parse("x != y"), "xy"))
    symmetric = True

    def __init__(self, x: Any, y: Any) -> None:
        self.variables = (x, y) if type(x) in _PLAIN and type(y) in _PLAIN else arguments_of([x, y])
        if len(self.variables) != 2:
            raise ModelError("NotEqual takes two variables; for arrays write a != b")
