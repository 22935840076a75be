"""The sorting of students by name, which orders lists and decides who sits in which room of a split exam."""

from __future__ import annotations

import re
import unicodedata

from vc.timetable.office import Office

_SUFFIXES = {"jr", "jr.", "sr", "sr.", "ii", "iii", "iv"}  # words that may follow a surname
_UNACCENTED = str.maketrans(  # letters that Unicode does not take apart, and apostrophes, which an index ignores
    {"ø": "o", "ł": "l", "đ": "d", "ð": "d", "ı": "i", "æ": "ae", "œ": "oe", "þ": "th", "'": "", "’": ""}
)
_DIGITS = re.compile(r"[0-9]+")
_NUMBER_WIDTH = 20  # digits; padded to this, numbers sort as text in the order of their values


def filed_under(office: Office, student: str) -> str:
    """Return the word under which a student is listed: their surname if they have a name, or else their ID.

    Unless the surname had a column of its own, it is what stands before a comma, or else the name's last word.
    """
    person = office.student(student)
    if person.surname:
        return person.surname
    before, _, after = person.name.partition(",")
    if before.strip() and after.strip() and after.strip().casefold() not in _SUFFIXES:
        return before.strip()
    words = before.split()
    if len(words) > 2 and words[-1].casefold() in _SUFFIXES:
        words.pop()
    return words[-1] if words else student


def given_name(office: Office, student: str) -> str:
    """Return a student's name without the surname, or "" if they have no name."""
    before, _, after = office.student(student).name.rpartition(filed_under(office, student))
    return f"{before}{after}".strip(", ")


def sortable(text: str) -> str:
    """Return a key that sorts texts without regard to case or accents, and with "s9" before "s10"."""
    text = text.casefold()
    if not text.isascii():
        text = "".join(each for each in unicodedata.normalize("NFKD", text) if not unicodedata.combining(each))
    return _DIGITS.sub(lambda number: number[0].zfill(_NUMBER_WIDTH), text.translate(_UNACCENTED))


def name_order(office: Office, student: str) -> tuple[str, str, str, str]:
    """Return a key that sorts students by surname, then by the rest of the name, and then by ID."""
    return sortable(filed_under(office, student)), sortable(given_name(office, student)), sortable(student), student


def rolls(office: Office) -> list[list[str]]:
    """Return for each exam the IDs of its students, in the order of their names."""
    found: list[list[str]] = [[] for _ in office.exams]
    for student in sorted(office.graph.takers, key=lambda student: name_order(office, student)):
        for exam in office.graph.takers[student]:
            found[exam].append(student)
    return found
