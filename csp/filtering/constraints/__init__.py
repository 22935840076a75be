"""A fast filter for each of our constraints. Importing a module registers it. Read `table` first."""

from csp.filtering.constraints import all_different, cardinality, composed, expression, linear, own, table

__all__ = ["all_different", "cardinality", "composed", "expression", "linear", "own", "table"]
