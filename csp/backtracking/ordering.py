"""Which variable to assign next, and in which order to try its values. Ties keep the order of declaration."""

from __future__ import annotations

from csp.backtracking.assignment import Assignment
from csp.model.constraint import Constraint
from csp.model.values import Name, Value


def first_unassigned(assignment: Assignment) -> Name:
    return assignment.unassigned()[0]


def minimum_remaining_values(assignment: Assignment) -> Name:
    return _fewest_values(assignment)[0]


def minimum_remaining_values_then_degree(assignment: Assignment) -> Name:
    """Among the variables with the fewest values, the one with the most constraints on unassigned variables."""

    def degree(name: Name) -> int:
        assignment.gac.checkpoint()
        return sum(
            any(other != name and not assignment.is_assigned(other) for other in constraint.variables)
            for constraint in assignment.constraints_on(name)
        )

    return max(_fewest_values(assignment), key=degree)


def _fewest_values(assignment: Assignment) -> list[Name]:
    size, number = assignment.state.size, assignment.network.number
    sizes = {name: size(number[name]) for name in assignment.unassigned()}
    fewest = min(sizes.values())
    return [name for name in sizes if sizes[name] == fewest]


def as_listed(assignment: Assignment, name: Name) -> list[Value]:
    return assignment.domain(name)


def least_constraining(assignment: Assignment, name: Name) -> list[Value]:
    """First the value that rules the fewest out of its neighbors' present domains, be they assigned or not."""
    pairs = [pair for constraint in assignment.constraints_on(name) for pair in _pairs(assignment, constraint, name)]

    def ruled_out(value: Value) -> int:
        assignment.gac.checkpoint()
        lost = set()
        for other, constraint, known in pairs:
            rows = ({**known, name: value, other: theirs} for theirs in assignment.domain(other))
            lost |= {(other, row[other]) for row in rows if not constraint.allows(map(row.get, constraint.variables))}
        return len(lost)

    return sorted(assignment.domain(name), key=ruled_out)


def _pairs(
    assignment: Assignment, constraint: Constraint, name: Name
) -> list[tuple[Name, Constraint, dict[Name, Value]]]:
    """The neighbors that the constraint already ties to this variable alone, given the values of the others."""
    if implied := [(other, pair, dict[Name, Value]()) for other, pair in constraint.pairs_with(name)]:
        return implied
    others = [other for other in constraint.variables if other != name]
    waiting = [other for other in others if not assignment.is_assigned(other)]
    known = {other: assignment.domain(other)[0] for other in others if other not in waiting}
    return [(other, constraint, known) for other in waiting or others] if len(waiting) < 2 else []
