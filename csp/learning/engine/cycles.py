"""Bounds that creep. Under x < y and y < x they would climb a wide range one step at a time."""

from __future__ import annotations

from csp.learning.engine.literals import Literal, View
from csp.learning.engine.origins import Origin
from csp.learning.engine.trail import NO_CHANGE, Conflict, Trail

_LONGEST = 2000  # steps that are followed back


def check_for_cycle(trail: Trail) -> None:
    """Raise `Conflict` if the latest change came, step by step, from an earlier change to the same view.

    A *step* says that one view is at least another plus a constant, as long as some literals are true. So a view
    that has raised itself would have to be greater than itself, and those literals cannot all be true.
    """
    position = len(trail.changes) - 1
    first_step: dict[View, int] = {}
    conditions: list[list[Literal]] = []
    origins: list[Origin] = []
    while position != NO_CHANGE and len(conditions) < _LONGEST:
        view, _, _, _, reason, _ = trail.changes[position]
        if view in first_step:
            start = first_step[view]
            raise Conflict([literal for step in conditions[start:] for literal in step], origins[start:])
        step = reason.as_step(trail, view, position) if hasattr(reason, "as_step") else None
        if step is None:
            return
        source, literals = step
        first_step[view] = len(conditions)
        conditions.append(literals)
        origins.append(reason.stands_for)
        bound = trail.lower_before(source, position)
        position = trail.position_of(source, bound) if bound > trail.at_root[source] else NO_CHANGE
