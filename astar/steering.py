"""Letting a user steer a search, by choosing the node that is popped next.

The chosen node starts a *detour*: the node, and then all below it, goes before the rest of the agenda. Nothing is taken
off the agenda, so a wrong choice costs time and never a solution.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from astar.agenda import Agenda, DepthFirst
from astar.node import Node, S
from astar.search import Search


class Steered(Agenda[S]):
    """An agenda that pops the nodes chosen by a user, and their descendants, before all other nodes.

    It is a stack of agendas. The subtree of each chosen node has an agenda of its own, until that runs empty.
    """

    def __init__(self, main: Agenda[S]) -> None:
        self._layers, self.reopens = [main], main.reopens
        self._chosen: list[tuple[Node[S], bool]] = []  # the user's nodes, each with whether it starts a detour
        self._catching: bool | None = None
        self._is_restarting = False

    @contextmanager
    def catching(self, detour: bool) -> Iterator[None]:
        """Treat each node that is pushed inside the `with` block as the user's choice, to be popped next.

        With `detour`, the descendants of such a node also go before the rest of the agenda.
        """
        self._catching = detour
        try:
            yield
        finally:
            self._catching = None

    def push(self, node: Node[S]) -> None:
        if self._catching is None:
            self._layers[-1].push(node)
        else:
            self._chosen.append((node, self._catching))

    def pop(self) -> Node[S] | None:
        if self._chosen and not self._is_restarting:
            node, is_detour = self._chosen.pop()
            if is_detour:
                self._layers.append(self._new_layer())
            return node
        self._is_restarting = False
        while (next_node := self._layers[-1].pop()) is None and len(self._layers) > 1:
            self._layers.pop()
        return next_node

    def _new_layer(self) -> Agenda[S]:
        """Return an empty agenda for the descendants of a node that the user has chosen.

        The new agenda has the same class as the main agenda if possible.
        """
        try:
            return type(self._layers[0])()
        except TypeError:  # the main agenda's class needs arguments
            return DepthFirst()

    def clear(self) -> None:
        del self._layers[1:]
        self._layers[0].clear()
        self._is_restarting = True

    def waiting(self, most: int) -> tuple[list[Node[S]], int]:
        lists = [([node for node, _ in self._chosen[::-1]], len(self._chosen))]
        lists += [layer.waiting(most) for layer in reversed(self._layers)]
        return [node for nodes, _ in lists for node in nodes][:most], sum(count for _, count in lists)


def steer(search: Search[S], parent: Node[S], state: S, g: float, detour: bool = True) -> None:
    """Add a child with this state under `parent`, and make the search pop that child next.

    With `detour`, the child's whole subtree goes before the rest of the agenda. Without it, the child's own children
    wait as any other nodes do.
    """
    agenda = search.agenda
    if not isinstance(agenda, Steered):
        agenda = Steered(agenda)
        search.replace_agenda(agenda)
    with agenda.catching(detour):
        search.graft(parent, state, g)
