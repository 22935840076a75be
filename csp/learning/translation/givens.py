"""What is done for the all-different constraints together, before any constraint is translated.

In a puzzle with many givens, most values then never need a literal, and most bounds need never move.
"""

from __future__ import annotations

from collections import Counter

from astar.work import Work, batches
from csp.learning.engine.origins import Implicit, Subexpression
from csp.learning.translation.encoder import Encoder
from csp.learning.translation.logic import FEW_VALUES
from csp.learning.translation.variables import Variables
from csp.model.constraints.all_different import AllDifferent

_WIDE_SCOPE = 50  # variables of a constraint, from which the bounds of a single one tell it little


def remove_given_values(variables: Variables, encoder: Encoder) -> Work[None]:
    """Remove from each variable with few values those that an all-different's decided variables have taken."""
    network, trail = variables.network, encoder.trail
    taken: dict[
        int, tuple[Subexpression, set[int]]
    ] = {}  # for each view, the constraints that take values from it, and those
    for rule, scope in zip(network.constraints, network.scopes):
        if type(rule) is not AllDifferent or not all(variables.is_whole[variable] for variable in scope):
            continue
        views = [variables.views[variable] for variable in scope]
        given = {trail.lower[view] for view in views if trail.lower[view] == trail.upper(view)}
        for view in views if given else ():
            if trail.lower[view] < trail.upper(view) and encoder.has_few_values(view):
                part, values = taken.setdefault(view, (Subexpression(rule), set()))
                part.users.append(rule)
                values.update(given.intersection(encoder.values(view)))
        yield
    for view, (encoder.engine.origin, values) in taken.items():
        encoder.keep_only(view, [value for value in encoder.values(view) if value not in values])
        yield


def list_crossing_values(variables: Variables, encoder: Encoder) -> Work[None]:
    """Treat as a plain choice among values each variable that only permutations constrain, as in a Latin square."""
    network, views = variables.network, variables.views
    permutations: Counter[int] = Counter()
    needs_bounds: set[int] = set()
    for batch in batches(zip(network.constraints, network.scopes), 500):
        for rule, scope in batch:
            if type(rule) is AllDifferent and all(
                variables.is_whole[variable] and encoder.has_few_values(views[variable], min(len(scope), FEW_VALUES))
                for variable in scope
            ):
                permutations.update(scope)
            elif len(scope) < _WIDE_SCOPE:
                needs_bounds.update(scope)
        yield
    encoder.engine.origin = Implicit.DOMAIN
    for variable, count in permutations.items():
        if count > 1 and variable not in needs_bounds and not encoder.has_few_values(views[variable], 1):
            encoder.list_values(views[variable])
            yield
