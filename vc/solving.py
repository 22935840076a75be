"""From a graph to its coloring in one call."""

from __future__ import annotations

from typing import Any

from csp.strategies import DEFAULT
from vc.result import Result
from vc.search.runs import make_search


def color(graph: Any, k: int | None = None, strategy: str = DEFAULT, **options: Any) -> Result:
    """Run the search that `make_search` makes.

    >>> color({"a": ["b"], "b": ["c"]}, 2).colors
    {'a': 2, 'b': 1, 'c': 2}
    """
    search = make_search(graph, k, strategy, **options)
    search.run()
    return search.result()
