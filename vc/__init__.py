"""Vertex coloring: `color(read_graph("exams.csv"), 4).colors`. Read `graph` first, then `search`."""

from csp.startup import quiet_ctrl_c

with quiet_ctrl_c():
    from csp.recording.presenter import presenter_for
    from vc.compare import compare_strategies
    from vc.formats import read_graph
    from vc.graph import Graph
    from vc.pictures import graph_svg
    from vc.presenting import ColoringPresenter
    from vc.result import Counts, Result
    from vc.saving import publish_result, result_svg, save_from_python
    from vc.search.base import TaskSearch
    from vc.search.coloring import BacktrackingColoring, TextbookColoring
    from vc.search.tuned import TunedColoring
    from vc.solving import color, make_search

Result.saver = save_from_python
Result.publisher = publish_result
Result.drawer = result_svg
Graph.drawer = graph_svg
presenter_for.register(TaskSearch, ColoringPresenter)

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
