"""Propagators: code that narrows bounds for the constraints that would take too many clauses.

Each propagator explains what it deduces. Read `base` first, then `product`.
"""
