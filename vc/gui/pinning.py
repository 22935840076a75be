"""Handles clicks on a vertex, which pin a color before a run and offer an assumption in a pause."""

from __future__ import annotations

from collections.abc import Hashable
from functools import partial
from typing import Any, NamedTuple, Protocol

from csp.errors import InputError
from csp.gui.document import Host
from gui.commands import pop_up
from gui.history import History
from vc.formats.pins import read_pins
from vc.graph import Graph
from vc.gui.stage import Stage
from vc.pins import Pin, checked, highest, slot_names
from vc.task import MAX_K

_WITHOUT_K = 10  # the colors on offer when the fewest are sought


class HandPlacement(NamedTuple):
    """The colors that the user has fixed by hand, at one point in the undo history.

    `pins` has the fixed colors, and `draft` is the timetable in which they were fixed.
    """

    pins: dict[Hashable, Pin]
    draft: tuple[int, ...] = ()  # the color that each vertex had when one was moved in the timetable, or 0


class Pinned(Protocol):
    """The interface of a document in which the user can pin vertices, that is, fix their colors by hand.

    A document must have these attributes and methods for `Pinning` to work on it.
    """

    shell: Host
    stage: Stage
    k: int | None
    slots: list[str]

    @property
    def graph(self) -> Graph: ...

    def menu_entry(self, name: Hashable, value: Any) -> dict[str, Any]: ...


class Pinning:
    """The controller that lets the user pin vertices, that is, fix their colors by hand.

    A pin is made by a click, a menu, a drag or a file, and can be undone and redone.
    """

    def __init__(self, document: Pinned, pins: dict[Hashable, Pin]) -> None:
        self._document = document
        self._shell = document.shell
        self._stage = document.stage
        self.history = History(HandPlacement(pins))

    def listen(self) -> None:
        """Have the clicks and drags on the graph or the timetable sent to this object from now on."""
        self._stage.clicked = self._clicked
        self._stage.context = self.offer
        self._stage.dropped = self._dropped

    def start(self, pins: dict[Hashable, Pin]) -> None:
        """Start over with the given fixed vertex colors, and clear the history of undo and redo."""
        self.history = History(HandPlacement(pins))

    @property
    def is_unsaved(self) -> bool:
        """Whether the user has made changes to a timetable by hand that are not saved.

        Pins on a graph do not count, since a few pins are not worth a question.
        """
        return self.history.is_unsaved and bool(self.history.present.draft)

    def pin(self, vertex: int, color: int | None) -> None:
        """Pin the vertex to a color, or unpin it if the color is None, as a step that can be undone."""
        pins, draft = self.history.present
        if self._stage.shows_timetable.get():  # all the other exams stay in the slots where they are shown
            self._document.k = self._document.k or self._stage.coloring.k or None
            draft = self.on_show()
            self.history.amend(HandPlacement(pins, draft))
        name = self._document.graph.names[vertex]
        pins = {other: pin for other, pin in pins.items() if other != name}
        if color:
            pins[name] = color
        if draft:
            draft = (*draft[:vertex], color or 0, *draft[vertex + 1 :])
        self._change(HandPlacement(pins, draft))

    def on_show(self) -> tuple[int, ...]:
        """Return the color that each vertex has on the screen.

        A vertex that the search has not yet colored has its color from the user's draft timetable.
        """
        colors = self._stage.coloring.colors
        draft = self.history.present.draft or colors
        return tuple(color or drafted for color, drafted in zip(colors, draft))

    def _change(self, placement: HandPlacement) -> None:
        self.history.push(placement)
        self._shell.reset()

    def undo(self) -> None:
        self.history.undo()
        self._shell.reset()

    def redo(self) -> None:
        self.history.redo()
        self._shell.reset()

    def clear(self) -> None:
        self._change(HandPlacement({}))

    def open(self) -> None:
        """Let the user open a file that fixes the colors of some vertices.

        If the timetable has unsaved changes, the user is first asked whether to save them.
        """
        if self.is_unsaved:
            self._shell.when_saved(self._open)
        else:
            self._open()

    def _open(self) -> None:
        """Ask for a file of fixed vertex colors, and pin the vertices to those colors.

        The number of colors, K, is raised if the file has higher colors.
        """
        document = self._document
        files = self._shell.files
        path = files.ask_to_open("Open Pins", [("Tables", ".csv .tsv .txt .xlsx")])
        if not path:
            return
        try:
            saved = read_pins(path, document.graph, len(document.slots) or MAX_K, document.slots, files.warn)
        except InputError as error:
            files.complain("Cannot open the pins", error)
            return
        pins = checked(document.graph, MAX_K, saved.pins)
        document.k = document.k and max(document.k, highest(pins))
        document.slots = document.slots or slot_names(saved.slots, document.k or len(saved.slots))
        self._change(HandPlacement(pins))
        self.history.mark_saved()
        count = len(document.graph.names)
        self._shell.window.tell(f"Pinned {len(pins):,} of {count:,}. Press Run to check and complete them.")

    def _colors(self) -> range:
        return range(1, (self._document.k or _WITHOUT_K) + 1)

    def _refuse_if_coloring_edges(self) -> bool:
        if self._stage.coloring.graph.base:
            self._shell.window.tell("While the edges are colored, nothing can be pinned or chosen by hand.")
        return self._stage.coloring.graph.base is not None

    def _clicked(self, vertex: int) -> None:
        if self._refuse_if_coloring_edges():
            return
        if self._shell.playback.player.started:
            self.offer(vertex, *self._stage.on_screen(vertex))
        else:
            following = self._stage.coloring.colors[vertex] + 1
            self.pin(vertex, following if following in self._colors() else None)

    def offer(self, vertex: int, x: int, y: int) -> None:
        """Open a menu in which the user picks a color for the vertex, at the screen position (x, y).

        Before a run, the vertex is pinned to that color. In a pause, the color is the search's next assumption.
        """
        if self._refuse_if_coloring_edges():
            return
        menu = self._shell.popup
        name = self._document.graph.names[vertex]
        if self._shell.playback.player.started:
            self._shell.offer_values(name, x, y)
            return
        menu.delete(0, "end")
        menu.add_command(label="No Pin", command=partial(self.pin, vertex, None))
        for color in self._colors()[:100]:
            menu.add_command(
                **self._document.menu_entry(name, color),
                command=partial(self.pin, vertex, color),
                columnbreak=color % 20 == 0,
            )
        pop_up(menu, x, y)

    def _dropped(self, vertex: int, column: int | None) -> None:
        if self._refuse_if_coloring_edges():
            return
        timetable = self._stage.timetable
        self.pin(vertex, None if column is None else column + 1)
        if column is not None:
            self._shell.window.tell(
                f"Pinned. {timetable.clashes_in_words(vertex, column + 1)} Run fits the rest around it."
            )
