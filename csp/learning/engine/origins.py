"""Origins: the constraint or rule that each deduction comes from, so that a display can name it."""

from __future__ import annotations

from enum import Enum
from typing import NamedTuple, Union

from csp.model.constraint import Constraint
from csp.model.objective import Objective


class Implicit(Enum):
    """The rules that the search relies on although they are not constraints of the network.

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
    """A reference to a learned clause, by the number of the conflict that taught it, counted from 1."""

    number: int


class Subexpression:
    """A record of the constraints that share a subexpression, so that deductions can be traced to them.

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
