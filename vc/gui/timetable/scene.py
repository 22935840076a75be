"""Connects a search for an exam timetable, with dates, rooms and rules, to the window that shows it."""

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
from vc.timetable.rules.costs import Moved, costs_of
from vc.timetable.rules.costs.room_changed import RoomChanged
from vc.timetable.rules.hard import faults_of
from vc.timetable.search.scheduling import Scheduling


class OfficeScene(ColoringScene):
    """One search for an exam timetable as the window shows it, with its rooms, broken rules and figures."""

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
        """Return the search's statistics to display, such as the number of unsatisfied constraints.

        As on the command line, an accepted clash is an unsatisfied constraint too.
        """
        picture = self.picture
        unsatisfied = picture.clashes + picture.accepted_edges()
        return {**super().counts(), LABELS["unsatisfied_constraints"]: str(unsatisfied)}

    def conclude(self) -> Verdict:
        verdict = super().conclude()
        detail = without_flags(verdict.detail)
        if self.has_coloring() and (timetable := self.search.timetable()):
            changes = [cost for cost in costs_of(self.search.office) if isinstance(cost, (Moved, RoomChanged))]
            if price := sum(cost.weight * cost.count(timetable) for cost in changes):
                detail += f"\nMoves and changed rooms make up {price:,} of the cost."
        return verdict._replace(detail=detail)

    def trend(self) -> tuple[str, Sequence[float]]:
        text, costs = super().trend()
        return f"{text} with moves" if costs and self.search.office.kept else text, costs

    def offers(self) -> dict[str, Callable[[], object]]:
        return dict(self.next_steps())

    def slot_figures(self) -> dict[str, int]:
        picture = self.picture
        if picture.uncolored and picture.state is not None:  # a search is still placing the exams
            return {}
        office, timetable = picture.office, picture.timetable()
        at_fault = {exam for exams, _ in faults_of(office, timetable) for exam in exams}
        shown = {"Break a rule": len(at_fault)} if at_fault else {}
        if picture.uncolored:
            return shown
        if office.has_dates:
            shown.update({in_words(name): count for name, count in figures(office, timetable).items()})
        if changed := former_rooms(office, timetable):
            shown["Rooms changed"] = len(changed)
        if accepted := accepted_clashes(office):
            shown["Accepted clashes"] = len(accepted)
        return shown
