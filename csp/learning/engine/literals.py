"""Literals: statements such as x >= 3 or x <= 5, in which the engine expresses all that it knows.

A *view* is a variable or its negative. Variable number i has the views x and -x, which are numbered 2i and 2i + 1. So
`view ^ 1` is the opposite view, `view >> 1` is the variable's number, and `view & ~1` is the *plain* view, x.

The *literal* `(view, bound)` says that the view is at least the bound, so x <= 5 is (-x, -5). A literal is true once
the bounds prove it, false once they rule it out, and *open* until then. However many values a variable has, the engine
stores its domain as just two numbers: the lower bounds of x and of -x.

A *truth* is a yes-or-no variable, from 0 to 1, or the literal that says that this variable is 1. A *clause* is a set of
literals of which at least one must be true. A *nogood* is a set of literals that cannot all be true, so the negations
of its literals form a clause.
"""

from __future__ import annotations

View = int  # the number of a variable or of its negative
Literal = tuple[View, int]  # the statement `view >= bound`

ZERO: View = 0  # the first variable, which is the constant 0
TRUE: Literal = (ZERO, 0)
FALSE: Literal = (ZERO ^ 1, 1)


def negation(literal: Literal) -> Literal:
    """Return the literal that is true exactly when the given literal is false.

    The opposite of x >= b is x <= b - 1, which is stored as -x >= 1 - b.
    """
    view, bound = literal
    return view ^ 1, 1 - bound


def at_most(view: View, bound: int) -> Literal:
    """Return the literal `view <= bound`, where a view is a variable or its negative."""
    return view ^ 1, -bound
