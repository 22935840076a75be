"""Origins: the constraint or rule that each deduction comes from, so that a display can name it."""

from __future__ import annotations

from enum import Enum
from typing import NamedTuple, Union

from csp.model.constraint import Constraint
from csp.model.objective import Objective


class Implicit(Enum):
    """The reasons for a deduction other than the user's constraints, such as "the best cost so far".

    The value of each member is the phrase that is shown to the user.
    """

    DOMAIN = "its domain"
    COST = "the sum of the penalties"
    BOUND = "the best cost so far"
    EXCLUSION = "a solution already listed"
    SUM = "a sum of several constraints"
    ORDER = "the opposite order"
    MACHINE = "tasks that cannot overlap"
    ADDED = "a rule that the search added"


class LearnedClause(NamedTuple):
    """The serial number of a learned clause, used to name that clause as the source of a deduction.

    The clause learned from the first conflict has the number 1.
    """

    number: int


class Subexpression:
    """A record of which constraints contain the same subexpression, such as `x + y`.

    It serves as the origin of each deduction about the subexpression, and lists the constraints in `users`.

    A subexpression is translated once, however many constraints contain it.
    """

    __slots__ = ("users",)

    def __init__(self, first_user: Origin) -> None:
        self.users = [first_user]


Source = Union[Constraint, Objective, Implicit, LearnedClause]
Origin = Union[Source, Subexpression]


def sources_of(*origins: Origin) -> tuple[Source, ...]:
    """Return the constraints and other rules that lie behind some deductions, without repeats.

    Each subexpression among the deductions' `origins` is replaced by the constraints that use it.
    """
    found: dict[int, Source] = {}
    seen: set[int] = set()
    waiting = list(origins)
    for origin in waiting:
        if not isinstance(origin, Subexpression):
            found[id(origin)] = origin
        elif id(origin) not in seen:
            seen.add(id(origin))
            waiting += origin.users
    return tuple(found.values())
