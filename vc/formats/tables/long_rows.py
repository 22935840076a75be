"""Reading enrollments from a table that has a row for each pair of a student and an exam.

The student and the exam together tell the rows apart, and neither determines the other. Of the pairs of columns that do
that best, the headings pick one. Then the unused columns are checked for signs of another reading.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from functools import partial
from itertools import chain, permutations
from math import inf
from typing import Any, NamedTuple

from vc.formats.tables import headings
from vc.formats.tables.columns import Columns, Profile, all_match, share_names
from vc.formats.tables.descriptions import Keys
from vc.formats.tables.enrolled import Enrollment, EnrollmentReading
from vc.formats.tables.table import CERTAIN, FORCED, POSSIBLE, TextTable

_SUBJECT = r"[^\W\d_][^\d]{0,5}"  # the subject in a course code, such as ART
_NUMBER = r"\d{2,5}[^\W\d_]?"  # the number in a course code, such as 101 or 101H
_CLEARLY_MORE = 1.5  # the least ratio of students to exams that tells the two apart without headings
_ENOUGH_TO_TELL = 9  # the fewest students for which that ratio is trusted
_NEARLY = 0.97  # a pair of columns must tell apart this fraction of the rows that the best pair does


class Pairing(NamedTuple):
    """A guess at which columns of a table identify the student, and which identify the exam.

    The first column of each tuple stands for the tuple. The others determine that column and are determined by it.
    """

    student: Columns
    exam: Columns


def read_long(table: TextTable) -> EnrollmentReading | None:
    """Interpret the table as having one student and one exam in each row, or return None if it does not.

    If several choices of columns fit, the best is returned.
    """
    if not table.header and len(table.widths) > 2:
        return None
    profile = Profile(table)
    things = [thing for thing in profile.things() if profile.distinct(thing[0]) > 1 or table.header]
    pairings = [Pairing(*pair) for pair in permutations(things, 2)]
    crossed = [each for each in pairings if _is_crossed(profile, each)]
    if not crossed:
        named = max(pairings, key=partial(_roles_named_by_headings, table), default=None)
        return (
            _reading(table, CERTAIN, named, _uncrossed(profile, named))
            if named and _roles_named_by_headings(table, named) > 1
            else None
        )
    if table.width == 2 and not table.header:  # as in a long list of edges; there is nothing to choose or to count
        keys, best = crossed, crossed[0]
    else:
        most = max(_rows_told(profile, each) for each in crossed)
        keys = [each for each in crossed if _rows_told(profile, each) >= _NEARLY * most]
        best = max(keys, key=partial(_merit, profile))
    hints = _roles_named_by_headings(table, best)
    turned = Pairing(best.exam, best.student)
    if (
        not hints
        and best.student > best.exam
        and (table.width == 2 or not _has_more(profile, best.student[:1], best.exam[:1]))
    ):
        best = turned  # without other evidence, take the earlier column as the student
    others = [thing[0] for thing in things if thing not in best and not table.is_unique(thing[0])]
    if not hints and any(share_names(table, own[0], other) for own in best for other in others):
        return _reading(table, FORCED, best, [])
    if any(share_names(table, each.student[0], each.exam[0]) for each in keys) and hints < 2:
        return _reading(table, POSSIBLE if _is_lopsided(profile, best) else FORCED, best, [])
    named = max(pairings, key=partial(_roles_named_by_headings, table))
    exam, objections = _checked_against_the_rest(profile, things, best)
    rivals = [each for each in keys if _is_rival(profile, best, each)]
    if _roles_named_by_headings(table, named) > max(hints, 1) and _is_crossed(profile, named):
        rivals.append(named)
    rivals = [each for each in rivals if len(exam) == 1 or set(exam).isdisjoint(each.exam)]
    doubts = [_other_reading_advice(table, each.student[:1], _exam_column(table, each)) for each in rivals]
    if table.width == 2:
        may_be_turned = _has_more(profile, exam, best.student[:1])
    else:
        may_be_turned = len(exam) == 1 and not _has_more(profile, best.student[:1], exam)
    if may_be_turned and not hints:
        doubts.append(_other_reading_advice(table, exam, best.student[:1]))
    # Two columns, and perhaps a weight, are also a list of edges between two kinds of vertices.
    may_be_edges = table.width < 4 and {*best.student, *best.exam} == {0, 1} and len(exam) == 1
    is_named = hints > 1 or _is_student(table, best.student)
    strength = POSSIBLE if may_be_edges and not is_named else CERTAIN
    return _reading(table, strength, best, list(dict.fromkeys(objections + doubts))[:3], exam)


def _is_crossed(profile: Profile, pairing: Pairing) -> bool:
    """Return whether, in the guessed columns, some student has several exams and some exam has several students."""
    student, exam = pairing.student[0], pairing.exam[0]
    return profile.varies_within(student, exam) and profile.varies_within(exam, student)


def _has_more(profile: Profile, many: Columns, few: Columns) -> bool:
    return profile.distinct(*many) >= max(_CLEARLY_MORE * profile.distinct(*few), _ENOUGH_TO_TELL)


def _rows_told(profile: Profile, pairing: Pairing) -> int:
    return profile.distinct(pairing.student[0], pairing.exam[0])


def _is_student(table: TextTable, thing: Columns) -> bool:
    return not set(thing).isdisjoint(headings.student_columns(table.header or []))


def _exam_rank(table: TextTable, thing: Columns) -> tuple[int, int] | None:
    """Find the column whose heading sounds most like "exam", and return its rank and its index.

    The result is None if no candidate has such a heading. The candidates are the columns in `thing`. Rank 0 is the best
    in the table.
    """
    ranked = chain.from_iterable(headings.exam_columns(table.header or []))
    return next(((rank, column) for rank, column in enumerate(ranked) if column in thing), None)


def _roles_named_by_headings(table: TextTable, pairing: Pairing) -> int:
    """Count how many of the guessed student and exam columns have a matching heading: 0, 1 or 2."""
    header = table.header or []
    is_exam = _exam_rank(table, pairing.exam) is not None and not _is_student(table, pairing.exam)
    is_person = any(headings.may_name_people(header[column]) for column in pairing.student if column < len(header))
    return is_exam + (_is_student(table, pairing.student) or (is_exam and is_person))


def _merit(profile: Profile, pairing: Pairing) -> tuple[Any, ...]:
    """Return a score for a guess at which columns hold the student and the exam; higher is better.

    The score is a tuple, for use as a sort key. A guess is better if it tells more rows apart, and then if the headings
    confirm it. After that come the most students, and the fewest exams, since merging exams loses no conflict.
    """
    table = profile.table
    rank = _exam_rank(table, pairing.exam)
    is_order = _is_running_number(table, pairing.student[0], pairing.exam[0])
    sizes = profile.distinct(pairing.student[0]), -profile.distinct(pairing.exam[0])
    return (
        _rows_told(profile, pairing),
        _roles_named_by_headings(table, pairing),
        not is_order,
        sizes[0],
        -rank[0] if rank else -inf,
        sizes[1],
    )


def _is_running_number(table: TextTable, student: int, exam: int) -> bool:
    """Return whether the supposed student or exam column is only a running count, such as a seat number.

    Such a column numbers the rows of each value in the other column.
    """
    for owner, column in ((student, exam), (exam, student)):
        if table.is_numeric(column):
            counts = Counter(table.column(owner))
            pairs = zip(table.column(owner), table.column(column))
            if all(cell.isdecimal() and len(cell) < 9 and int(cell) <= counts[each] for each, cell in pairs):
                return True
    return False


def _is_rival(profile: Profile, best: Pairing, other: Pairing) -> bool:
    """Return whether a second guess at the student and exam columns is as plausible as the best guess."""
    table = profile.table
    if {*other} == {*best} or _is_running_number(table, other.student[0], other.exam[0]):
        return False
    if _roles_named_by_headings(table, other) < _roles_named_by_headings(table, best) == 2 or (
        other.student != best.student and _is_student(table, best.student)
    ):
        return False
    if other.student == best.student:
        ranks = _exam_rank(table, best.exam), _exam_rank(table, other.exam)
        return not (ranks[0] and ranks[1] and ranks[0] < ranks[1] and profile.determines(other.exam[:1], best.exam[0]))
    # A column of names that the students' numbers determine is no rival, since two students may share a name.
    return other.exam == best.exam and not profile.determines(best.student[:1], other.student[0])


def _is_lopsided(profile: Profile, pairing: Pairing) -> bool:
    """Return whether the supposed students are numbers, and far outnumber the supposed exams.

    That suggests enrollments and not edges. Students and exams that are both numbered from 1 look like edges, but for
    their counts.
    """
    many, few = profile.distinct(pairing.student[0]), profile.distinct(pairing.exam[0])
    rows = len(profile.table.rows)
    return rows > 20 and profile.table.is_numeric(pairing.student[0]) and many > 4 * few and rows > 1.5 * many


def _uncrossed(profile: Profile, named: Pairing) -> list[str]:
    table = profile.table
    if table.is_unique(named.exam[0]) and table.is_numeric(named.student[0]) and not table.is_unique(named.student[0]):
        return ["but it may only count the students, and who takes what needs a row for each; --columns picks others"]
    return []


def _checked_against_the_rest(profile: Profile, things: list[Columns], best: Pairing) -> tuple[Columns, list[str]]:
    """Check the guessed student and exam columns against the table's other columns.

    Return the columns that name the exam, and a warning for each unused column that suggests another reading. Such a
    column splits what was taken as one student or one exam. A subject and a number, as ART and 101, may be joined to
    name the exam.
    """
    table = profile.table
    student, exam = best.student[:1], _exam_column(table, best)
    unused = [thing[0] for thing in things if thing not in best and not table.is_unique(thing[0])]
    unused = [each for each in unused if not profile.determines(student, each) and not profile.determines(exam, each)]
    objections = []
    parts = [each for each in unused if _are_subject_and_number(table, each, exam[0])]
    if parts:
        part = max(
            parts, key=lambda each: (profile.distinct(*student, *exam, each), profile.hangs_together(exam, each))
        )
        whole = tuple(sorted((*exam, part)))
        tells_rows_apart = not profile.determines((*student, *exam), part)
        if not tells_rows_apart or 1.5 * profile.distinct(*whole) > len(table.rows):
            return exam, [_other_reading_advice(table, student, whole)]
        exam = whole
    for column in (each for each in unused if each not in exam):
        if profile.hangs_together(student, column) and not profile.determines((column,), exam[0]):
            is_finer = profile.determines((column,), student[0])
            objections.append(
                _other_reading_advice(table, (column,) if is_finer else tuple(sorted((*student, column))), exam)
            )
        elif not profile.determines((*student, *exam), column):
            objections.append(_other_reading_advice(table, student, (*exam, column)))
    return exam, objections


def _are_subject_and_number(table: TextTable, one: int, other: int) -> bool:
    return any(
        all_match(table, number, _NUMBER) and all_match(table, subject, _SUBJECT) and len(table.values(subject)) > 1
        for subject, number in ((one, other), (other, one))
    )


def _exam_column(table: TextTable, pairing: Pairing) -> Columns:
    """Return the column to take the exams' names from, when several columns identify the exam.

    That is the column with the best heading, or else the first that is not just numbers.
    """
    rank = _exam_rank(table, pairing.exam)
    return (rank[1] if rank else min(pairing.exam, key=table.is_numeric),)


def _other_reading_advice(table: TextTable, student: Columns, exam: Columns) -> str:
    return f"--columns {table.called(student, exam)} is another reading"


def _reading(
    table: TextTable, strength: int, pairing: Pairing, doubts: list[str], exam: Columns = ()
) -> EnrollmentReading:
    named = set(pairing.student).intersection(headings.student_columns(table.header or []))
    student = min(named or pairing.student)
    exam = exam or _exam_column(table, pairing)

    def enrollments() -> Iterable[Enrollment]:
        return zip(table.lines, table.column(student), table.joined(exam))

    return EnrollmentReading(strength, table.called(student, exam), enrollments, doubts, Keys((student,), [exam]))
