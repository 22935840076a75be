"""The plain data of a recorded run, of which the tables, the picture of the tree and the page are made.

All text here is plain and unescaped, except for the SVG elements of the picture.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from csp.recording.illustrator import Part


class TracedNode(NamedTuple):
    """A node of the search tree, or a value that backtracking rejected without making a node."""

    parent: int | None  # the parent's index in `Trace.nodes`, or None for a root; each restart adds a root
    title: str  # the title of the node's row in the tree, such as the variable's name
    text: str  # short enough to stand on the node, such as the value
    paint: tuple[str, str] | None  # the fill color and the text color, if the value stands for a color
    costs: str  # such as "f = 3, g = 1, h = 2", or empty
    #: Each kind that the node has had, after the place in `Trace.steps` from which it held. The first place is where
    #: the node appears, and a place of `len(steps)` means after the last step. A kind is "waiting", "popped",
    #: "expanded", "dead", "solution", "dropped" or "rejected".
    kinds: Sequence[tuple[int, str]]


class TracedRevision(NamedTuple):
    """One row of a recording for a call of REVISE*: what was revised, what it removed, and the queue after it."""

    request: str  # such as "(X, X > Y)"
    removed: str  # the values that the variable lost
    queue: str  # the requests that wait afterwards
    domains: Mapping[int, str]  # by column, the cells that differ from the row before, or at first from the node's
    parts: Mapping[int, Part | None] = {}  # the picture's pieces that differ from the row or the step before


class TracedStep(NamedTuple):
    """The record of one popped node: its explanation, its counts, and the changes to the domains and the picture.

    Changes are counted from the step before. But if the step has revisions, its `parts` are the pieces that differ from
    the picture of the last revision.
    """

    node: int | None  # the node's index in `Trace.nodes`, or None for a move of local search, which is in no tree
    assumption: str  # such as "X = 3", or "from step 2" in a search without variables; empty at a root
    headline: str  # the step in one sentence
    sentences: Sequence[str]  # on how the search came here, why, and what followed
    counts: Mapping[str, str]  # the counts at this step, by label
    costs: tuple[str, str, str]  # f, g and h; empty if the strategy does not go by them
    domains: Mapping[int, str]  # the domains that changed, by index in `Trace.columns`
    revisions: Sequence[TracedRevision]  # empty unless they were asked for
    parts: Mapping[int, Part | None]  # the picture's changed pieces, with higher numbers on top; None removes one


class Backdrop(NamedTuple):
    """The size in pixels and the unchanging SVG background that all the pictures of a recording share."""

    width: float
    height: float
    backdrop: str


@dataclass(repr=False)
class Trace:
    """A recorded search as plain data: its steps, its search tree and its verdict."""

    title: str
    columns: Sequence[str]  # the names of the variables, or just "state" for a search without variables
    steps: Sequence[TracedStep]
    nodes: Sequence[TracedNode]  # each parent before its children, and siblings in the order in which they came
    picture: Backdrop | None  # None if the problem has no picture
    verdict: str  # how the whole search ended, in a sentence
    counts: Mapping[str, str]  # the counts of the whole search, by label
    notice: str  # a sentence that says where the recording stopped, or empty if it has every step
    has_revisions: bool
    is_cut_short: bool  # whether the search went on after the last of `steps`
