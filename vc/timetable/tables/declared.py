"""The columns of each timetabling table, with the headings that users may write for them."""

from __future__ import annotations

import re
from typing import Any

from csp.errors import excerpt
from vc.formats.tables.descriptions import DESCRIPTION, EXAM, FIRST_NAME, FULL_NAME, PERSON, STUDENT_ID, SURNAME, TITLE
from vc.timetable.columns import Column, whole_number
from vc.timetable.office import UNLIMITED
from vc.timetable.rules.hard import columns_of, rule_words

_ROOM = "(room|venue|hall|location|classroom|raum|salle|aula|sala|rom)s?"
_SLOT = "(slot|time ?slot|session|period|sitting)s?"
_WHEN = f"({_SLOT}|(date|day|time)s?)"
_ID = "( (name|code|id|no|nr|number|label|title))?"
_LENGTH = "(duration|length|time allowed|writing time|dauer|duree|duracion|durata|varighet)"
_OF = f"(({EXAM}|{_SLOT}|max|maximum|total) )?"
_MAY = "(allowed|permitted|possible|available|eligible|suitable|required|fixed|only|allowable)"
_MAY_NOT = (
    f"((not|non)( in| on| {_MAY})?|(un|in|dis){_MAY}|unavailability|excluded?|forbidden|blocked|banned|barred"
    "|prohibited|(to )?avoid|blackout|cannot use|except|never)"
)
_EXTRA = "(extra|additional|added|extended|add l)"
_EXTRA_TIME = f"(({EXAM} )?{_EXTRA}( {EXAM}| writing)? ?time|(time )?(extension|allowance)|et|extra|zeitzuschlag)"
_CLOSED = f"(closed|closures?|booked|busy|in use|gesperrt|{_MAY_NOT})"


def _limit(amount: int) -> Any:
    return "" if amount == UNLIMITED else amount


def _minutes(amount: int) -> Any:
    return _limit(amount) or ""


def _seats(cell: str) -> int:
    text = cell.lower().removesuffix("seats").removesuffix("places").strip()
    return UNLIMITED if text in ("", "unlimited") else whole_number(text)


def _kinds() -> str:
    return ", ".join(dict.fromkeys(kind for kind, _ in rule_words().values()))


def _durations(unit: str) -> str:
    return f"{_OF}({_LENGTH} (in )?)?({unit})|({EXAM}|time) (in )?({unit})"


_PENALTY = Column("penalty", f"(({_SLOT}|{_ROOM}) )?(penalty|cost)", "The cost of each exam in it.", whole_number)
_MINUTES = Column("minutes", _durations("minutes?|mins?|m|minuten|minutos"), "How long, as 120 or 2h.", write=_minutes)
_OTHER_DURATIONS = (
    Column("hours", _durations("hours?|hrs?|h|std|stunden|heures|horas"), "How long, in hours."),
    Column("duration", f"{_OF}{_LENGTH}( of {EXAM})?", "How long, with its unit."),
)

_COLUMNS: dict[str, tuple[Column, ...]] = {
    "slots": (
        Column("date", f"{_OF}(start )?(dates?|day|datum|dato|fecha|data)( (and )?(time|date))?", "As 2027-05-17."),
        Column(
            "start",
            f"{_OF}((starts?|starting|begins?|from)( time| at)?|times?( from)?|beginn|uhrzeit|zeit|von|heure|hora|tid)",
            "As 09:00, or a span such as 2-4pm.",
        ),
        _MINUTES,
        Column("name", f"label|{_OF}{_SLOT}{_ID}", "Such as Morning. Several slots may share one."),
        _PENALTY,
    ),
    "rooms": (
        Column("room", f"name|({EXAM} )?{_ROOM}{_ID}", "Its name."),
        Column(
            "seats",
            f"(({EXAM}|{_ROOM}|max|maximum|total|seating|(no|nr|number) of) )*"
            "(seats|seating|capacity|cap|size|places|desks|platze|kapazitat|capacite|capacidad|plasser)"
            f"( available| seats| (for |in )?{EXAM})?",
            "How many students it seats in an exam.",
            _seats,
            _limit,
        ),
        Column(
            "closed",
            f"({_WHEN} )?{_CLOSED}( on| in| during| {_WHEN})?",
            "Slots, dates or ranges of dates, with ; between them.",
            lists="slots",
        ),
        _PENALTY,
    ),
    "exams": (
        Column("exam", f"code|id|{EXAM}( (code|id|no|nr|number|label))?", "Its name in the enrollments."),
        _MINUTES,
        Column(
            "slots",
            f"{_SLOT}|dates|{_MAY} {_WHEN}|{_WHEN} {_MAY}",
            "The only slots or dates that it may take, with ; between them.",
            lists="slots",
        ),
        Column("rooms", f"({_MAY} )?{_ROOM}( {_MAY})?", "The only rooms that it may take.", lists="rooms"),
    ),
    "rules": (
        Column("rule", "((rule|constraint) )?(kind|type)|constraint|relation(ship)?", f"One of {_kinds()}."),
        Column("exam", f"(first )?{EXAM}( code)?( a| 1)?|first|a|1", "The exam that the rule is about."),
        Column(
            "other",
            f"(other|second) {EXAM}|{EXAM}( code)? (b|2)|second|b|2",
            "The other exam, or several with ; between them.",
        ),
    ),
    "students": (
        Column("student", f"{PERSON}|{STUDENT_ID}", "The student's ID in the enrollments."),
        Column("name", FULL_NAME, "As it is to be printed."),
        Column(
            "extra_time",
            f"({_EXTRA_TIME}|{_EXTRA})( allowed| allowance| granted)?( in)?( (percent(age)?|pct|hours|hrs|h|factor"
            "|(percent )?or min(ute)?s?|min(ute)?s? (per )?h(ou)?r?))?|percent(age)? extra( time)?|time multiplier",
            "For each exam, as 25% or 30 min.",
        ),
        Column(
            "room",
            f"((own|separate|special|alternative|alternate|assigned|allocated|{EXAM}|{_MAY}) )?{_ROOM}{_ID}",
            "The room in which the student sits every exam. It is kept for the students who have it here.",
        ),
    ),
    "seats": (
        Column("student", "", "The student's ID in the enrollments."),
        Column("name", "", "The student's name."),
        Column("exam", "", "The exam's name in the enrollments."),
        Column("title", "", "The exam's title."),
        Column("date", "", "The day of the exam."),
        Column("start", "", "When the exam starts."),
        Column("end", "", "When it ends for this student."),
        Column("room", "", "The student's room."),
        Column("seat", "", "The number of the student's seat."),
    ),
    "timetable": (
        Column("exam", f"vertex|{EXAM}{_ID}", "Its name in the enrollments."),
        Column("slot", f"{_SLOT}( name)?", "The slot that it has."),
        Column("rooms", _ROOM, "The rooms that it has."),
        Column("pinned", "pin", "Yes if it must stay in its slot, or else the slots that it is pinned to."),
    ),
    "settings": (Column("setting", "", "Its name."), Column("value", "", "A whole number.", whole_number)),
}

