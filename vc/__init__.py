"""Vertex coloring: give each vertex of a graph a color that none of its neighbors has.

For example, `color(read_graph("exams.csv"), 4).colors`. To learn the code, read `vc.graph` first, then `vc.search`.
"""

from typing import TYPE_CHECKING

from csp.startup import collector_paused, deferred, names_on_demand, quiet_ctrl_c

with quiet_ctrl_c(), collector_paused():
    from csp.recording.choice import presenter_for
    from vc.formats import read_graph
    from vc.graph import Graph
    from vc.result import Counts, Result
    from vc.search.base import TaskSearch
    from vc.search.coloring import BacktrackingColoring, TextbookColoring
    from vc.search.tuned import TunedColoring
    from vc.solving import color, make_search

Result.saver = deferred("vc.saving:save_from_python")
Result.publisher = deferred("vc.saving:publish_result")
Result.drawer = deferred("vc.saving:result_svg")
Graph.drawer = deferred("vc.pictures:graph_svg")
presenter_for.register(TaskSearch, deferred("vc.presenting:ColoringPresenter"))

if TYPE_CHECKING:
    from vc.compare import compare_strategies
else:
    __getattr__, __dir__ = names_on_demand(
        __name__,
        {
            "compare_strategies": "vc.compare",
        },
    )

__all__ = [
    "BacktrackingColoring",
    "Counts",
    "Graph",
    "Result",
    "TextbookColoring",
    "TunedColoring",
    "color",
    "compare_strategies",
    "make_search",
    "read_graph",
]
