"""A node's filtering, done again by the general algorithm one REVISE* at a time.

It works on states of its own, so the search neither pays for tracing nor notices it.
"""

from __future__ import annotations

from collections import OrderedDict
from itertools import islice
from typing import NamedTuple

from astar import Node
from astar.work import Work, batches
from csp import GAC, State
from csp.filtering.gac import Request, Revision
from csp.recording.words import Words

_LISTED = 40  # requests


class Frame(NamedTuple):
    """What is shown after a revision, or before the first."""

    state: State
    revision: Revision | None
    sentence: str
    front: list[Request]  # of the queue
    length: int


class Trace:
    """`begin` comes first. `frames[place]` is on show, and those after it can be shown again."""

    def __init__(self, node: Node[State], words: Words, gac: GAC) -> None:
        self._node, self._words, self._gac = node, words, gac
        self._queue: OrderedDict[Request, None] = OrderedDict()
        self._state = self._unfiltered()
        self._revisions = gac.revisions(self._state, self._queue)
        self.frames: list[Frame] = []
        self.place = self.count = 0

    def _unfiltered(self) -> State:
        node, assumed = self._node, self._node.state.assumed
        return (
            node.parent.state.assume(assumed.variable, assumed.mask)
            if node.parent and assumed
            else State(self._gac.network)
        )

    def begin(self) -> Work[None]:
        words, state = self._words, self._state
        yield from self._gac.index()
        if state.assumed and state.assumption:
            self._queue.update(dict.fromkeys(self._gac.requests_after(state.assumed.variable)))
            sentence = f"Assume that {words.assumption(*state.assumption)}. "
            sentence += f"Rerun queues each of its constraints with {words.other_ends}"
        else:
            for batch in batches(enumerate(self._gac.network.scopes)):
                self._queue.update({(variable, number): None for number, scope in batch for variable in scope})
                yield
            sentence = f"Initialize queues each constraint with each of its {words.variables}"
        self._add(self._unfiltered(), None, f"{sentence}: {len(self._queue):,} in all.")

    def _add(self, state: State, revision: Revision | None, sentence: str) -> None:
        self.frames.append(Frame(state, revision, sentence, list(islice(self._queue, _LISTED)), len(self._queue)))
        self.place = len(self.frames) - 1

    @property
    def frame(self) -> Frame:
        return self.frames[self.place]

    @property
    def _is_filtered(self) -> bool:
        return self._state.contradictory or not self._queue

    @property
    def done(self) -> bool:
        return self.place == len(self.frames) - 1 and self._is_filtered

    def revise(self, skip: bool) -> Work[None]:
        """With `skip`, it goes on to the next revision that removes something."""
        if self.place + 1 < len(self.frames):
            self.place += 1
            return
        before = self.count
        for revision in self._revisions:
            self.count += 1
            if revision.removed or not skip or self._is_filtered:
                self._record(revision, self.count - before - 1)
                return
            yield

    def _record(self, revision: Revision, skipped: int) -> None:
        words, shown, network = self._words, self.frame.state, self._gac.network
        if revision.removed:
            variable, shown = network.number[revision.focal], shown.child()
            left = network.values[variable].encode(self._state.left(variable))
            shown.narrow(variable, left, network.scope(revision.constraint))
        what = (
            f"{words.values(revision.removed) if revision.removed else 'nothing'} from {words.variable(revision.focal)}"
        )
        sentence = f"Revision {self.count}: removed {what}, because {words.reason(revision, shown)}."
        if shown.contradictory:
            sentence += f" No {words.value} is left, so this node is dead."
        elif self._is_filtered:
            sentence += " The queue is empty: the node is arc consistent."
            if self._node.state.contradictory or self._node.state.spare < shown.spare:
                sentence += f" {words.beyond_gac}"
        self._add(shown, revision, sentence + (f" (Skipped {skipped:,} that removed nothing.)" if skipped else ""))

    def listed(self) -> list[str]:
        """The front of the queue in words."""
        names, constraints, words = self._gac.network.names, self._gac.network.constraints, self._words
        return [
            f"{words.variable(names[focal])} against {words.constraint(constraints[constraint], names[focal])}"
            for focal, constraint in self.frame.front
        ]
