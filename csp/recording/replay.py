"""Replays one step of a search in slow motion: each rejected value, the assumption, and each REVISE*.

A replay works on states of its own, so it neither slows the search nor changes it.
"""

from __future__ import annotations

from collections import OrderedDict
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple, Optional

from astar.work import Work, batches
from csp.backtracking import Backtracking, inference
from csp.filtering.gac import GAC, Request, Revision
from csp.filtering.instances import ConstraintInstance, VariableInstance, revise
from csp.filtering.state import State
from csp.model.constraint import Constraint
from csp.model.values import Name
from csp.recording.reasons import assignment_at
from csp.recording.step import Rejection, Step
from csp.recording.telling import consequences

_LISTED = 40  # requests at the front of the queue that a frame keeps


class ReplayFrame(NamedTuple):
    """One moment of a step's replay: the state, a sentence about it, the latest revision and GAC's queue."""

    state: State
    sentence: str
    revision: Revision | None = None  # the revision just done; a rejected value is also given as a revision
    front: Sequence[tuple[Name, Constraint]] = ()  # the first requests in GAC's queue
    length: int | None = None  # the length of GAC's queue, or None where there is no queue
    is_before_the_assumption: bool = False
    is_last: bool = False

    @property
    def is_idle(self) -> bool:
        """Whether the frame shows a revision that removed nothing, and is not the replay's last frame."""
        return self.revision is not None and not self.revision.removed and not self.is_last


#: The frames of a replay in order. A None between them is a pause in long work, so that a window stays responsive.
Frames = Iterator[Optional[ReplayFrame]]


