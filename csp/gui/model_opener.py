"""Opens a model's file in the window."""

from __future__ import annotations

import glob
import os
from argparse import Namespace
from collections.abc import Sequence
from functools import partial

from astar.work import Work
from csp.errors import InputError
from csp.formats.choice import is_model, model_text, read_networks
from csp.formats.flatzinc import reader as flatzinc
from csp.formats.source import Source
from csp.gui.document import Opener
from csp.gui.model_document import ModelDocument
from csp.gui.samples import SAMPLES
from csp.gui.text_document import NEW_MODEL, TextDocument, read_text
from gui.commands import Command

_LARGEST_GUESSED = 200_000  # bytes; a larger model is known only by the ending of its name
_LARGEST_EDITED = 50_000  # bytes; the text is read anew after each edit
_ENDINGS = (".model", ".csp", ".assignment", ".fzn", ".mzn")


class ModelOpener(Opener):
    """The opener of constraint models: model texts, course files, Sudokus, FlatZinc and MiniZinc."""

    file_types = (("Models", " ".join([*_ENDINGS, ".txt"])),)

    def recognizes(self, path: str, arguments: Namespace | None) -> bool:
        if arguments and vars(arguments).get("format"):  # only a graph is opened with --format
            return False
        if path.lower().endswith(_ENDINGS):
            return True
        try:
            return os.path.getsize(path) < _LARGEST_GUESSED and is_model(model_text(path, lambda _: None))
        except (OSError, InputError):
            return False

    def open(self, path: str, arguments: Namespace | None, title: str = "") -> None:
        data = arguments.data if arguments else self._data_for(path)
        self.shell.files.opening.start(self._read(path, arguments, title or os.path.basename(path), data))

    def _data_for(self, path: str) -> list[str]:
        """Return the paths of the .dzn data files to load with a MiniZinc model.

        A .dzn file with the model's name is used if there is one. Otherwise, if the folder has any .dzn file, the user
        is asked to pick. The list is empty for any other kind of model.
        """
        stem, ending = os.path.splitext(path)
        if ending.lower() != ".mzn":
            return []
        if os.path.isfile(stem + ".dzn"):
            return [stem + ".dzn"]
        has_data = glob.glob(os.path.join(glob.escape(os.path.dirname(path)), "*.dzn"))
        chosen = has_data and self.shell.files.ask_to_open(
            "Open the Data, or Cancel If It Has None", [("Data", ".dzn")]
        )
        return [chosen] if chosen else []

    def new_entries(self) -> list[Command]:
        return [Command("New Model", self._new_model, "Ctrl+M")]

    def _new_model(self) -> None:
        document = TextDocument(self.shell, "New model", read_text("", NEW_MODEL, []), NEW_MODEL)
        self.shell.window.notify("")
        self.shell.show(document)
        document.pane.editor.focus_set()

    def samples(self) -> list[Command]:
        return [Command(title, partial(self.open, str(path), None, title)) for title, path in SAMPLES.items()]

    def _read(self, path: str, arguments: Namespace | None, title: str, data: Sequence[str]) -> Work[None]:
        warnings: list[str] = []
        try:
            networks = yield from read_networks(path, warnings.append, data)
            text = _editable_text(path) if len(networks) == 1 else None
        except InputError as error:
            self.shell.files.complain("Cannot open the file", error)
            return
        yield
        self.shell.files.report_opened(warnings, warnings[:3])
        if path not in map(str, SAMPLES.values()):
            self.shell.files.recent.add(path)
        if text is None:
            self.shell.show(ModelDocument(self.shell, title, networks))
        else:
            self.shell.show(TextDocument(self.shell, title, networks, text))
        self.shell.run_if_asked(arguments)


def _editable_text(path: str) -> str | None:
    """Return the text of a model's file for editing in the window, or None if the file is not to be edited.

    That is so for MiniZinc, which another program must compile, for FlatZinc, and for large or compressed files.
    """
    if not os.path.isfile(path) or path.lower().endswith((".mzn", ".fzn", ".gz")):
        return None
    if os.path.getsize(path) > _LARGEST_EDITED:
        return None
    source = Source(path, "plain text", lambda _: None)
    text = source.decode(source.content())
    return None if flatzinc.recognizes(text) else text.replace("\r\n", "\n").replace("\r", "\n")
