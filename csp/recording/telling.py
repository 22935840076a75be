"""Explains a step of a search in sentences: what led to its assumption, and what came of it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from typing import Any

from astar import Node
from csp.backtracking import Backtracking, inference
from csp.learning.engine.literals import negation
from csp.learning.states import BoundsState
from csp.model.values import count_of
from csp.recording.step import Origin, Removal, Step
from csp.search.min_conflicts import Move
from csp.words import Words, listed

_MOST_GROUPS = 3  # groups of removed or rejected values that are spelled out; the rest are counted
_MOST_IN_A_CLAUSE = 8  # the most facts of a learned clause that are spelled out


def headline(step: Step) -> str:
    """Return the step's assumption as a sentence."""
    if isinstance(step.node, Move):
        broken = step.node.h
        return f"This assignment breaks {broken:,.0f} of the constraints." if broken else "Local search has found this."
    if step.assumption is None:
        return "The root: nothing is assumed."
    return f"Assume that {step.words.phrase(step.assumption)}."


def rejections_and_backtracking(step: Step) -> Iterator[str]:
    """Yield sentences on the rejected values and the backtracking between the previous node and this step's node."""
    words = step.words
    groups = [list(group) for _, group in groupby(step.rejections, lambda each: each.node)]
    if len(groups) > _MOST_GROUPS:
        yield f"Rejected {sum(map(len, groups[:-_MOST_GROUPS])):,} earlier {words.value}s."
    for group in groups[-_MOST_GROUPS:]:
        values = words.values([each.value for each in group])
        ending = ", which has none left to try" if group[-1].was_last else ""
        yield f"Tried and rejected {values} for {words.variable(group[0].variable)}{ending}."
    previous = step.previous
    if previous is None or previous is step.node.parent or step.origin is Origin.HAND:
        return
    if isinstance(step.search, Backtracking) and step.assumption:
        yield f"Backtracked to {words.variable(step.assumption.subject)}."
    elif isinstance(previous.state, BoundsState) and previous.state.lesson:
        yield "Jumped back to this assumption. It gets a new node, in which the clause just learned forces more."


def why(step: Step) -> Iterator[str]:
    """Yield a sentence on why the step's variable was chosen and one on why its value was, where that is known."""
    words = step.words
    assumption = step.assumption
    if assumption and step.why_variable:
        yield f"{words.variable(assumption.subject)}: {step.why_variable}."
    if assumption and step.why_value:
        yield f"{words.value.capitalize()} {assumption.value}: {step.why_value}."


def consequences(step: Step) -> Iterator[str]:
    """Yield sentences on what the inference removed, and on whether the node is a solution or a dead end."""
    if isinstance(step.node, Move):
        return
    words = step.words
    state = step.node.state
    if step.removals:
        yield f"{inference_title(step)} removed {_removals_in_words(step.removals, words)}."
    elif not state.contradictory and not step.is_solution and (step.node.parent or step.has_agenda):
        is_plain = isinstance(step.search, Backtracking) and step.search.inference is inference.no_inference
        yield "Plain backtracking does not look ahead." if is_plain else f"{inference_title(step)} removed nothing."
    if state.contradictory and (wiped_out := state.wiped_out()):
        name = state.network.names[wiped_out[0]]
        yield f"No {words.value} is left for {words.variable(name)}, so this node is a dead end."
    elif state.contradictory:
        yield "This node is a dead end."
    elif step.is_solution:
        yield "This node is a solution."


def lesson(step: Step) -> Iterator[str]:
    """Yield a sentence on the clause that is learned from this step's dead end, if the strategy learns one."""
    state = step.node.state
    if isinstance(state, BoundsState) and state.lesson:
        denials = [step.words.fact(state.reader.wording.phrase(negation(each))) for each in state.lesson.nogood]
        clause = " or ".join(denials[:_MOST_IN_A_CLAUSE]) + " or …" * (len(denials) > _MOST_IN_A_CLAUSE)
        target = f"assumption {state.lesson.level}" if state.lesson.level else "the root"
        yield f"The search learns the clause {clause}, and jumps back to {target}."


def figures(node: Node[Any]) -> tuple[str, str, str]:
    """Return the node's f, g and h as text, with whole numbers in full and other numbers to ten digits."""
    f, g, h = (
        str(number) if isinstance(number, int) else f"{float(number):.10g}".replace("inf", "∞")
        for number in (node.f, node.g, node.h)
    )
    return f, g, h


def costs(step: Step) -> str:
    """Return the node's f, g and h as a line of text, which is empty if its strategy does not go by them."""
    if step.costs is None:
        return ""
    f, g, h = (f"{float(number):.6g}".replace("inf", "∞") for number in step.costs)
    return f"f = {f}, g = {g}, h = {h}"


def inference_title(step: Step) -> str:
    """Return the name of what narrows the domains in this step, such as "Forward checking"."""
    search = step.search
    if not isinstance(search, Backtracking):
        return "Propagation" if isinstance(step.node.state, BoundsState) else "GAC"
    titles: dict[object, str] = {
        inference.node_consistency: "Node consistency",
        inference.ac3: "AC-3",
        inference.forward_checking: "Forward checking",
        inference.maintain_arc_consistency: "MAC",
    }
    return titles.get(search.inference if step.node.parent else search.preprocess, "Inference")


def _removals_in_words(removals: Sequence[Removal], words: Words) -> str:
    """Return the removed values as text such as "1 from A and B; 2 from C", grouped by the values lost."""
    groups: dict[str, list[str]] = {}
    for told, removal in enumerate(removals):
        lost = _lost(removal, words)
        if lost not in groups and len(groups) == _MOST_GROUPS:
            return f"{_joined(groups.items())}; and {words.value}s from {len(removals) - told:,} more"
        groups.setdefault(lost, []).append(words.variable(removal.variable))
    return _joined(groups.items())


def _joined(groups: Iterable[tuple[str, list[str]]]) -> str:
    return "; ".join(f"{lost} from {listed(names)}" for lost, names in groups)


def _lost(removal: Removal, words: Words) -> str:
    if isinstance(removal.before, range):  # a range may be too wide to go through
        return f"{count_of(removal.before) - count_of(removal.after):,} {words.value}s"
    kept = set(removal.after)
    return words.values([value for value in removal.before if value not in kept])
