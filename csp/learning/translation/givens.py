"""Simplifying the domains by all all-different constraints together, before any constraint is translated.

In a puzzle with many given cells, most values then never need a literal, and most bounds need never move.
"""

from __future__ import annotations

from collections import Counter

from astar.work import Work, batches
from csp.learning.engine.origins import Implicit, Subexpression
from csp.learning.translation.encoder import Encoder
from csp.learning.translation.logic import FEW_VALUES
from csp.learning.translation.variables import Variables
from csp.model.constraints.all_different import AllDifferent

_WIDE_SCOPE = 50  # a constraint on this many variables learns little from the bounds of a single one


def remove_given_values(variables: Variables, encoder: Encoder) -> Work[None]:
    """Remove the value of each decided variable from the other variables of its all-different constraints.

    Only small domains are narrowed.
    """
    network, trail = variables.network, encoder.trail
    taken: dict[
        int, tuple[Subexpression, set[int]]
    ] = {}  # for each view, the constraints that take values from it, and the values that they take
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


def encode_latin_cells_by_value(variables: Variables, encoder: Encoder) -> Work[None]:
    """Encode the cells of a Latin square, or a like problem, with one yes-or-no variable for each value.

    That is done for the variables that lie in several permutations. A permutation is an all-different in which no
    variable has more values than there are variables. A variable is skipped if some other constraint may need its
    bounds.
    """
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
            encoder.give_each_value_a_truth(views[variable])
            yield
