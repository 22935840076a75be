"""Announces a search's result on stdout and in a dialog that leaves the problem visible and the keys working."""

from __future__ import annotations

from collections.abc import Callable

from astar import Status
from astar.work import Work
from csp.cli.printing import say
from csp.gui.scene import Scene, Verdict
from csp.gui.window import Window
from csp.words import shortened
from gui import theme
from gui.dialog import Dialog, close_dialog
from gui.job import Job

COLORS = {Status.SOLVED: theme.GOOD, Status.UNSOLVABLE: theme.BAD, Status.LIMIT: theme.WARY, Status.RUNNING: theme.INK}
_TITLE = "Result"


class Announcer:
    """A reporter that prints the result of a search and shows the result in a dialog.

    The dialog may have a "Why Not?" button. The button appears if the lack of a solution can be explained. `explained`
    is called when the scene has marked what is to blame.
    """

    def __init__(self, window: Window, explained: Callable[[], object]) -> None:
        self._window, self._explained, self.job = window, explained, Job(window.root)

    @property
    def is_on_show(self) -> bool:
        """Whether the dialog with the result is open."""
        return any(isinstance(each, Dialog) and each.title() == _TITLE for each in self._window.root.winfo_children())

    def withdraw(self) -> None:
        """Close the result dialog, and cancel any work on explaining why there is no solution."""
        self.job.cancel()
        close_dialog(self._window.root, _TITLE)

    def announce(self, scene: Scene, verdict: Verdict) -> None:
        """Print the result of a search on stdout, and open the dialog that shows it with the counts."""
        say(f"== {scene.title} ==\n{verdict.report}")
        self._present(scene, verdict, scene.counts())

    def _present(self, scene: Scene, verdict: Verdict, counts: dict[str, str]) -> None:
        dialog = Dialog(self._window.root, _TITLE, verdict.headline, COLORS[scene.search.status], width=256)
        if verdict.detail:
            dialog.add_text(shortened("\n".join(verdict.detail.splitlines()[:9]), 360))
        dialog.add_pairs(counts)
        more = (
            {"Why Not?": lambda: self.job.start(self._explain(scene, verdict, counts))} if verdict.explainable else {}
        )
        if dialog.present_aside(self._window.panes, {**more, **scene.offers()}):
            self._window.make_room(dialog)

    def _explain(self, scene: Scene, verdict: Verdict, counts: dict[str, str]) -> Work[None]:
        self._present(scene, verdict._replace(detail="Looking for what is to blame…", explainable=False), counts)
        reason = yield from scene.explain()
        say(f"== {scene.title}: why not ==\n{reason}")
        self._present(scene, verdict._replace(detail=reason, explainable=False), counts)
        self._explained()
