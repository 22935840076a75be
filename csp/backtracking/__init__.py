"""The backtracking family. Each piece can also be called alone, on an `Assignment`. Read `search` first."""

from csp.backtracking.assignment import Assignment, is_consistent
from csp.backtracking.inference import ac3, forward_checking, maintain_arc_consistency, no_inference, node_consistency
from csp.backtracking.ordering import (
    as_listed,
    first_unassigned,
    least_constraining,
    minimum_remaining_values,
    minimum_remaining_values_then_degree,
)
from csp.backtracking.search import Backtracking

__all__ = [
    "Assignment",
    "Backtracking",
    "ac3",
    "as_listed",
    "first_unassigned",
    "forward_checking",
    "is_consistent",
    "least_constraining",
    "maintain_arc_consistency",
    "minimum_remaining_values",
    "minimum_remaining_values_then_degree",
    "no_inference",
    "node_consistency",
]
