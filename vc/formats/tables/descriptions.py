"""Reading students' names and exams' titles from the extra columns of a table of enrollments."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from astar.work import Work
from vc.formats.tables.columns import Columns
from vc.formats.tables.headings import plain_words
from vc.formats.tables.table import TextTable
from vc.graph import Graph

#: Regular expressions for whole headings, as `plain_words` returns them.
PERSON = "(student|candidate|pupil|learner|participant)s?"
EXAM = "(exam|examination|course|paper|module|subject|unit|assessment|test)s?"
FIRST_NAME = f"({PERSON} (s )?)?((first|given|fore) ?names?|vorname|prenom|fornavn|fornamn|voornaam|nombre|nome)"
SURNAME = f"({PERSON} (s )?)?((sur|last|family) ?name|nachname|nom|etternavn|efternamn|achternaam|apellidos?|cognome)"
FULL_NAME = f"({PERSON} (s )?)?(full ?)?name|{PERSON}name|name of (the )?{PERSON}|navn"
TITLE = f"(({EXAM}|class) ?)?((long|full) )?(title|name)|(title|name) of (the )?{EXAM}|titel|titre|titulo"
_CODE = "(code|id|no|nr|num|number)"
STUDENT_ID = f"{PERSON} ?{_CODE}|{_CODE}|(matric(ulation)?|roll|reg(istration)?)( {_CODE})?|matrikel(nummer| ?nr)"
DESCRIPTION = f"({EXAM} )?description"

_AGREEING = 0.75  # the least share of rows that repeat the first name or title of their ID or code; typos differ
_UNSPECIFIC = ("name", "title", "description")  # headings that may be about a student or about an exam


class Keys(NamedTuple):
    """The columns of a table of enrollments that hold the students' IDs and the exams' codes."""

    student: Columns = ()  # the columns that together make one ID; empty if a cell lists several students
    exams: Sequence[Columns] = ()  # the columns of each exam's code, since a row may have several exams


def whole_name(name: str, first_name: str, surname: str) -> str:
    """Return a person's full name, put together from a table's cells for the name, first name and surname.

    A `name` that lacks the surname is taken as a first name.
    """
    words = set(re.findall(r"\w+", name.casefold()))
    is_joined = not surname.isascii() and surname in name  # some scripts put no space after the surname
    if not (is_joined or words.issuperset(re.findall(r"\w+", surname.casefold()))):
        name = f"{first_name or name} {surname}"
    elif first_name and first_name.casefold() not in name.casefold():
        name = f"{first_name} {name}"
    return " ".join(name.split())


def describe(graph: Graph, table: TextTable, keys: Keys, exam_named: Callable[[str], int | None]) -> Work[None]:
    """Give the graph the names of its students and the titles of its exams, where the table has columns for them."""
    if table.picked:
        parts = table.picked.parts
        keys = Keys(parts[keys.student[0]] if keys.student else (), [parts[exam[0]] for exam in keys.exams])
        table = table.picked.whole
    headings = [plain_words(heading) for heading in table.header or ()]
    used = {column for key in keys.exams for column in key}  # a student's key may itself be a name

    def find(heading: str, key: Columns, rival: Columns, among: Sequence[int]) -> dict[str, str]:
        """Return a name or title for each ID in the `key` columns, read from the first suitable column in `among`.

        That column's heading must match the pattern `heading`, and its cells must go with `key` at least as well as
        with `rival`.
        """
        for column in among:
            if column < len(headings) and column not in used and re.fullmatch(heading, headings[column]):
                texts, share = _texts(table, key, column)
                is_contested = rival and headings[column] in _UNSPECIFIC
                describes_rival = is_contested and _texts(table, rival, column)[1] > share
                if share >= _AGREEING and not describes_rival and not table.is_numeric(column):
                    used.add(column)
                    return texts
        return {}

    everywhere = range(len(headings))
    if keys.student:
        exam = keys.exams[0] if len(keys.exams) == 1 else ()
        others = [column for column in everywhere if column not in keys.student]
        names = find(FULL_NAME, keys.student, exam, everywhere) or find(PERSON, keys.student, exam, others)
        yield
        first_names = find(FIRST_NAME, keys.student, exam, everywhere)
        yield
        surnames = find(SURNAME, keys.student, exam, everywhere)
        for student in graph.takers if names or first_names or surnames else ():
            surname = surnames.get(student, "")
            if name := whole_name(names.get(student, ""), first_names.get(student, ""), surname):
                graph.student_names[student] = (name, surname)
        for column in (each for each in others if re.fullmatch(STUDENT_ID, headings[each])):
            ids, share = _texts(table, keys.student, column)
            if share == 1 and len(set(ids.values())) == len(ids):
                graph.other_ids.update((own, student) for student, own in ids.items() if student in graph.takers)
    used.update(keys.student)
    for exam in keys.exams:
        yield
        among = everywhere if len(keys.exams) == 1 else [exam[0] + 1]  # as in Exam 1, Title 1, Exam 2, Title 2
        for heading in (TITLE, DESCRIPTION, EXAM):
            for code, title in find(rf"({heading})( \d+)?", exam, keys.student, among).items():
                if (vertex := exam_named(code)) is not None:
                    graph.titles.setdefault(vertex, " ".join(title.split()))


def _texts(table: TextTable, key: Columns, column: int) -> tuple[dict[str, str], float]:
    """Return a dict from each ID in the `key` columns to its text in `column`, such as an exam's title.

    An ID's first text is taken. With the dict comes the fraction of the rows that agree with it.
    """
    values = table.column(key[0]) if len(key) == 1 else map(" ".join, zip(*map(table.carried_down, key)))
    pairs = [(value, text) for value, text in zip(values, table.column(column)) if value and text]
    if not pairs:
        return {}, 0
    texts = dict(reversed(pairs))
    return texts, sum(texts[value] == text for value, text in pairs) / len(pairs)
