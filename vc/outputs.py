"""The kinds of file that a result can be saved as, and the checks made before saving.

To add a kind, write its writer and list it in `OUTPUTS`.
"""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Sequence
from itertools import count
from typing import TYPE_CHECKING, NamedTuple

from astar.work import Work
from csp import InputError
from csp.startup import deferred
from vc.graph import Graph

if TYPE_CHECKING:
    from vc.drawing.picture import Picture

Writer = Callable[[str, "Picture"], Work[None]]
_REPORTS = "vc.timetable.reports.saving"


class Output(NamedTuple):
    """A kind of file that a result can be saved as, with its name ending and the function that writes it."""

    ending: str
    title: str  # as in the menu: "Save {title}…"
    write: Writer
    suits: Callable[[Graph], bool] = lambda graph: True
    refusal: str = ""  # the error message for a graph that `suits` rejects
    is_for_timetables: bool = False  # whether the window offers this output only for timetables
    key: str = ""  # the keyboard shortcut in the window


OUTPUTS = (
    Output(".csv", "Coloring as CSV", deferred("vc.drawing.export:write_csv"), key="Ctrl+S"),
    Output(".svg", "Picture as SVG", deferred("vc.pictures:write_svg")),
    Output(
        ".geojson",
        "Map as GeoJSON",
        deferred("vc.drawing.export:write_geojson"),
        suits=lambda graph: graph.map is not None,
        refusal="only a map can be saved as GeoJSON; end the name with .csv or .svg",
    ),
    Output(".xlsx", "Workbook", deferred(f"{_REPORTS}:write_workbook"), is_for_timetables=True),
    Output(".html", "Page for Printing", deferred(f"{_REPORTS}:write_page"), is_for_timetables=True, key="Ctrl+P"),
    Output(
        ".sln",
        "Competition's Solution",
        deferred(f"{_REPORTS}:write_solution"),
        suits=lambda graph: graph.format == "itc",
        refusal="only a competition's .exam file has a .sln; end the name with .csv or .xlsx",
        is_for_timetables=True,
    ),
)


def endings_in_words(more: Sequence[str] = ()) -> str:
    """Return the supported output file extensions as a phrase, such as ".csv, .svg or .cnf".

    The extensions in `more` are listed too.
    """
    *others, last = [*(output.ending for output in OUTPUTS), *more]
    return f"{', '.join(others)} or {last}"


def _output_for(path: str) -> Output | None:
    return next((output for output in OUTPUTS if path.lower().endswith(output.ending)), None)


def check_target(path: str, source: str | None = None, graph: Graph | None = None, cnf: bool = False) -> None:
    """Raise `InputError` if a result could not be saved at `path`, so that no search is run in vain.

    `source` is an input file that must not be overwritten, and `cnf` allows the ending .cnf.
    """
    output = _output_for(path)
    if not output and not (cnf and path.lower().endswith(".cnf")):
        raise InputError(path, None, f"cannot tell what to save; end the name with {endings_in_words(['.cnf'] * cnf)}")
    if output and graph and not output.suits(graph):
        raise InputError(path, None, output.refusal)
    if os.path.isdir(path):
        raise InputError(path, None, "cannot save: this is a folder")
    if not os.path.isdir(os.path.dirname(path) or "."):
        raise InputError(path, None, "cannot save: the folder does not exist")
    if source and is_same_file(path, source):
        raise InputError(path, None, "cannot save over the file that the graph comes from")


def is_same_file(path: str, other: str) -> bool:
    return os.path.exists(path) and os.path.exists(other) and os.path.samefile(path, other)


def is_workbook(path: str) -> bool:
    """Return whether the path ends in .xlsx."""
    return path.lower().endswith(".xlsx")


def safe_target(path: str, sources: Iterable[str | None]) -> tuple[str, str]:
    """Return a path to save to that will not overwrite the user's own workbook.

    With the path comes the reason why it differs from `path`, or "" if it does not. A workbook among `sources`, the
    files that were read, is replaced only if it is just as this program wrote it. Any other may have sheets, columns,
    formulas or comments of the user's own.
    """
    if not is_workbook(path) or not any(source and is_same_file(path, source) for source in sources):
        return path, ""

    from vc.timetable.reports.workbook import is_as_written

    if is_as_written(path):
        return path, ""
    stem, ending = os.path.splitext(path)
    beside = next(name for number in count(2) if not os.path.lexists(name := f"{stem}-{number}{ending}"))
    return beside, (
        f"Saved as {os.path.basename(beside)}, beside {os.path.basename(path)}, which is left as it was: "
        "saving over it would lose any sheets, columns and formulas of your own."
    )


def save(path: str, picture: Picture) -> Work[None]:
    """Write a picture of a coloring to `path`, in the format that the path's ending names.

    The path must have passed `check_target`.
    """
    output = _output_for(path)
    assert output
    return output.write(path, picture)
