"""The `Recording` of a search, and the kinds of file that it can be saved as."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from astar.work import Work, finish
from csp.drawing.search_tree import SearchTree
from csp.drawing.tree_picture import whole_tree
from csp.errors import InputError
from csp.formats.saving import check_writable, write_lines
from csp.recording.latex import latex_lines
from csp.recording.page import page, player
from csp.recording.presenter import Presenter
from csp.recording.tables import csv_lines, markdown_lines
from csp.recording.trace import Trace


@dataclass(repr=False)
class Recording(Trace):
    """A run that can be saved as a table, as a picture of its tree, or as a page that replays it.

    In a notebook it shows as a player. `notice` says where the recording stopped, and is empty if it has every step.
    """

    tree: SearchTree
    presenter: Presenter

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the recording to a file, in the format that the name's ending gives: .csv, .md, .tex, .svg or .html.

        Raise `InputError` for any other ending, and for a file that cannot be written.
        """
        finish(self.saving(os.fspath(path)))

    def saving(self, path: str) -> Work[None]:
        """Return a generator that writes the recording to a file a little at a time.

        The file is the same as `save` writes. A window can stay responsive between the generator's steps.
        """
        check_target(path)
        return write_lines(path, FORMS[ending_of(path)](self))

    def _repr_html_(self) -> str:
        return player(self)

    def __repr__(self) -> str:
        return f"<Recording of {self.title}: {len(self.steps):,} steps. {f'{self.verdict} {self.notice}'.strip()}>"


def _tree_lines(recording: Recording) -> list[str]:
    """Return the SVG file of the recorded search tree, whose title says so if later steps are missing."""
    presenter = recording.presenter
    title = ". ".join(filter(None, (recording.title, recording.notice)))
    shows_f = any(node.costs for node in recording.nodes)
    picture = whole_tree(
        recording.tree, presenter.caption, presenter.paint, presenter.rejection_caption, title, shows_f
    )
    return [picture.svg()]


PAGE = ".html"
TREE = ".svg"
#: For each ending, the function that gives the lines of such a file.
FORMS: dict[str, Callable[[Recording], Iterable[str]]] = {
    ".csv": csv_lines,
    ".md": markdown_lines,
    ".tex": latex_lines,
    TREE: _tree_lines,
    PAGE: lambda recording: [page(recording)],
}


def ending_of(path: str) -> str:
    """Return the ending of a file's name in small letters, such as ".csv"."""
    return os.path.splitext(path)[1].lower()


def check_target(path: str) -> None:
    """Raise `InputError` if a recording could not be saved under this file name.

    Call it before the search, so that no work is wasted.
    """
    if ending_of(path) not in FORMS:
        *others, last = FORMS
        raise InputError(path, None, f"cannot tell what to save; end the name with {', '.join(others)} or {last}")
    check_writable(path)
