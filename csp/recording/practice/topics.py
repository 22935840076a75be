"""Decides which practice questions suit a search, and explains that choice to the user."""

from __future__ import annotations

from astar import Search
from csp.backtracking import Backtracking
from csp.recording.practice.branching import tries_the_least_constraining_value, variable_rule
from csp.recording.practice.popping import pops_by_a_known_rule
from csp.recording.practice.question import Topic
from csp.recording.practice.revising import revises_in_the_open
from csp.search.astar_gac import AStarGAC
from csp.search.base import ConstraintSearch
from csp.words import listed

_ASKS = {
    Topic.NODE: "which node is popped",
    Topic.VARIABLE: "which variable is chosen",
    Topic.VALUE: "which value is tried first",
    Topic.REVISION: "which values REVISE* removes",
}


def topics_of(search: object) -> list[Topic]:
    """Return the topics on which a student can be quizzed about this search.

    On these topics, the student can work out the search's next move from what the window shows.
    """
    if not isinstance(search, Search):
        return []
    is_taught = isinstance(search, Backtracking) or (isinstance(search, AStarGAC) and not search.partial_expansion)
    if isinstance(search, ConstraintSearch) and not is_taught:
        return []
    has_meaning = {
        Topic.NODE: pops_by_a_known_rule(search),
        Topic.VARIABLE: variable_rule(search) is not None,
        Topic.VALUE: tries_the_least_constraining_value(search),
        Topic.REVISION: revises_in_the_open(search),
    }
    return [topic for topic in Topic if has_meaning[topic]]


def what_is_asked(search: object) -> str:
    """Return a text that tells a student which kinds of quiz question will be asked about this search.

    The text also says why the other kinds are left out.
    """
    topics = topics_of(search)
    if not isinstance(search, Search):
        return "It lets several searches take turns. Practice follows a single search, such as one for a fixed K."
    if not topics:
        return (
            "Its choices cannot be worked out from what the window shows. "
            "Practice works with the textbook's A*-GAC, with backtracking, and with plain searches."
        )
    sentences = [f"You will be asked {listed([_ASKS[topic] for topic in topics])}."]
    if isinstance(search, Backtracking):
        sentences.append("Backtracking has no agenda to pop from.")
    elif Topic.NODE not in topics:
        sentences.append("This search pops by a rule of its own, which is not asked about.")
    if isinstance(search, ConstraintSearch) and Topic.VARIABLE not in topics:
        sentences.append("It chooses variables by a rule of its own, which is not asked about.")
    if isinstance(search, ConstraintSearch) and Topic.REVISION not in topics:
        sentences.append("It makes no revisions that can be asked about.")
    return " ".join(sentences)
