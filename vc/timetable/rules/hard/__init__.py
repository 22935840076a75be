"""The hard rules that every timetable must keep, each in a file of its own.

To add a rule, write its file and list its class in `RULES`.
"""

from __future__ import annotations

from vc.timetable.columns import Column
from vc.timetable.office import Office, Timetable
from vc.timetable.rules.hard.allowed_slots import AllowedSlots
from vc.timetable.rules.hard.alone import Alone
from vc.timetable.rules.hard.apart import Apart
from vc.timetable.rules.hard.before import Before
from vc.timetable.rules.hard.extra_time import ExtraTimeFits
from vc.timetable.rules.hard.long_enough import LongEnough
from vc.timetable.rules.hard.most_per_day import MostPerDay
from vc.timetable.rules.hard.no_clash import NoClash
from vc.timetable.rules.hard.right_after import RightAfter
from vc.timetable.rules.hard.same_room import SameRoom
from vc.timetable.rules.hard.seats import EnoughSeats
from vc.timetable.rules.hard.slot_capacity import SlotCapacity
from vc.timetable.rules.hard.together import Together
from vc.timetable.rules.rule import Fault, HardRule, PairRule

__all__ = ["RULES", "NoClash", "columns_of", "faults_of", "rule_words", "rules_of"]

RULES: list[type[HardRule]] = [
    NoClash,
    ExtraTimeFits,
    Together,
    Apart,
    Before,
    RightAfter,
    SameRoom,
    LongEnough,
    AllowedSlots,
    MostPerDay,
    SlotCapacity,
    EnoughSeats,
    Alone,
]


def rules_of(office: Office) -> list[HardRule]:
    """Return an instance of each hard rule that applies to this problem."""
    return [rule for rule in (kind(office) for kind in RULES) if rule.is_in_force()]


def faults_of(office: Office, timetable: Timetable) -> list[Fault]:
    """Return every breach of a hard rule in the timetable, as the exams involved and a message.

    Exams that have no slot are not checked.
    """
    return list({(tuple(exams), words): None for rule in rules_of(office) for exams, words in rule.faults(timetable)})


def columns_of(table: str) -> list[Column]:
    """Return the extra input columns that the hard rules need in the given table.

    `table` is "exams", "rooms" or "slots".
    """
    return [column for rule in RULES for column in rule.columns.get(table, ())]


def rule_words() -> dict[str, tuple[str, bool]]:
    """Return the words by which a user can name a rule, such as "after", each with its meaning.

    A meaning is the kind of rule, and whether the rule's two exams trade places.
    """
    found = {}
    for rule in RULES:
        if issubclass(rule, PairRule):
            found.update(dict.fromkeys((rule.kind, *rule.words), (rule.kind, False)))
            found.update(dict.fromkeys(rule.reversed_words, (rule.kind, True)))
    return found
