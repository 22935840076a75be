"""The function `watch`, which opens the window on a search that was made in Python."""

from __future__ import annotations

from argparse import Namespace
from collections.abc import Callable
from copy import copy, deepcopy
from pkgutil import resolve_name
from typing import Any, TypeVar

from astar import Search, Status
from astar.run import Run
from astar.work import finish
from csp import Network
from csp.drawing.views.view import View
from csp.gui.document import Document
from csp.gui.launcher import new_root, until_closed
from csp.gui.menus import ShellWithControls
from csp.gui.model_document import ModelDocument
from csp.gui.model_opener import ModelOpener
from csp.gui.searches.document import SearchDocument
from csp.gui.searches.opener import PuzzleOpener
from csp.gui.shell import Shell
from csp.search.base import ConstraintSearch

RunT = TypeVar("RunT", bound=Run[Any])


def watch(search: Run[Any], *, view: type[View] | None = None, run: bool = False) -> None:
    """Open a window that shows a search step by step, and return when the window is closed.

    The search must not have started. It can be that of any strategy, or any `astar.Search`. Reset starts a copy of the
    search as it was passed in. `view` is a subclass of `View` that draws its states. With `run`, the search starts at
    once.
    """
    if not isinstance(search, Search) and not (isinstance(search, Run) and hasattr(search, "document_maker")):
        raise TypeError(f"watch takes a search, such as make_search(network), not {type(search).__name__}")
    if search.status is not Status.RUNNING or search.statistics.seconds:
        raise ValueError("this search has already run; pass a new one")
    if view and not isinstance(search, Search):
        raise ValueError("this search lets several others take turns, so it cannot be shown in a view of your own")
    if until_closed(shell_for(search, view, run)):
        raise KeyboardInterrupt


def shell_for(search: Run[Any], view: type[View] | None, run: bool) -> Shell:
    """Build the main window around the given search, and return its `Shell` without entering the event loop."""
    seed = search.seed if isinstance(search, ConstraintSearch) else 0
    arguments = Namespace(strategy=None, variable_order=None, value_order=None, seed=seed, run=run)
    shell = ShellWithControls(new_root(), arguments, [PuzzleOpener, ModelOpener])
    shell.show(_document_for(shell, search, view))
    shell.run_if_asked(arguments)
    return shell


def _document_for(shell: Shell, search: Run[Any], view: type[View] | None) -> Document:
    """Return a new `Document` of the kind that suits the search, ready to be shown in the window.

    The class of a search may name a function that makes its document, as `document_maker = "module:function"`. The
    function gets the shell, the search, and a function that returns a fresh start of the search at each call.
    """
    if view is None and (maker := getattr(search, "document_maker", None)):
        document: Document = resolve_name(maker)(shell, search, _starts(search))
        return document
    if not isinstance(search, ConstraintSearch):
        assert isinstance(search, Search)
        return SearchDocument(shell, type(search).__name__, search, view)
    starts = _starts(search)
    return ModelDocument(shell, type(search).__name__, [_network_of(search)], [view] if view else [], starts)


def _network_of(search: ConstraintSearch) -> Network:
    """Return the constraint network that the search works on.

    If the network is still empty, a copy of the search is prepared to get it. A search may build its network only when
    it prepares, as a coloring does.
    """
    if not search.network.names:
        finish((search := _twin(search)).prepare())
    return search.network


def _starts(search: RunT) -> Callable[[], RunT]:
    """Return a function that supplies an unstarted search each time that the window starts over.

    The first call returns the given search, and each later call returns a fresh copy.
    """
    pristine, fresh = _twin(search), [search]
    return lambda: fresh.pop() if fresh else _twin(pristine)


def _twin(search: RunT) -> RunT:
    twin = copy(search)
    shared: dict[int, Any] = {id(search): twin}
    if isinstance(search, ConstraintSearch):
        shared[id(search.network)] = search.network.copy()
    for name, value in vars(search).items():
        try:
            setattr(twin, name, deepcopy(value, shared))
        except TypeError:  # such as an open file
            setattr(twin, name, value)
    return twin
