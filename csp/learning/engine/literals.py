"""Every literal is a bound.

A variable x has two *views*, x and -x, which are numbered 2i and 2i + 1. The *literal* `(view, bound)` says that the
view is at least the bound, so x <= 5 is (-x, -5). A truth is a variable from 0 to 1. However many values a variable
has, it costs two numbers.
"""

from __future__ import annotations

View = int
Literal = tuple[View, int]

ZERO: View = 0  # the first variable, which is the constant 0
TRUE: Literal = (ZERO, 0)
FALSE: Literal = (ZERO ^ 1, 1)


def negation(literal: Literal) -> Literal:
    """Not x >= b is x <= b - 1, and that is -x >= 1 - b."""
    view, bound = literal
    return view ^ 1, 1 - bound


def at_most(view: View, bound: int) -> Literal:
    return view ^ 1, -bound
