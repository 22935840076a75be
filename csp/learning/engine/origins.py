"""Origins: what each clause, edge and propagator of the engine stands for, so that a viewer can name it."""

from __future__ import annotations

from enum import Enum
from typing import NamedTuple, Union

from csp.model.constraint import Constraint
from csp.model.objective import Objective


class Implicit(Enum):
    """What the search relies on, although it is no constraint of the network. Each value puts it into words."""

    DOMAIN = "its domain"
    COST = "the sum of the penalties"
    BOUND = "the best cost so far"
    EXCLUSION = "a solution already listed"
    SUM = "a sum of several constraints"
    ORDER = "the opposite order"
    MACHINE = "tasks that cannot overlap"
    ADDED = "a rule that the search added"


class LearnedClause(NamedTuple):
    """The clause that was learned from the search's conflict of this number, counted from 1."""

    number: int


class Subexpression:
    """The definition of a subexpression. It is translated once, however many constraints contain it."""

    __slots__ = ("users",)

    def __init__(self, first_user: Origin) -> None:
        self.users = [first_user]


Source = Union[Constraint, Objective, Implicit, LearnedClause]
Origin = Union[Source, Subexpression]


def sources_of(*origins: Origin) -> tuple[Source, ...]:
    """Return the origins without repeats, with each part replaced by all that contain it."""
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
