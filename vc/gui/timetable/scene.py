"""A search for an office's timetable, as playback shows it."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence

from csp import State
from csp.filtering.gac import Revision
from csp.gui.scene import Verdict
from vc.gui.scene import ColoringScene
from vc.gui.wording import without_flags
from vc.result import LABELS
from vc.timetable.accepted import accepted_clashes
from vc.timetable.moved import former_rooms
from vc.timetable.reports.picture import OfficePicture
from vc.timetable.result import figures, in_words
from vc.timetable.search.scheduling import Scheduling


class OfficeScene(ColoringScene):
    search: Scheduling
    picture: OfficePicture
    next_steps: Callable[[], Mapping[str, Callable[[], object]]] = dict  # the buttons for the dialog of the result

    @property
    def is_timetable(self) -> bool:
        return True

    def new_picture(self, draft: Sequence[int]) -> OfficePicture:
        return OfficePicture(self.search.office_task, draft)

    def draw(self, state: State | None, revision: Revision | None) -> None:
        if state is not None:
            self.picture.rooms = self.search.timetable()
        super().draw(state, revision)

    def counts(self) -> dict[str, str]:
        """Return the run's counts. As on the command line, an accepted clash is an unsatisfied constraint too."""
        picture = self.picture
        unsatisfied = picture.clashes + picture.accepted_edges()
        return {**super().counts(), LABELS["unsatisfied_constraints"]: str(unsatisfied)}

    def conclude(self) -> Verdict:
        verdict = super().conclude()
        return verdict._replace(detail=without_flags(verdict.detail))

    def offers(self) -> dict[str, Callable[[], object]]:
        return dict(self.next_steps())

    def slot_figures(self) -> dict[str, int]:
        picture = self.picture
        if picture.uncolored:
            return {}
        office, timetable = picture.office, picture.timetable()
        shown = {in_words(name): count for name, count in figures(office, timetable).items() if office.has_dates}
        if changed := former_rooms(office, timetable):
            shown["Rooms changed"] = len(changed)
        if accepted := accepted_clashes(office):
            shown["Accepted clashes"] = len(accepted)
        return shown
