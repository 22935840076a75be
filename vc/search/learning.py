"""The `learning` strategy for coloring a graph.

It has a module of its own because clause learning takes long to import.
"""

from __future__ import annotations

from csp.learning.search import Learning
from vc.search.coloring import Coloring


class LearningColoring(Coloring, Learning):
    """A search that colors a graph by clause learning, with one not-equal constraint for each edge."""

    needs_every_constraint = True
