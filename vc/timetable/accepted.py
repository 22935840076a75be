"""Finds the students who take two exams that must share a slot, a clash that the user may choose to accept."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import combinations

from vc.graph import Graph
from vc.timetable.office import TOGETHER, Office

#: A student's ID, and two or more of that student's exams that take the same slot.
Clash = tuple[str, list[int]]


def joined(count: int, pairs: Iterable[tuple[int, int]]) -> list[list[int]]:
    """Return the connected groups of exams, where each of the `pairs` links two exams.

    The exams are numbered from 0 to `count` - 1.
    """
    groups = [[exam] for exam in range(count)]
    for a, b in pairs:
        if groups[a] is not groups[b]:
            merged = groups[a] + groups[b]
            for exam in merged:
                groups[exam] = merged
    return list({id(group): group for group in groups}.values())


def together_groups(office: Office) -> list[list[int]]:
    """Return the groups of two or more exams that `together` rules force into the same slot.

    The rules may link two exams directly or through a chain.
    """
    pairs = [(rule.exam, rule.other) for rule in office.rules if rule.kind == TOGETHER]
    return [sorted(group) for group in joined(len(office.exams), pairs) if len(group) > 1]


def clashes_by_group(office: Office, groups: Sequence[Sequence[int]]) -> list[list[Clash]]:
    """Return, for each group of exams, the students who take more than one exam in the group.

    Each student comes with those exams.
    """
    group_of = {exam: number for number, group in enumerate(groups) for exam in group}
    found: list[list[Clash]] = [[] for _ in groups]
    for student, exams in office.students.items() if groups else ():
        taken: dict[int, list[int]] = {}
        for exam in filter(group_of.__contains__, exams):
            taken.setdefault(group_of[exam], []).append(exam)
        for number, own in taken.items():
            if len(own) > 1:
                found[number].append((student, own))
    return found


def accepted_clashes(office: Office) -> list[Clash]:
    """Return the students who have simultaneous exams because of `together` rules.

    Each student comes with those exams. The list is empty unless the office accepts such clashes. A student is listed
    once for each group of exams.
    """
    groups = together_groups(office) if office.accepts_clashes else []
    return [clash for clashes in clashes_by_group(office, groups) for clash in clashes]


def accepted_pairs(office: Office) -> set[tuple[int, int]]:
    """Return the pairs of exams, in both orders, that may run at the same time even if they share students."""
    groups = together_groups(office) if office.accepts_clashes else []
    return {pair for group in groups for a, b in combinations(group, 2) for pair in ((a, b), (b, a))}


def without_accepted_clashes(office: Office) -> Graph:
    """Return the exams' conflict graph without the clashes that the user has chosen to allow."""
    accepted = accepted_pairs(office)
    if not accepted:
        return office.graph
    graph = office.graph.without_edges()
    graph.join_all([edge for edge in office.graph.edges if edge not in accepted], are_distinct=True)
    return graph


def exams_in_words(office: Office, exams: Sequence[int]) -> str:
    """Return the names of two or more exams as `Art, Law and Music`."""
    *others, last = map(office.name, exams)
    return f"{', '.join(others)} and {last}"
