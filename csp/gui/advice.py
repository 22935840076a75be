"""A banner that suggests the tuned strategy when the textbook strategy struggles with a problem."""

from __future__ import annotations

from collections.abc import Callable, Mapping

from astar import Status
from astar.run import Run
from csp import State
from gui.panes.banner import Banner

# A search that never backs up expands one node for each variable at most. The easy graphs of the course stay under
# twice that, so three times is a struggle. The allowance keeps a small proof of "no solution" from looking like one.
_NODES_PER_VARIABLE = 3
_ALLOWANCE = 50


class Advice:
    """A banner that suggests switching to a faster strategy when textbook A*-GAC struggles.

    The banner suggests the tuned strategy, and is shown once for each search. `actions` gives the banner's buttons by
    their labels.
    """

    def __init__(self, banner: Banner, actions: Callable[[], Mapping[str, Callable[[], object]]]) -> None:
        self._banner = banner
        self._actions = actions
        self._is_given = False

    def withdraw(self) -> None:
        """Hide the banner that suggests a faster search strategy.

        The banner may appear again for the next search.
        """
        self._is_given = False
        self._banner.show("")

    def watch(self, search: Run[State], variables: int) -> None:
        """Show a banner that suggests a faster strategy if the textbook search is struggling.

        Hide the banner once the search succeeds. A proof that there is no solution counts as success.
        """
        if search.status in (Status.SOLVED, Status.UNSOLVABLE):
            if self._is_given:
                self.withdraw()
        elif not self._is_given and search.statistics.expanded > _NODES_PER_VARIABLE * variables + _ALLOWANCE:
            self._is_given = True
            text = (
                "Textbook A*-GAC keeps running into dead ends here, and may take long. Tuned is made for hard problems."
            )
            self._banner.show(text, self._actions())
