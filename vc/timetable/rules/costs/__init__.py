"""The costs that make one timetable worse than another, each in a file of its own.

To add a cost, write its file and list its class in `COSTS`. The window shows the first line of that file's docstring to
the user. The usual weights on students are each about ten times the next, so that the worse thing is given up first.
"""

from __future__ import annotations

from vc.timetable.office import Office, Timetable
from vc.timetable.rules.cost import OfficeCost
from vc.timetable.rules.costs.closeness import Closeness
from vc.timetable.rules.costs.front_load import FrontLoad
from vc.timetable.rules.costs.mixed_lengths import MixedLengths
from vc.timetable.rules.costs.moved import Moved
from vc.timetable.rules.costs.period_spread import PeriodSpread
from vc.timetable.rules.costs.room_changed import RoomChanged
from vc.timetable.rules.costs.room_penalty import RoomPenalty
from vc.timetable.rules.costs.slot_penalty import SlotPenalty
from vc.timetable.rules.costs.split import Split
from vc.timetable.rules.costs.spread import SpreadCost
from vc.timetable.rules.costs.three_in_a_day import ThreeInADay
from vc.timetable.rules.costs.two_in_a_day import TwoInADay
from vc.timetable.rules.costs.two_in_a_row import TwoInARow

__all__ = ["COSTS", "Moved", "ThreeInADay", "TwoInADay", "TwoInARow", "costs_of", "total_cost", "weight_name"]

COSTS: list[type[OfficeCost]] = [
    Moved,
    RoomChanged,
    ThreeInADay,
    TwoInARow,
    TwoInADay,
    Closeness,
    SpreadCost,
    Split,
    SlotPenalty,
    RoomPenalty,
    MixedLengths,
    PeriodSpread,
    FrontLoad,
]


def weight_name(given: str) -> str:
    """Return the name of the cost that a user means. `mixed_durations`, as ITC 2007 calls it, is `mixed_lengths`."""
    return MixedLengths.name if given == "mixed_durations" else given


def costs_of(office: Office) -> list[OfficeCost]:
    """Return the costs that apply to this problem and have a weight above zero."""
    return [cost for cost in (kind(office) for kind in COSTS) if cost.weight and cost.is_in_force()]


def total_cost(office: Office, timetable: Timetable) -> int:
    """Return the sum of all the timetable's costs, each multiplied by its weight."""
    return sum(cost.weight * cost.count(timetable) for cost in costs_of(office))
