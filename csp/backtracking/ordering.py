"""Which variable to assign next, and in which order to try its values. Ties keep the order of declaration."""

from __future__ import annotations

from math import inf

from csp.backtracking.assignment import Assignment
from csp.backtracking.inference import forward_checking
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
    """First the value that takes the fewest from the neighbors, and last those that would empty a domain."""

    def ruled_out(value: Value) -> float:
        assignment.gac.checkpoint()
        assignment.assign(name, value)
        removed = forward_checking(assignment, name)
        assignment.unassign(name)
        return inf if removed is None else len(removed)

    return sorted(assignment.domain(name), key=ruled_out)
