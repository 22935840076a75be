"""The part of the alphabet that each room of a split exam takes, as a notice gives it: "A to K"."""

from __future__ import annotations

from collections.abc import Sequence
from string import ascii_lowercase

from vc.timetable.office import Office
from vc.timetable.rolls import filed_under, sortable


def name_ranges(office: Office, groups: Sequence[Sequence[str]]) -> list[str] | None:
    """Return a range of surnames, such as "A to Ke", for each of two or more groups of students' IDs.

    A range has as few letters as tell it from its neighbors. Students without a name count by their ID. Return None
    if the groups do not follow each other in the alphabet, or if a range would spell out a student's name or ID.
    """
    words = [[(_heading_word(office, student), student) for student in group] for group in groups]
    firsts, lasts = [min(group) for group in words], [max(group) for group in words]
    starts = ["a" if firsts[0][0][:1] in ascii_lowercase else ""]
    ends = []
    for (last, last_student), (first, first_student) in zip(lasts, firsts[1:]):
        letters = _shared_letters(last, first) + 1
        end, start = last[:letters], first[:letters]
        if starts[-1].startswith(end):  # "Kl to Ko" is clearer than "Kl to K"
            end = last[: max(letters, len(starts[-1]))]
        if last > first or _identifies(office, end, last_student) or _identifies(office, start, first_student):
            return None
        ends.append(end)
        starts.append(start)
    ends.append("z" if lasts[-1][0][:1] in ascii_lowercase else "")
    if not all(office.student(student).name for _, student in firsts):  # IDs do not run from A to Z
        starts[0] = ends[-1] = ""
    return [_range_in_words(start.capitalize(), end.capitalize()) for start, end in zip(starts, ends)]


def _shared_letters(word: str, other: str) -> int:
    """Return how many letters two words have in common at their beginning."""
    differences = (count for count, (a, b) in enumerate(zip(word, other)) if a != b)
    return next(differences, min(len(word), len(other)))


def _heading_word(office: Office, student: str) -> str:
    """Return a student's surname or ID as a reader looks it up: without case or accents, and digit by digit."""
    word = filed_under(office, student)
    return word.casefold() if any(map(str.isdigit, word)) else sortable(word)


def _identifies(office: Office, letters: str, student: str) -> bool:
    """Return whether the first letters of a student's surname or ID are enough to tell who the student is."""
    if any(map(str.isdigit, letters)):
        return letters == _heading_word(office, student)
    return letters in (sortable(student), sortable(office.student(student).name))


def _range_in_words(start: str, end: str) -> str:
    """Return a range for a notice. An empty start or end leaves that side open."""
    if not start:
        return f"Up to {end}"
    if not end:
        return f"From {start}"
    return start if start == end else f"{start} to {end}"
