"""Local search: it proposes colorings for A*-GAC to follow, and never says that none exists. Read `guide` first."""
