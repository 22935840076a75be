"""The orders in which backtracking picks variables and tries values. Ties keep the order of declaration."""

from __future__ import annotations

from csp.backtracking.assignment import Assignment
from csp.model.constraint import Constraint
from csp.model.values import Name, Value


def first_unassigned(assignment: Assignment) -> Name:
    """Return the first variable that has no value yet."""
    return assignment.unassigned()[0]


def minimum_remaining_values(assignment: Assignment) -> Name:
    """Return the unassigned variable with the fewest values left."""
    return fewest_values(assignment)[0]


def minimum_remaining_values_then_degree(assignment: Assignment) -> Name:
    """Return the unassigned variable with the fewest values left, breaking ties by the highest degree.

    The degree of a variable is the number of its constraints on other unassigned variables.
    """
    return max(fewest_values(assignment), key=lambda name: degree(assignment, name))


def degree(assignment: Assignment, name: Name) -> int:
    """Return the number of constraints that tie this variable to some other unassigned variable."""
    assignment.gac.checkpoint()
    return sum(
        any(other != name and not assignment.is_assigned(other) for other in constraint.variables)
        for constraint in assignment.constraints_on(name)
    )


def fewest_values(assignment: Assignment) -> list[Name]:
    """Return all the unassigned variables that tie for the fewest values left."""
    size, number = assignment.state.size, assignment.network.number
    sizes = {name: size(number[name]) for name in assignment.unassigned()}
    fewest = min(sizes.values())
    return [name for name in sizes if sizes[name] == fewest]


def as_listed(assignment: Assignment, name: Name) -> list[Value]:
    """Return the values that the variable has left, in the order of its domain."""
    return assignment.domain(name)


def least_constraining(assignment: Assignment, name: Name) -> list[Value]:
    """Return the variable's remaining values, with the least constraining value first.

    A value rules out those values of the neighboring variables that conflict with it.
    """
    return sorted(assignment.domain(name), key=values_ruled_out(assignment, name).__getitem__)


def values_ruled_out(assignment: Assignment, name: Name) -> dict[Value, int]:
    """Return, for each value of the variable, how many values of its neighbors conflict with that value.

    A neighbor counts whether it is assigned or not.
    """
    pairs = [pair for constraint in assignment.constraints_on(name) for pair in _pairs(assignment, constraint, name)]

    def ruled_out(value: Value) -> int:
        assignment.gac.checkpoint()
        lost = set()
        for other, constraint, known in pairs:
            rows = ({**known, name: value, other: theirs} for theirs in assignment.domain(other))
            lost |= {(other, row[other]) for row in rows if not constraint.allows(map(row.get, constraint.variables))}
        return len(lost)

    return {value: ruled_out(value) for value in assignment.domain(name)}


def _pairs(
    assignment: Assignment, constraint: Constraint, name: Name
) -> list[tuple[Name, Constraint, dict[Name, Value]]]:
    """Return the variables whose values can be tested for conflicts with the variable `name` in one constraint.

    Each neighbor comes with the constraint to test, and the assigned values of that constraint's other variables.
    """
    if implied := [(other, pair, dict[Name, Value]()) for other, pair in constraint.pairs_with(name)]:
        return implied
    others = [other for other in constraint.variables if other != name]
    waiting = [other for other in others if not assignment.is_assigned(other)]
    known = {other: assignment.domain(other)[0] for other in others if other not in waiting}
    return [(other, constraint, known) for other in waiting or others] if len(waiting) < 2 else []
