"""The counts that every search reports, under the labels that the commands and the window use."""

from __future__ import annotations

from typing import Any

from astar.run import Run

TREE_NODES = "Nodes in search tree"
EXPANDED_NODES = "Nodes expanded"
PATH_LENGTH = "Solution path length"


def counts_of(search: Run[Any]) -> dict[str, str]:
    """Return a search's counts for display: nodes generated, nodes expanded and length of the solution path.

    The result maps the label of each count to its value so far, as text.
    """
    return {
        TREE_NODES: str(search.statistics.generated),
        EXPANDED_NODES: str(search.statistics.expanded),
        PATH_LENGTH: str(search.goal.depth) if search.goal else "none",
    }
