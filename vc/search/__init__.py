"""Coloring as a constraint problem, and what only a graph can tell the search. Read `coloring` first."""
