"""Works out the sentences, domains, counts and pictures for the steps that a recorder has kept."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence
from typing import Any

from astar import Node
from astar.work import Work
from csp.counts import LABELS, labelled
from csp.recording import telling
from csp.recording.domain_table import DomainTable
from csp.recording.illustrator import Part
from csp.recording.presenter import NetworkPresenter
from csp.recording.recorder import Pop, Recorder
from csp.recording.recording import Recording
from csp.recording.revision_rows import RevisionRows
from csp.recording.step import Step
from csp.recording.trace import Backdrop, TracedRevision, TracedStep
from csp.recording.tree_history import TreeHistory

REVISIONS_PER_STEP = 10  # rows for REVISE* are limited to this times the step limit, so that a table stays openable
_NO_COSTS = ("", "", "")


def trace(recorder: Recorder, revisions: bool = False, pictures: bool = True) -> Work[Recording]:
    """Build and return a `Recording` of the steps that the recorder has kept so far.

    The work is done by a generator that yields often, so that a window stays responsive. With `revisions` it has each
    REVISE* too. Without `pictures` no state is drawn, which saves time for a table.
    """
    return _Tracer(recorder, revisions, pictures).recording()


class _Tracer:
    """A builder that turns the popped nodes of one search, in order, into a `Recording`."""

    def __init__(self, recorder: Recorder, revisions: bool, pictures: bool) -> None:
        self._recorder = recorder
        self._presenter = recorder.presenter
        self._history = TreeHistory(self._presenter)
        self._table = DomainTable()
        self._has_domains = isinstance(self._presenter, NetworkPresenter)
        most = REVISIONS_PER_STEP * recorder.step_limit
        self._revisions = RevisionRows(self._table, most, self._draw) if revisions and self._has_domains else None
        self._illustrator = self._presenter.illustrator() if pictures and recorder.pops else None
        self._part_numbers: dict[Hashable, int] = {}
        self._step_numbers: dict[Node[Any], int] = {}  # the step at which each node was first popped

    def recording(self) -> Work[Recording]:
        presenter = self._presenter
        # All this is read first, since a search in the window may go on while the rest is worked out.
        pops = self._recorder.pops[:]
        last_events = self._recorder.latest_events[:]
        verdict = presenter.verdict()
        counts = presenter.final_counts()
        notices = list(self._limit_notice())
        is_cut_short = self._recorder.is_cut_short
        steps = []
        for place, pop in enumerate(pops):
            self._step_numbers.setdefault(pop.node, place + 1)
            for event in pop.events:
                self._history.apply(event, place)
                yield
            steps.append((yield from self._network_step(pop, pop.step)) if pop.step else self._plain_step(pop))
        for event in last_events:
            self._history.apply(event, len(pops))
            yield
        notices += self._revisions.notices() if self._revisions else ()
        return Recording(
            title=presenter.title,
            columns=self._columns(),
            steps=steps,
            nodes=self._history.nodes,
            picture=self._picture(),
            verdict=verdict,
            counts=counts,
            notice=" ".join(notices),
            has_revisions=self._revisions is not None,
            is_cut_short=is_cut_short,
            tree=self._history.tree,
            presenter=presenter,
        )

    def _columns(self) -> list[str]:
        if isinstance(self._presenter, NetworkPresenter):
            return list(map(self._presenter.words.heading, self._table.names))
        return ["state"]

    def _limit_notice(self) -> Iterator[str]:
        recorder = self._recorder
        if recorder.is_cut_short:
            went_on = f"The search went on, to step {recorder.popped_in_all:,}."
            yield f"The recording stops at its limit, after step {recorder.step_limit:,}. {went_on}"

    def _picture(self) -> Backdrop | None:
        return Backdrop(*self._illustrator.size(), self._illustrator.backdrop()) if self._illustrator else None

    def _parts(self, pop: Pop) -> dict[int, Part | None]:
        return self._draw(pop.node, _generated_before(pop))

    def _draw(self, node: Node[Any], generated: Sequence[Node[Any]] = ()) -> dict[int, Part | None]:
        if self._illustrator is None:
            return {}
        numbers = self._part_numbers
        changes = self._illustrator.changes(node, generated)
        return {numbers.setdefault(key, len(numbers)): part for key, part in changes.items()}

    def _plain_step(self, pop: Pop) -> TracedStep:
        node = pop.node
        state = self._presenter.describe(node.state)
        parent_step = self._step_numbers.get(node.parent) if node.parent else None
        return TracedStep(
            node=self._history.place_of(node),
            assumption=f"from step {parent_step}" if parent_step else "",
            headline=self._presenter.headline(node),
            sentences=list(self._presenter.sentences(node, _generated_before(pop))),
            counts=labelled(dict(zip(list(LABELS)[2:], _tree_counts(pop))), 0),
            costs=telling.figures(node),
            domains={0: state},
            revisions=(),
            parts=self._parts(pop),
        )

    def _network_step(self, pop: Pop, step: Step) -> Work[TracedStep]:
        assert isinstance(self._presenter, NetworkPresenter)
        labels = self._presenter.labels
        domains = self._table.move_to(pop.node.state)
        counts = dict(zip(labels, (self._table.broken, self._table.undecided, *_tree_counts(pop))))
        sentences = [
            *telling.rejections_and_backtracking(step),
            *telling.why(step),
            *telling.consequences(step),
            *telling.lesson(step),
        ]
        if pop.is_solution and not step.is_solution:
            sentences.append("This node is the best solution so far.")
        revisions: list[TracedRevision] = (yield from self._revisions.of(step)) if self._revisions else []
        return TracedStep(
            node=self._history.place_of(pop.node),
            assumption=step.words.fact(step.assumption) if step.assumption else "",
            headline=telling.headline(step),
            sentences=sentences,
            counts=labelled(counts, pop.totals.moves, pop.totals.learned, labels),
            costs=telling.figures(pop.node) if step.has_agenda else _NO_COSTS,
            domains=domains,
            revisions=revisions,
            parts=self._parts(pop),
        )


def _generated_before(pop: Pop) -> list[Node[Any]]:
    """Return the nodes that the search generated between the previous pop and `pop`."""
    return [event.node for event in pop.events if event.what == "generated"]


def _tree_counts(pop: Pop) -> tuple[int, int, int | None]:
    """Return the numbers of nodes generated and expanded up to a pop, and the solution's depth.

    The depth is None unless the popped node is a solution.
    """
    return pop.totals.generated, pop.totals.expanded, pop.node.depth if pop.is_solution else None
