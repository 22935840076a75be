"""Constraints that are too large as clauses. Each explains what it deduces. Read `base` first, then `product`."""