class Replay:
    """A slow-motion replay of one step of a search.

    Each frame shows a rejected value or a call of REVISE*.

    Frames are made as they are asked for, and `frames[place]` is the current frame. Call `advance` to get the first.
    """

    def __init__(self, step: Step, gac: GAC) -> None:
        self.step = step
        self.frames: list[ReplayFrame] = []
        self.place = -1
        self._words = step.words
        self._gac = gac
        self._coming = self._all_frames()
        self._revisions = 0

    @property
    def frame(self) -> ReplayFrame:
        """The frame that the replay is currently showing."""
        return self.frames[self.place]

    @property
    def is_done(self) -> bool:
        """Whether the replay has reached its last frame."""
        return bool(self.frames) and self.frame.is_last

    def advance(self, skips_idle: bool) -> Work[None]:
        """Move the replay to its next frame, passing over revisions that remove nothing if `skips_idle` is true."""
        if self.place + 1 < len(self.frames):
            self.place += 1
            return
        skipped = 0
        for frame in self._coming:
            if frame is None or (skips_idle and frame.is_idle):
                skipped += frame is not None
                yield
                continue
            if skipped:
                frame = frame._replace(sentence=f"{frame.sentence} (Skipped {skipped:,} that removed nothing.)")
            self.frames.append(frame)
            self.place += 1
            return

    def queue_in_words(self) -> list[str]:
        """Return a line of text for each request at the front of GAC's queue in the current frame."""
        words = self._words
        return [f"{words.variable(focal)} against {words.constraint(rule, focal)}" for focal, rule in self.frame.front]

    # Making the frames.

    def _all_frames(self) -> Frames:
        yield from self._gac.index()
        yield from map(self._rejection_frame, self.step.rejections)
        search = self.step.search
        if not isinstance(search, Backtracking):
            yield from self._arc_consistency()
            return
        method = search.inference if self.step.node.parent else search.preprocess
        if method in (inference.maintain_arc_consistency, inference.ac3):
            yield from self._arc_consistency()
        elif method in (inference.forward_checking, inference.node_consistency):
            yield from self._one_pass()
        else:  # no inference, or one of the user's own, which cannot be taken apart
            sentence = " ".join([self._opening() or "The search starts at the root.", *consequences(self.step)])
            yield ReplayFrame(self.step.node.state, sentence, is_last=True)

    def _rejection_frame(self, rejection: Rejection) -> ReplayFrame:
        words = self._words
        name = rejection.variable
        constraint, known = rejection.broken(assignment_at(rejection.node.state, self._gac).constraints_on(name))
        sentence = f"Try {words.a_value(rejection.value)} for {words.variable(name)}: rejected, because "
        sentence += f"{words.objection(constraint, name, known)}."
        if rejection.was_last:
            sentence += f" It has no {words.value} left to try, so the search backtracks."
        mark = Revision(name, constraint, [rejection.value], ())
        return ReplayFrame(rejection.attempt(), sentence, mark, is_before_the_assumption=True)

    def _unfiltered(self) -> State:
        """Return a new state in which the node's assumption is made, but no inference has yet been done."""
        node = self.step.node
        assumed = node.state.assumed
        if node.parent and assumed:
            return node.parent.state.assume(assumed.variable, assumed.mask)
        return State(self._gac.network)

    def _opening(self) -> str:
        assumption = self.step.assumption
        return f"Assume that {self._words.phrase(assumption)}." if assumption else ""

    def _arc_consistency(self) -> Frames:
        """Yield the replay's frames for a run of GAC, one call of REVISE* at a time.

        Each removal of values queues further requests.
        """
        words = self._words
        network = self._gac.network
        state = self._unfiltered()
        queue: OrderedDict[Request, None] = OrderedDict()
        if state.assumed:
            queue.update(dict.fromkeys(self._gac.requests_after(state.assumed.variable)))
            sentence = f"{self._opening()} Rerun queues each of its constraints with {words.other_ends}"
        else:
            for batch in batches(enumerate(network.scopes)):
                queue.update({(variable, number): None for number, scope in batch for variable in scope})
                yield None
            sentence = f"Initialize queues each constraint with each of its {words.variables}"

        def with_queue(frame: ReplayFrame) -> ReplayFrame:
            front = [(network.names[focal], network.constraints[rule]) for focal, rule in islice(queue, _LISTED)]
            return self._marked_if_last(frame._replace(front=front, length=len(queue)), "the node is arc consistent")

        frame = ReplayFrame(self._unfiltered(), f"{sentence}: {len(queue):,} in all.")
        yield with_queue(frame)
        for revision in self._gac.revisions(state, queue):
            frame = self._revision_frame(frame.state, state, revision)
            yield with_queue(frame)

    def _one_pass(self) -> Frames:
        """Yield the replay's frames for forward checking, or for node consistency if the node is a root.

        Unlike GAC, these two queue no further requests.
        """
        state = self._unfiltered()
        assignment = assignment_at(state, self._gac)
        if assumption := self.step.assumption:
            requests = inference.forward_requests(assignment, assumption.subject)
            sentence = f"{self._opening()} Forward checking revises each unassigned neighbor against it"
        else:
            requests = inference.unary_requests(assignment)
            sentence = "Node consistency revises each constraint that is on one variable alone"

        def with_queue(frame: ReplayFrame, done: int) -> ReplayFrame:
            frame = frame._replace(front=requests[done : done + _LISTED], length=len(requests) - done)
            return self._marked_if_last(frame, "nothing further is checked")

        frame = ReplayFrame(self._unfiltered(), f"{sentence}: {len(requests):,} in all.")
        yield with_queue(frame, 0)
        for done, (name, constraint) in enumerate(requests, 1):
            if state.contradictory:
                return
            removed = revise(VariableInstance(state, name), ConstraintInstance(state, constraint))
            frame = self._revision_frame(frame.state, state, Revision(name, constraint, removed, ()))
            yield with_queue(frame, done)

    def _revision_frame(self, shown: State, revised: State, revision: Revision) -> ReplayFrame:
        """Return the replay's frame that shows the outcome of one call of REVISE*.

        The frame has the state `shown`, with the revised variable's new domain. The new domain is read from the state
        `revised`.
        """
        words = self._words
        network = self._gac.network
        self._revisions += 1
        if revision.removed:
            variable = network.number[revision.focal]
            left = network.values[variable].encode(revised.left(variable))
            shown = shown.child()
            shown.narrow(variable, left, network.scope(revision.constraint))
        lost = words.values(revision.removed) if revision.removed else "nothing"
        sentence = f"Revision {self._revisions}: removed {lost} from {words.variable(revision.focal)}, "
        return ReplayFrame(shown, f"{sentence}because {words.reason(revision, shown)}.", revision)

    def _marked_if_last(self, frame: ReplayFrame, meaning: str) -> ReplayFrame:
        """Return the frame, marked as the replay's last if the filtering ends there.

        A last frame also gets a closing sentence. `meaning` says in words what an empty queue means.
        """
        words = self._words
        actual = self.step.node.state
        if frame.state.contradictory:
            ending = f"No {words.value} is left, so this node is dead."
        elif frame.length:
            return frame
        elif actual.contradictory or actual.spare < frame.state.spare:
            ending = f"The queue is empty: {meaning}. {words.beyond_gac}"
        elif self.step.is_solution:
            ending = "The queue is empty, and this node is a solution."
        else:
            ending = f"The queue is empty: {meaning}."
        return frame._replace(sentence=f"{frame.sentence} {ending}", is_last=True)
