"""Fast filters for the built-in constraints. Importing a module registers its filter. Read `table` first."""

from csp.filtering.constraints import all_different, cardinality, composed, expression, linear, own, table

__all__ = ["all_different", "cardinality", "composed", "expression", "linear", "own", "table"]
