"""The function `record`, which runs a search from Python and returns a recording of it."""

from __future__ import annotations

from typing import Any

from astar import Status
from astar.run import Run
from astar.work import finish
from csp.recording import (
    STEP_LIMIT,
    searches,  # noqa: F401  (it registers the presenters of searches without variables)
)
from csp.recording.choice import presenter_for
from csp.recording.recorder import Recorder
from csp.recording.recording import Recording
from csp.recording.tracer import trace


def record(
    search: Run[Any],
    *,
    revisions: bool = False,
    step_limit: int = STEP_LIMIT,
    view: type[Any] | None = None,
    title: str = "",
) -> Recording:
    """Run a search that has not started to its end, and return a recording of its first `step_limit` popped nodes.

    The search can be that of any strategy, a subclass of your own, or any `astar.Search`. It ends with the result and
    the counts that it would have had anyway. With `revisions`, the tables and the page also get each REVISE*.
    `view` is a class that draws the states, as for `csp.gui.watch`.

    >>> from csp import Network, make_search
    >>> net = Network()
    >>> net.add_variables("XY", range(3))
    >>> _ = net.add_constraint("X > Y")
    >>> record(make_search(net, "textbook"), title="X above Y")
    <Recording of X above Y: 2 steps. Solved.>
    """
    if not isinstance(search, Run):
        raise TypeError(f"record takes a search, such as make_search(network), not {type(search).__name__}")
    if search.status is not Status.RUNNING or search.statistics.seconds:
        raise ValueError("this search has already run; pass a new one")
    if not isinstance(step_limit, int) or step_limit < 1:
        raise ValueError(f"step_limit must be a whole number from 1 up, not {step_limit!r}")
    listener = search.listener
    presenter = presenter_for(search, title)
    if view:
        presenter.use_view(view)
    recorder = Recorder(presenter, step_limit)
    try:
        for node in search:
            recorder.popped(node)
    finally:
        search.listener = listener
    return finish(trace(recorder, revisions))
