"""Makes the rows of a recording's table that show each call of REVISE* on the way to a node."""

from __future__ import annotations

from collections.abc import Callable, Iterator

from astar import Node
from astar.work import Work
from csp.filtering.quick_revise import QuickRevise
from csp.filtering.state import State
from csp.learning.states import ListedState
from csp.model.constraint import Constraint
from csp.model.constraints.not_equal import NotEqual
from csp.model.values import Name
from csp.recording.domain_table import DomainTable, as_set
from csp.recording.illustrator import Part
from csp.recording.replay import Replay, ReplayFrame
from csp.recording.step import Step
from csp.recording.trace import TracedRevision
from csp.search.min_conflicts import Move
from csp.words import Words


class RevisionRows:
    """A builder of the table rows that show each call of REVISE* in a recorded search.

    It repeats each step's filtering, one call at a time. It stops after `most` rows in all. `draw` returns the pieces
    of the recording's picture that must change for it to show a node.
    """

    def __init__(self, table: DomainTable, most: int, draw: Callable[[Node[State]], dict[int, Part | None]]) -> None:
        self._draw = draw
        self._table = table
        self._most = most
        self._made = 0
        self._gac: QuickRevise | None = None
        self._stopped_in: int | None = None  # the number of the step in which the limit on rows was reached
        self._has_passed_over_steps = False

    def notices(self) -> Iterator[str]:
        """Yield a sentence for each reason why some step of the recording has no rows for REVISE*."""
        if self._stopped_in is not None:
            yield f"The rows for REVISE* stop at their limit of {self._most:,}, in step {self._stopped_in:,}."
        if self._has_passed_over_steps:
            yield "Clause learning and local search do not use REVISE*, so their steps have no rows for it."

    def of(self, step: Step) -> Work[list[TracedRevision]]:
        """Return a table row for each call of REVISE* in the step.

        The table of domains must just have moved to the step's state.
        """
        state = step.node.state
        rows: list[TracedRevision] = []
        if isinstance(step.node, Move) or isinstance(state, ListedState):
            self._has_passed_over_steps = True
            return rows
        if self._gac is None or self._gac.network is not state.network:
            self._gac = QuickRevise(state.network)
        replay = Replay(step, self._gac)
        while self._stopped_in is None and not replay.is_done:
            yield from replay.advance(skips_idle=False)
            yield
            frame = replay.frame
            if frame.revision is None or frame.is_before_the_assumption:
                continue
            if self._made == self._most:
                self._stopped_in = step.number
                break
            self._made += 1
            focal, constraint, removed, _ = frame.revision
            if rows:
                cells = self._table.cells_of(frame.state, [state.network.number[focal]] if removed else [])
            else:
                cells = self._table.differing(self._table.cells_of(frame.state, range(len(state.network.names))))
            request = _request(focal, constraint, step.words)
            half_filtered = Node(frame.state, step.node.parent, step.node.g, step.node.h)
            parts = self._draw(half_filtered) if removed or not rows else {}
            rows.append(TracedRevision(request, as_set(removed), _queue(frame, step.words), cells, parts))
        return rows


def _request(focal: Name, constraint: Constraint, words: Words) -> str:
    """Return the text for an entry of GAC's queue: the variable and the constraint, as in "(X, X > Y)"."""
    is_an_edge = type(constraint) is NotEqual  # the usual wording, "its edge to B", is too long for a queue
    rule = " ≠ ".join(map(words.short, constraint.variables)) if is_an_edge else words.constraint(constraint, focal)
    return f"({words.short(focal)}, {rule})"


def _queue(frame: ReplayFrame, words: Words) -> str:
    """Return GAC's queue in a frame as text: the requests at its front, and the number of further requests."""
    front = " ".join(_request(focal, constraint, words) for focal, constraint in frame.front)
    behind = (frame.length or 0) - len(frame.front)
    return f"{front} and {behind:,} more" if behind else front or "empty"
