"""The dialogs for opening and saving files, and the jobs that read and write without freezing the window."""

from __future__ import annotations

import os
from collections.abc import Callable, Sequence
from tkinter import TclError, filedialog

from csp.cli.printing import note
from csp.gui.recent import Recent
from csp.gui.window import Window
from gui.dialog import close_dialog, show_error
from gui.job import Job


class Files:
    """The window's file dialogs, its list of recent files, and its messages about files."""

    def __init__(self, window: Window) -> None:
        self._window = window
        self._root = window.root
        self.opening = Job(window.root)
        self.saving = Job(window.root)
        self._folder = os.getcwd()
        self.recent = Recent()

    def ask_to_open(self, title: str, kinds: Sequence[tuple[str, str]]) -> str:
        """Ask the user for a file to open, and return its path, or "" if they cancel."""
        return self._ask(filedialog.askopenfilename, title=title, filetypes=[("All files", "*"), *kinds])

    def ask_to_save(self, name: str, extension: str) -> str:
        """Ask the user where to save, suggesting `name` with `extension`. Return the path, or "" if they cancel."""
        options = {"defaultextension": extension, "filetypes": [(extension[1:].upper(), extension)]}
        return self._ask(filedialog.asksaveasfilename, title="Save", initialfile=name + extension, **options)

    def ask_for_folder(self, title: str) -> str:
        """Ask the user for a folder, and return its path, or "" if they cancel."""
        return self._ask(filedialog.askdirectory, title=title)

    def _ask(self, dialog: Callable[..., object], **options: object) -> str:
        try:
            path = str(dialog(parent=self._root, initialdir=self._folder, **options) or "")
        except TclError:
            if self._root.children:
                raise
            return ""  # the window was closed under the dialog
        if path:
            self.remember_folder_of(path)
        return path

    def remember_folder_of(self, path: str) -> None:
        """Make the next file dialog start in the folder that holds this file."""
        self._folder = os.path.dirname(os.path.abspath(path))

    def report_opened(self, warnings: Sequence[str], banner: Sequence[str]) -> None:
        """Tell the user about any warnings from a file that has just been opened.

        Close any error dialog, print the warnings, and show `banner` in the window.
        """
        close_dialog(self._root, "Error")
        for warning in warnings:
            note(warning)
        self._window.notify("\n".join(banner))

    def warn(self, warning: str) -> None:
        """Print a warning, and show it in the banner above the problem."""
        note(warning)
        self._window.notify(warning)

    def complain(self, heading: str, error: ValueError) -> None:
        """Print an error, and show it in a dialog under the given heading."""
        note(str(error))
        show_error(self._root, heading, str(error))
