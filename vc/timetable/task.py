"""The task of making an exam timetable, stated as graph coloring with dates, rooms and rules."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import cast

from vc.task import SPREAD, Task
from vc.timetable.office import Office


@dataclass(frozen=True, eq=False)
class OfficeTask(Task):
    """A coloring task that is an exam timetable: each color is a slot, and `office` holds the rooms and rules."""

    has_own_search = True
    office: Office = field(default=cast(Office, None))  # it has a default only because the fields before it do

    def __post_init__(self) -> None:
        if self.goal not in (None, SPREAD):
            raise ValueError(f"{self.goal} cannot be combined with rooms, exams, rules or weights")
        super().__post_init__()
