"""Chooses the presenter of a search: the object that names, counts and draws its nodes in a recording.

A kind of search can be registered here before any presenter is imported.
"""

from __future__ import annotations

from functools import singledispatch
from typing import TYPE_CHECKING, Any

from astar.run import Run
from csp.search.base import ConstraintSearch
from csp.startup import deferred

if TYPE_CHECKING:
    from csp.recording.presenter import Presenter


@singledispatch
def presenter_for(run: Run[Any], title: str = "") -> Presenter:
    """Return the object that labels and draws the nodes of the search `run` in a recording.

    The class of this presenter depends on the kind of search.

    `presenter_for.register(SearchClass, PresenterClass)` adds a kind.
    """
    from csp.recording.presenter import Presenter

    return Presenter(run, title)


presenter_for.register(ConstraintSearch, deferred("csp.recording.presenter:presenter_with_a_view"))
