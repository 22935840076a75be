"""Before translating: a value that is given to one variable of an all-different is removed from the others.

In a puzzle with many givens, most values then never need a literal.
"""

from __future__ import annotations

from astar.work import Work
from csp.learning.encoder import Encoder
from csp.learning.origins import Part
from csp.learning.variables import Variables
from csp.model.constraints.all_different import AllDifferent


def remove_given_values(variables: Variables, encoder: Encoder) -> Work[None]:
    """Remove from each variable with few values those that an all-different's decided variables have taken."""
    network, trail = variables.network, encoder.trail
    taken: dict[int, tuple[Part, set[int]]] = {}  # for each view, the constraints that take values from it, and those
    for rule, scope in zip(network.constraints, network.scopes):
        if type(rule) is not AllDifferent or not all(variables.is_whole[variable] for variable in scope):
            continue
        views = [variables.views[variable] for variable in scope]
        given = {trail.lower[view] for view in views if trail.lower[view] == trail.upper(view)}
        for view in views if given else ():
            if trail.lower[view] < trail.upper(view) and encoder.has_few_values(view):
                part, values = taken.setdefault(view, (Part(rule), set()))
                part.users.append(rule)
                values.update(given.intersection(encoder.values(view)))
        yield
    for view, (encoder.engine.origin, values) in taken.items():
        encoder.keep_only(view, [value for value in encoder.values(view) if value not in values])
        yield
