"""The files that a result is saved as. To add one, write its writer and list it in `OUTPUTS`."""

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
    ending: str
    title: str  # as in the menu: "Save {title}…"
    write: Writer
    suits: Callable[[Graph], bool] = lambda graph: True
    refusal: str = ""  # for a graph that it does not suit
    is_for_timetables: bool = False  # the window offers it only for those
    key: str = ""  # in the window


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
    *others, last = [*(output.ending for output in OUTPUTS), *more]
    return f"{', '.join(others)} or {last}"


def _output_for(path: str) -> Output | None:
    return next((output for output in OUTPUTS if path.lower().endswith(output.ending)), None)


def check_target(path: str, source: str | None = None, graph: Graph | None = None, cnf: bool = False) -> None:
    """Raise `InputError` for a file that cannot be saved, before any work is spent on it."""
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
    return path.lower().endswith(".xlsx")


def safe_target(path: str, sources: Iterable[str | None]) -> tuple[str, str]:
    """Return where to save, and the reason if that is not `path`.

    A workbook that was read is replaced only if it is just as this program wrote it. Any other may have sheets,
    columns, formulas or comments of the user's own.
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
    """Write the output that the ending names. The path must have passed `check_target`."""
    output = _output_for(path)
    assert output
    return output.write(path, picture)
