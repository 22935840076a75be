"""The practice question of which node is popped next."""

from __future__ import annotations

from collections.abc import Callable
from math import isclose
from typing import Any, NamedTuple

from astar import BestFirst, BreadthFirst, DepthFirst, Node, Search
from csp.recording.practice.question import Judgment, Question, Topic

_MOST_LISTED = 6  # nodes to choose from in the agenda's pane, which shows that many on a laptop


class _AgendaOrder(NamedTuple):
    """The rule by which one kind of agenda picks the node to pop, with the words that explain the rule."""

    search_name: str
    pops: str  # the node that is popped, in words
    rank: Callable[[Node[Any]], float]  # the least comes first
    figure: Callable[[Node[Any]], str]  # the rank in words
    tie_goes_to: str


def _sum_in_words(node: Node[Any]) -> str:
    g, h, f = (f"{float(number):.10g}".replace("inf", "∞") for number in (node.g, node.h, node.f))
    return f"f = {g} + {h} = {f}"


def _depth_in_words(node: Node[Any]) -> str:
    return f"depth {node.depth}"


_RULES: dict[type, _AgendaOrder] = {
    BestFirst: _AgendaOrder(
        "best-first", "a node with the least f = g + h", lambda node: node.f, _sum_in_words, "newest"
    ),
    BreadthFirst: _AgendaOrder(
        "breadth-first", "a shallowest node", lambda node: node.depth, _depth_in_words, "oldest"
    ),
    DepthFirst: _AgendaOrder("depth-first", "a deepest node", lambda node: -node.depth, _depth_in_words, "newest"),
}


def pops_by_a_known_rule(search: Search[Any]) -> bool:
    """Return whether a student can work out from the agenda which node the search pops next.

    That is so if the search makes all of a node's children at once, and pops by f or by depth.
    """
    return type(search.agenda) in _RULES and not search.partial_expansion


class NodeQuestion(Question[Node[Any]]):
    """The practice question of which node the search pops next from its agenda.

    Make it right after the search has popped `node`, and before that is shown. `name_of` puts a node into words.
    `candidates` has the nodes at the front of the agenda, with `node` among them.
    """

    topic = Topic.NODE
    hint = "Click it in the tree or on the agenda. Of nodes that tie, any one counts."

    def __init__(self, search: Search[Any], node: Node[Any], name_of: Callable[[Node[Any]], str]) -> None:
        self.node = node
        self._rule = _RULES[type(search.agenda)]
        self._name_of = name_of
        others, count = search.agenda.waiting(_MOST_LISTED - 1)
        self.candidates = [node, *others]
        self.count = count + 1  # how many nodes waited on the agenda before this pop
        self.text = f"Which node does {self._rule.search_name} search pop next?"

    def answer(self) -> Node[Any]:
        return self.node

    def judge(self, answer: Node[Any]) -> Judgment:
        rule = self._rule
        popped = f"“{self._name_of(self.node)}”"
        if answer is self.node:
            return Judgment(True, f"The search pops {rule.pops}, and {popped} has {rule.figure(answer)}.")
        yours = f"Your node, “{self._name_of(answer)}”, has {rule.figure(answer)}"
        # Sums of floats that differ only by their rounding look alike on the screen.
        if isclose(rule.rank(answer), rule.rank(self.node), rel_tol=1e-12):
            return Judgment(True, f"{yours}, a tie for first place. The search takes the {rule.tie_goes_to}: {popped}.")
        return Judgment(False, f"{yours}, but {popped} has {rule.figure(self.node)}. The search pops {rule.pops}.")
