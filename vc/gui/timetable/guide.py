"""The banner that tells the user the next step on the way from enrollments to a published timetable."""

from __future__ import annotations

from collections.abc import Callable
from enum import Enum

from gui.panes.banner import Banner


class NextStep(Enum):
    """A step on the way to a published timetable, such as listing the rooms.

    Its value is the sentence that the user is told, followed by the labels of the step's buttons.
    """

    PERIOD = (
        "For an exam timetable, first say when the exams are. Or press Run to fill plain slots, without dates.",
        "Set Up the Exam Period…",
    )
    DATES = (
        "The slots have no dates yet, so students would get no times.",
        "Set Up the Exam Period…",
        "Make the Timetable",
    )
    ROOMS = ("Next, list your rooms, so that each student gets a seat.", "Rooms…", "Run Without Rooms")
    RUN = (
        "Next, make the timetable. Lengths of exams and extra time can be given now or later.",
        "Exams…",
        "Students…",
        "Make the Timetable",
    )
    SEARCHING = ("Looking for the best timetable. It ends by itself, or you can take the best so far.", "Stop Now")
    FAILED = ("No timetable was found. More slots, more seats or fewer rules may help.", "Slots…", "Rooms…", "Rules…")
    CLASHING = ("Some students take exams that must sit together.", "Rules…", "Accept the Clashes")
    MEND = ("A run can mend the timetable.", "Mend the Timetable")
    PUBLISH = ("The timetable keeps every rule. Drag an exam to move it, or publish it as it is.", "Publish…")
    SAVE = ("Published. Save the workbook too, so that you can change it later.", "Open the Folder", "Save Workbook…")
    DONE = ("Published and saved. After a change, publish again to see whom to tell.", "Open the Folder")


class NextStepBanner:
    """Shows in a banner what the user should do next for the timetable, with buttons to do it.

    `actions` has what each button does, by the button's label.
    """

    def __init__(self, banner: Banner, actions: dict[str, Callable[[], object]]) -> None:
        self._banner, self._actions = banner, actions
        self.step: NextStep | None = None
        self._cause = ""

    def show(self, step: NextStep | None, cause: str = "") -> None:
        """Show the given step in the banner, or hide the banner if the step is None.

        `cause` is a sentence that goes first, and says why the step is needed. A message that the user has dismissed
        stays away.
        """
        if (step, cause) != (self.step, self._cause):
            self.step, self._cause = step, cause
            text, *labels = step.value if step else ("",)
            self._banner.show(f"{cause} {text}".strip(), {label: self._actions[label] for label in labels})
