"""From a graph to its coloring in one call."""

from __future__ import annotations

from typing import Any

from csp.console import limits_left
from csp.interrupts import run_for_the_best
from csp.strategies import DEFAULT
from vc.result import Result
from vc.search.improving import Improving
from vc.search.runs import make_search, why_not


def color(graph: Any, k: int | None = None, strategy: str = DEFAULT, *, why: bool = False, **options: Any) -> Result:
    """Run the search that `make_search` makes. With `why`, a result without a coloring has a `core`.

    >>> color({"a": ["b"], "b": ["c"]}, 2).colors
    {'a': 2, 'b': 1, 'c': 2}
    """
    search = make_search(graph, k, strategy, **options)
    if isinstance(search, Improving):
        run_for_the_best(search, lambda: search.costs)
    else:
        search.run()
    if why and (explanation := why_not(search, **limits_left(options, search.statistics))):
        explanation.run()
        return explanation.result()
    return search.result()
