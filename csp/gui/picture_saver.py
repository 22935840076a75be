"""The menu File > Save Picture, which saves the problem, the search tree or the implication graph as SVG."""

from __future__ import annotations

import os
import re
from collections.abc import Callable

from astar.work import finish
from csp.drawing.drawing import Drawing
from csp.errors import InputError
from csp.formats.saving import write_lines
from csp.gui.shell import Shell
from gui.commands import Command, Submenu


class PictureSaver:
    """The menu commands that save a pane of the window as an SVG picture.

    They work for every kind of document.
    """

    def __init__(self, shell: Shell) -> None:
        self._shell = shell

    def menu(self) -> Submenu:
        """Return the Save Picture submenu, with a command for each pane, disabled while that pane is empty."""
        window = self._shell.window
        player = self._shell.playback.player
        return Submenu(
            "Save Picture",
            [
                Command("Problem…", self._save_problem, "Ctrl+E"),
                Command("Search Tree…", self._save_tree, enabled=lambda: player.node is not None),
                Command("Implication Graph…", self._save_implications, enabled=lambda: window.is_open(window.lesson)),
            ],
        )

    def _save_problem(self) -> None:
        self._shell.document.save_picture(self._save)

    def _save_tree(self) -> None:
        self._save(self._shell.window.tree.picture, "-tree")

    def _save_implications(self) -> None:
        self._save(self._shell.window.lesson.picture, "-implications")

    def _save(self, picture: Callable[[], Drawing], suffix: str = "") -> None:
        """Pause the search, ask for a file, and write the picture to that file as SVG.

        `suffix` is added to the file name that the dialog suggests.
        """
        shell = self._shell
        shell.playback.player.pause()
        drawing = picture()
        path = shell.files.ask_to_save(_stem(shell.document.title) + suffix, ".svg")
        if not path:
            return
        try:
            if not path.lower().endswith(".svg"):
                raise InputError(path, None, "a picture is saved as SVG; end the name with .svg")
            finish(write_lines(path, [drawing.svg().rstrip()]))
        except InputError as error:
            shell.files.complain("Cannot save the file", error)
        else:
            shell.window.tell(f"Saved {os.path.basename(path)}.")


def _stem(title: str) -> str:
    """Return a file name made from a document's title, with no extension and with dashes between the words."""
    return re.sub(r"\W+", "-", os.path.splitext(title)[0]).strip("-") or "picture"
