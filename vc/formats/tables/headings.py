"""Recognizing a table's columns by the words in their headings, such as "source", "student" or "exam"."""

from __future__ import annotations

import re
import unicodedata
from collections import defaultdict
from itertools import combinations

from vc.formats.tables.bulk import Row

_FROM = {"source", "src", "from", "start", "origin", "tail", "parent", "von", "fra"}
_TO = {"target", "dst", "dest", "destination", "to", "end", "head", "child", "nach", "til"}
_EXAMS = [
    "exam",
    "examination",
    "paper",
    "course",
    "module",
    "subject",
    "unit",
    "class",
    "section",
    "crn",
]  # best first
_THINGS = {"node", "vertex", "name", "region", "country", "county", "state", "item", "id", *_EXAMS}
_OTHERS = {"neighbor", "neighbour", "border", "adjacent", "adjacency", "clash", "conflict"}
_STUDENTS = {"student", "candidate", "pupil", "learner", "matric", "matriculation", "roll", "participant", "attendee"}
_NEUTRAL = {
    "id",
    "code",
    "no",
    "nr",
    "num",
    "number",
    "name",
    "title",
    "key",
    "ref",
    "list",
    "taken",
    "enrolled",
    "email",
}
_PAIRED = {("1", "2"), ("a", "b"), ("first", "second"), ("u", "v"), ("i", "j"), ("x", "y")}
_KNOWN = {*_FROM, *_TO, *_THINGS, *_OTHERS, *_STUDENTS, *_NEUTRAL}


def words(cell: str) -> list[str]:
    """Return the words of a heading in lower case, with known words made singular and StudentID split in two."""
    found = []
    for word in re.findall(r"[^\W\d_]+|\d+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", cell[:200]).lower()):
        stems = (word, word.removesuffix("s"), word.removesuffix("es"))
        ends = (end for end in ("nodeid", "id", "code", "no", "name") if word.removesuffix(end) in _KNOWN - {word})
        end = next(ends, "")
        found += (
            [word.removesuffix(end), end[-2:] if end == "nodeid" else end]
            if end
            else [next((each for each in stems if each in _KNOWN), word)]
        )
    return found


def plain_words(heading: str) -> str:
    """Return the words and numbers of a heading in lower case, without accents, and with one space between them."""
    spaced = unicodedata.normalize("NFKD", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading))
    letters = "".join(each for each in spaced if not unicodedata.combining(each))
    return " ".join(re.findall(r"[^\W\d_]+|\d+", letters.casefold().replace("(s)", "")))


def edge_columns(header: Row) -> list[tuple[int, int]]:
    """Return the pairs of columns whose headings name the two ends of an edge, such as source and target.

    Other examples are "exam" and "clashes with", or "node 1" and "node 2".
    """
    named = [(i, each) for i, each in enumerate(map(words, header[:50])) if 0 < len(each) < 4]
    pairs = []
    for (i, a), (j, b) in combinations(named, 2):
        directed = {a[0], b[0]} & _FROM and {a[0], b[0]} & _TO
        if directed or (a[0] in _THINGS and _OTHERS & set(b) and not _OTHERS & set(a)):
            alike = a[1:] == b[1:] or (a[-1] in _NEUTRAL and a[-1] == b[-1])
            pairs.append((not directed, not alike, j - i, (i, j)))
        elif b[0] in _THINGS and a[0] in _OTHERS and not _OTHERS & set(b) and len(header) == 2:
            pairs.append((True, True, 1, (j, i)))
        elif _is_numbered_pair(a, b):
            pairs.append((True, False, j - i, (i, j)))
    return [pair[-1] for pair in sorted(pairs) if pair[:2] == min(pairs)[:2]]


def _is_numbered_pair(a: list[str], b: list[str]) -> bool:
    differing = [pair for pair in zip(a, b) if pair[0] != pair[1]]
    same = set(a) & set(b)
    return len(a) == len(b) and len(differing) == 1 and differing[0] in _PAIRED and bool(same & {*_THINGS, "v"})


def names_neighbors(header: Row) -> bool:
    """Return whether the second heading has a word for neighbors, such as "borders" or "clashes"."""
    return len(header) > 1 and bool(_OTHERS & set(words(header[1])))


def student_columns(header: Row) -> list[int]:
    """Return the columns whose headings name students, such as "Student ID" or "Candidate"."""
    return [i for i, each in enumerate(map(words, header)) if _STUDENTS & set(each) and {*each} <= _STUDENTS | _NEUTRAL]


def may_name_people(cell: str) -> bool:
    """Return whether a heading has only general words that could identify a person, such as "Name" or "ID"."""
    return bool(words(cell)) and set(words(cell)) <= _NEUTRAL | {"person", "user", "full"}


def exam_columns(header: Row) -> list[list[int]]:
    """Return the groups of columns whose headings name exams, with the likeliest group first.

    A group has several columns if they are numbered, as "exam 1" and "exam 2" are.
    """
    choices: dict[tuple[int, bool, str], list[int]] = defaultdict(list)
    for i, each in enumerate(map(words, header)):
        stem = [word for word in each if not word.isdecimal() and len(word) > 1]
        if set(stem) & {*_EXAMS, "choice"} and set(stem) <= {*_EXAMS, "choice", *_NEUTRAL}:
            rank = min(_EXAMS.index(word) if word in _EXAMS else len(_EXAMS) for word in stem)
            choices[rank, not {"name", "title"}.isdisjoint(stem), " ".join(stem)].append(i)
    return [choices[key] for key in sorted(choices)]
