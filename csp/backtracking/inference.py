"""Inference for backtracking: node consistency, forward checking and arc consistency.

Each kind of inference returns the (variable, value) pairs that it removed. If a domain would become empty, it returns
None and leaves all the domains as they were.
"""

from __future__ import annotations

from collections.abc import Iterable

from csp import model
from csp.backtracking.assignment import Assignment, Removed
from csp.filtering.instances import ConstraintInstance, VariableInstance, revise
from csp.model.constraint import Constraint
from csp.model.values import Name


def node_consistency(assignment: Assignment) -> Removed | None:
    """Remove the values that break a unary constraint."""
    return _revise_each(assignment, unary_requests(assignment))


def unary_requests(assignment: Assignment) -> list[tuple[Name, Constraint]]:
    """Return the (variable, constraint) pairs that node consistency revises, one for each unary constraint."""
    pieces = model.pieces_of(assignment.network.constraints)
    return [(each.variables[0], each) for each in pieces if len(each.variables) == 1]


def ac3(assignment: Assignment) -> Removed | None:
    """Make every constraint arc consistent, whatever its arity."""
    trial = assignment.state.child()
    assignment.gac.filter(trial)
    return assignment.accept(trial)


def no_inference(assignment: Assignment, name: Name) -> Removed | None:
    """Remove no values and return an empty list. This is the inference of plain backtracking."""
    return []


def forward_checking(assignment: Assignment, name: Name) -> Removed | None:
    """Remove from the neighbors of the variable just assigned, `name`, the values that conflict with it."""
    return _revise_each(assignment, forward_requests(assignment, name))


def forward_requests(assignment: Assignment, name: Name) -> list[tuple[Name, Constraint]]:
    """Return the (neighbor, constraint) pairs that forward checking revises after `name` is assigned.

    Only unassigned neighbors are included.
    """
    requests = []
    pieces = (piece for piece in model.pieces_of(assignment.constraints_on(name)) if name in piece.variables)
    for constraint in pieces:
        waiting = [other for other in constraint.variables if not assignment.is_assigned(other)]
        if len(waiting) == 1:
            requests.append((waiting[0], constraint))
        else:  # too early to test the whole constraint, but the binary constraints that it implies can prune
            requests += [(other, pair) for other, pair in constraint.pairs_with(name) if other in waiting]
    return requests


def maintain_arc_consistency(assignment: Assignment, name: Name) -> Removed | None:
    """Restore arc consistency by running AC-3 outward from the variable just assigned, `name`."""
    trial = assignment.state.child()
    assignment.gac.rerun(trial, assignment.network.number[name])
    return assignment.accept(trial)


def _revise_each(assignment: Assignment, requests: Iterable[tuple[Name, Constraint]]) -> Removed | None:
    """Revise each (variable, constraint) pair once. Return the values removed, or None on a contradiction."""
    trial = assignment.state.child()
    for name, constraint in requests:
        if not trial.contradictory:
            revise(VariableInstance(trial, name), ConstraintInstance(trial, constraint), assignment.gac.checkpoint)
    return assignment.accept(trial)
