"""The `learning` strategy for a graph. It stands apart since clause learning takes long to import."""

from __future__ import annotations

from csp.learning.search import Learning
from vc.search.coloring import Coloring


class LearningColoring(Coloring, Learning):
    """Clause learning on the edges as they are."""

    needs_every_constraint = True
