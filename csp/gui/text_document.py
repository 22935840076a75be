"""A model whose text stands beside its picture, to be edited, run and saved."""

from __future__ import annotations

import os
import tkinter as tk
from collections.abc import Iterable, Sequence

from astar.work import finish
from csp.errors import InputError
from csp.formats.choice import networks_in
from csp.formats.saving import write_lines
from csp.formats.source import Source
from csp.formats.text import plain_lines
from csp.gui.document import Host
from csp.gui.model_document import ModelDocument
from csp.model.constraint import Constraint
from csp.model.network import Network
from gui import theme
from gui.commands import Command, Entry
from gui.panes.text_pane import BLAMED, FAULT, LIT, TextPane

NEW_MODEL = """\
# Declare the variables, and then write one constraint on each line.
x, y, z in 1..5
x + y == z
x < y
"""
_ADVICE = "The picture follows as you type. Ctrl+Enter runs, and Ctrl+S saves."


def read_text(title: str, text: str, warnings: list[str]) -> Sequence[Network]:
    """Parse a model's text, and return the constraint networks that it defines.

    Add any warnings to `warnings`, and raise `InputError` for a mistake.
    """
    return networks_in(plain_lines(Source(title, "plain text", warnings.append), text))


class TextDocument(ModelDocument):
    """A model that is open in the window with its text beside the picture, to be edited, run and saved.

    While the text has a mistake, the picture shows the last model that had none.
    """

    def __init__(self, shell: Host, title: str, networks: Sequence[Network], text: str) -> None:
        super().__init__(shell, title, networks)
        self._saved = self._read = text
        self._has_fault = False
        self._hovered: Constraint | None = None
        self.shows_text = tk.BooleanVar(shell.root, bool(networks[0].lines))
        self.pane = TextPane(shell.window.beside, text, self._take_text)
        self.pane.pack(fill="both", expand=True)
        self.pane.say(_ADVICE)
        for key, action in {"Return": shell.run, "s": self.save, "o": shell.open, "q": shell.ask_to_quit}.items():
            self.pane.on_key(key, action)

    def open(self) -> None:
        self._switch_text()
        super().open()

    def close(self) -> None:
        self.pane.release_focus()
        self.pane.destroy()
        self.shell.window.show_beside(False)
        super().close()

    def _switch_text(self) -> None:
        self.pane.release_focus()
        self.shell.window.show_beside(self.shows_text.get())

    def put_up_view(self) -> None:
        super().put_up_view()
        self.view.hovered = self._hover
        self.view.canvas.bind("<Button-1>", lambda _: self.pane.release_focus(), add=True)

    def _take_text(self) -> None:
        text = self.pane.text
        if text == self._read:
            return
        self._read = text
        self._retitle()
        warnings: list[str] = []
        try:
            networks = read_text(self.title, text, warnings)
        except InputError as error:
            self._has_fault = True
            self.pane.mark(FAULT, [error.line] if error.line else [])
            self.pane.say(f"Line {error.line}: {error.cause}" if error.line else error.cause.capitalize(), theme.BAD)
            return
        self._has_fault = False
        self.pane.mark(FAULT, [])
        self.pane.say(warnings[0] if warnings else _ADVICE)
        self.networks = networks
        self.turn_to(0)

    def may_run(self) -> bool:
        self._take_text()
        if self._has_fault:
            self.shell.window.tell("Mend the marked line first.", theme.BAD)
        else:
            self.pane.release_focus()
        return not self._has_fault

    # The lines that light up.

    def _hover(self, constraint: Constraint | None) -> None:
        self._hovered = constraint
        self.drawn()

    def drawn(self) -> None:
        lit = self._hovered or (self.view.revision and self.view.revision.constraint)
        self.pane.mark(LIT, self._lines_of([lit] if lit else []))
        self.pane.mark(BLAMED, self._lines_of(self.view.blamed))

    def _lines_of(self, constraints: Iterable[Constraint]) -> list[int]:
        wanted = set(map(id, constraints))
        if not wanted or self._has_fault:  # while the text has a mistake, its lines may have moved
            return []
        network = self.network
        return [line for number, (line, _) in network.lines.items() if id(network.constraints[number]) in wanted]

    # Saving.

    @property
    def is_unsaved(self) -> bool:
        return self.pane.text != self._saved

    def _retitle(self) -> None:
        self.shell.retitle(f"{self.title} (unsaved)" if self.is_unsaved else self.title)

    def save(self) -> bool:
        stem, ending = os.path.splitext(self.title)
        path = self.shell.files.ask_to_save(stem, ending or ".model")
        if not path:
            return False
        try:
            finish(write_lines(path, self.pane.text.removesuffix("\n").split("\n")))
        except InputError as error:
            self.shell.files.complain("Cannot save the file", error)
            return False
        self._saved = self.pane.text
        self.title = os.path.basename(path)
        self._retitle()
        self.shell.files.recent.add(path)
        self.shell.window.tell(f"Saved {self.title}.")
        return True

    def file_entries(self) -> list[Entry]:
        return [None, Command("Save Model…", self.save, "Ctrl+S"), *super().file_entries()]

    def edit_switch(self) -> Command:
        return Command("Edit the Text", self._switch_text, "E", variable=self.shows_text)

    def view_entries(self) -> list[Entry]:
        go_to_text = Command("Type in the Text", self._type_in_the_text, "Ctrl+T")
        return [self.edit_switch(), go_to_text, *super().view_entries()]

    def _type_in_the_text(self) -> None:
        self.shows_text.set(True)
        self._switch_text()
        self.pane.editor.focus_set()
