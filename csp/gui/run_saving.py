"""The menu File > Save Run, which saves the steps so far as a web page, a table or a picture of the tree."""

from __future__ import annotations

import os
import re
from functools import partial

from astar.work import Work
from csp.errors import InputError
from csp.gui.shell import Shell
from csp.recording.recording import PAGE, TREE, check_target, ending_of
from csp.recording.tracer import trace
from gui.commands import Command, Entry, Submenu

_TABLES = {".csv": "CSV", ".md": "Markdown", ".tex": "LaTeX"}


def save_run_menu(shell: Shell) -> Submenu:
    """Return the Save Run submenu, with an entry for each file format, enabled once a node has been popped."""

    def entry(label: str, ending: str, revisions: bool = False) -> Command:
        return Command(f"{label}…", partial(save_run, shell, ending, revisions))

    entries: list[Entry] = [entry("Web Page That Replays It", PAGE), entry("Search Tree as SVG", TREE), None]
    entries += [entry(f"Table as {name}", ending) for ending, name in _TABLES.items()]
    if shell.document.has_variables:
        entries += [None, entry("Web Page with Revisions", PAGE, revisions=True)]
        entries += [entry(f"Table with Revisions as {name}", ending, True) for ending, name in _TABLES.items()]
    return Submenu("Save Run", entries, lambda: shell.playback.player.popped > 0)


def save_run(shell: Shell, ending: str, revisions: bool = False) -> None:
    """Pause the search, ask for a file, and save the run so far in the format that the file's extension names."""
    shell.playback.player.pause()
    stem = os.path.splitext(shell.playback.recorder.presenter.title)[0]
    words = re.findall(r"\w+", stem)[:4]
    if path := shell.files.ask_to_save("-".join([*words, "run"]), ending):
        shell.files.saving.finish()
        shell.files.saving.start(_write(shell, path, revisions))


def _write(shell: Shell, path: str, revisions: bool) -> Work[None]:
    try:
        check_target(path)
        shell.window.tell("Saving the run…")
        recording = yield from trace(shell.playback.recorder, revisions, pictures=ending_of(path) == PAGE)
        yield from recording.saving(path)
    except InputError as error:
        shell.window.tell("The run was not saved.")
        shell.files.complain("Cannot save the run", error)
        return
    shell.window.tell(f"Saved the run as {os.path.basename(path)}.")
    if recording.notice:
        shell.files.warn(recording.notice)