#: Columns that come after those that rules declare, whose places in a table without a header must not shift.
_LAST_COLUMNS = {"exams": (Column("title", f"{TITLE}|{DESCRIPTION}", "As it is to be printed beside the code."),)}

#: Enrollments may have titles or names in place of codes. This maps a table's column of codes to the column that
#: may stand in for the codes, and to a regular expression that the stand-in's heading must contain.
STAND_INS = {("exams", "exam"): ("title", "name|title"), ("students", "student"): ("name", "name")}

#: Columns that give the facts of `_COLUMNS` in other ways. They are read, but saved only if the user's table has them.
_OTHER_COLUMNS: dict[str, tuple[Column, ...]] = {
    "slots": (
        Column("end", f"{_OF}((ends?|ending|finish(es)?|until|to)( time| at)?|time to|ende|bis|fin)", "As 12:00."),
        *_OTHER_DURATIONS,
    ),
    "rooms": (
        Column("building", "(building|bldg|block|campus|site|gebaude)( name| code)?", "Tells equal names apart."),
        Column("open", f"({_WHEN} )?(open|available|availability)( on| in| {_WHEN})?", "When it is not closed."),
        Column("closed from", f"{_CLOSED} from", "The first day on which it is closed."),
        Column("closed until", f"{_CLOSED} (to|until)|to|until", "The last day on which it is closed."),
    ),
    "exams": (
        *_OTHER_DURATIONS,
        Column("not slots", f"{_MAY_NOT}( {_WHEN}| on)?|{_WHEN} {_MAY_NOT}", "The slots that it may not take."),
        Column("not rooms", f"{_MAY_NOT} {_ROOM}|{_ROOM} {_MAY_NOT}", "The rooms that it may not take."),
    ),
    "students": (
        Column("first name", FIRST_NAME, "The part of the name before the surname."),
        Column("surname", SURNAME, "By which the students are put in order."),
        Column("extra minutes", f"({_EXTRA_TIME}|{_EXTRA})( in)? min(ute)?s?|min(ute)?s? extra( time)?", "As 30."),
    ),
    "timetable": (
        Column("color", f"number|{_SLOT} (number|no)", "The number of its slot."),
        Column("date", "day", "The date of its slot."),
        Column("start", "(start )?time", "The start of its slot."),
    ),
}

#: The names that a workbook's sheet may have for each table.
SHEET_NAMES = {
    "slots": f"({EXAM} )?({_WHEN}|calendar)",
    "rooms": f"({EXAM} )?{_ROOM}( list)?",
    "exams": f"{EXAM}( list| details)?|durations",
    "rules": "rules?|constraints?",
    "students": f"{PERSON}( list| details)?|((access|special|{EXAM}) )?(arrangements|accommodations)|extra time",
    "seats": "seats",
    "timetable": "timetable",
    "settings": "settings",
}


def rule_named(cell: str) -> tuple[str, bool]:
    """Return the kind of rule that a word such as `before` names, and whether to swap the rule's two exams.

    They must for "after", since "A after B" means "B before A".
    """
    known = rule_words()
    words = " ".join(re.split(r"[-_\s]+", cell.lower()))
    bare = re.sub(r"^(must be |is )?((at|in) )?(the )?| (as|with|from)$", "", words)
    if meaning := known.get(words) or known.get(bare):
        return meaning
    raise ValueError(f"a rule is one of {_kinds()}, not {excerpt(cell)}")


def columns_in(table: str) -> tuple[Column, ...]:
    """Return the columns with which a table is saved, including the columns that rules add.

    A table without a header is read as having its columns in this order.
    """
    return (*_COLUMNS[table], *columns_of(table), *_LAST_COLUMNS.get(table, ()))


def all_columns(table: str) -> tuple[Column, ...]:
    """Return every column that the table may have."""
    return (*columns_in(table), *_OTHER_COLUMNS.get(table, ()))
