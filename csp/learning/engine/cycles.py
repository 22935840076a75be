"""Detecting a cycle of inequalities, such as x < y and y < x, that would raise bounds one step at a time.

In a wide range, the bounds would otherwise take very long to meet.
"""

from __future__ import annotations

from csp.learning.engine.literals import Literal, View
from csp.learning.engine.origins import Origin
from csp.learning.engine.trail import NO_CHANGE, Conflict, Trail

_LONGEST = 2000  # the most steps of a chain that are followed back


def check_for_cycle(trail: Trail) -> None:
    """Raise `Conflict` if the latest bound change came from an impossible cycle, such as x < y and y < x.

    Each *step* of the chain says that one view (a variable or its negative) is at least another plus a constant, as
    long as some literals are true. A view that has raised itself would have to be greater than itself, so those
    literals cannot all be true.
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
