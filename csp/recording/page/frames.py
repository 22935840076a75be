"""Turns a recorded search into the data that the replay page's script reads.

A *frame* is a moment that the player can stop at: one REVISE* on the way to a node, a popped node, or the end.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from csp.recording.illustrator import Part
from csp.recording.page.growing_tree import GrowingTree, Span
from csp.recording.page.storage import Numbering, Store, Timeline
from csp.recording.trace import Trace, TracedRevision, TracedStep

_COUNTS_OF_THE_STATE = 2  # the first two of the five counts are not known until REVISE* is done with the node


class _PageFrame(NamedTuple):
    """The data for one frame of the HTML replay of a search.

    `words` is a headline and its sentences, each as the numbers of its stored strings.
    """

    step: int  # counts the popped nodes from 1
    is_revision: int
    node: int | None  # the place in `Trace.nodes` of the node that the tree highlights
    words: list[list[int]]


def player_data(trace: Trace) -> dict[str, Any]:
    """Return all that the page's script needs in order to replay a run, as data for JSON."""
    film = _Film(trace)
    spans = [film.add_step(step, number) for number, step in enumerate(trace.steps, 1)]
    spans.append(film.add_end())
    tree = GrowingTree(trace.nodes, spans, film.store).data()
    return {
        "frames": film.frames,
        "tree": tree,
        "picture": film.picture(),
        "table": [(name, timeline.entries) for name, timeline in zip(trace.columns, film.domains)],
        "counts": [(label, timeline.entries) for label, timeline in film.counts.items()],
        "shapes": film.store.shapes.listed(),
        "strings": film.store.strings.listed(),
    }


class _Film:
    """A builder of the sequence of frames that the replay page shows.

    It notes when each domain, count and piece of the picture changes.
    """

    def __init__(self, trace: Trace) -> None:
        self.store = Store()
        self.frames: list[_PageFrame] = []
        self.domains = [Timeline() for _ in trace.columns]
        self.counts = defaultdict(Timeline, {label: Timeline() for label in trace.counts})
        self._trace = trace
        self._parts: dict[int, Timeline] = defaultdict(Timeline)
        self._looks: Numbering[tuple[int, float, float]] = Numbering()  # each a shape and its position
        self._node_domains: dict[int, str] = {}  # the latest node's domains, by column

    def add_step(self, step: TracedStep, number: int) -> Span:
        """Add the replay's frames for one step of the search, and return their range.

        There is a frame for each call of REVISE*, and a last frame for the step's node.
        """
        first = len(self.frames)
        self._node_domains.update(step.domains)
        self._change_domains(step.domains)
        self._change_counts(dict(list(step.counts.items())[_COUNTS_OF_THE_STATE:]))
        for revision in step.revisions:
            self._change_domains(revision.domains)
            self._change_parts(revision.parts)
            self._add_frame(number, step.node, _revision_in_words(revision, step), is_revision=True)
        for revision in step.revisions:
            self._change_domains({column: self._node_domains[column] for column in revision.domains})
        self._change_parts(step.parts)
        self._change_counts(step.counts)
        costs = "f = {}, g = {}, h = {}".format(*step.costs) if any(step.costs) else ""
        if any(costs in sentence for sentence in step.sentences):
            costs = ""
        self._add_frame(number, step.node, [step.headline, *step.sentences, costs])
        return Span(first, len(self.frames) - 1, step.node)

    def add_end(self) -> Span:
        """Add the replay's last frame, with the verdict and the counts of the whole search, and return its span."""
        trace = self._trace
        node = trace.steps[-1].node if trace.steps else None
        self._change_counts(trace.counts)
        remark = "The counts are those of the whole search. The picture and the tree end with the recording."
        self._add_frame(len(trace.steps), node, [trace.verdict, remark if trace.is_cut_short else ""])
        return Span(len(self.frames) - 1, len(self.frames) - 1, node)

    def picture(self) -> dict[str, Any] | None:
        """Return the picture's size, background and changing pieces as data for the page, or None without a picture."""
        if self._trace.picture is None:
            return None
        return {
            **self._trace.picture._asdict(),
            "parts": [self._parts[number].entries for number in sorted(self._parts)],
            "looks": self._looks.listed(),
        }

    def _add_frame(self, step: int, node: int | None, words: Sequence[str], is_revision: bool = False) -> None:
        headline, *sentences = words
        numbers = [self.store.sentence(text) for text in (headline, *filter(None, sentences))]
        self.frames.append(_PageFrame(step, int(is_revision), node, numbers))

    # Each change that these methods make holds from the frame that is added next.

    def _change_domains(self, domains: Mapping[int, str]) -> None:
        for column, text in domains.items():
            self.domains[column].set(len(self.frames), self.store.strings.number(text))

    def _change_counts(self, counts: Mapping[str, str]) -> None:
        for label in {**self.counts, **counts}:
            value = self.store.strings.number(counts[label]) if label in counts else None
            self.counts[label].set(len(self.frames), value)

    def _change_parts(self, parts: Mapping[int, Part | None]) -> None:
        for number, part in parts.items():
            look = None
            if part is not None:
                look = self._looks.number((self.store.shape(part.elements), round(part.x, 1), round(part.y, 1)))
            self._parts[number].set(len(self.frames), look)


def _revision_in_words(revision: TracedRevision, step: TracedStep) -> list[str]:
    """Return the headline and the sentences for one REVISE* of a step."""
    outcome = (
        f"This revision removes {revision.removed}."
        if revision.removed.strip("{}∅")
        else "This revision removes nothing."
    )
    return [f"REVISE*{revision.request}", f"{step.headline} {outcome}", f"Queue: {revision.queue}"]
