"""The two small files beside a graph: `vertex,color` rows that pin, and the names of the slots."""

from __future__ import annotations

import csv
import io
import re
from collections import Counter
from collections.abc import Hashable, Iterator, Sequence

from astar.work import finish
from csp.errors import excerpt
from csp.formats.source import Path, Source, Warn
from vc.formats.containers import Archive
from vc.formats.tables.workbook import Workbook, is_workbook
from vc.graph import Graph

_FORMULA = tuple("=+-@＝＋－＠")  # a spreadsheet computes a cell that begins so
_SEPARATORS = ",;\t|"
_HEADINGS = re.compile(r"colou?rs?|(time ?_?)?slots?|periods?|sessions?|times?", re.IGNORECASE)
_Rows = list[tuple[int, list[str]]]


def guarded(text: str) -> str:
    """A cell that no spreadsheet will compute."""
    return "'" + text if text.lstrip().startswith(_FORMULA) else text


def _content(source: Source) -> _Rows | str:
    """The rows of a workbook, or else the text."""
    data = source.content()
    if data.startswith(b"PK\x03\x04") and is_workbook(archive := Archive(source, data)):
        cells = finish(Workbook(source, archive).cells(None))
        return list(zip(cells.lines, cells.rows))
    return source.decode(data)


def _split(source: Source, text: str, separator: str) -> Iterator[tuple[int, list[str]]]:
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True)
    try:
        yield from ((reader.line_num, row) for row in reader)
    except csv.Error:
        raise source.error(reader.line_num, "a quote is never closed") from None


def read_slots(path: Path, most: int, warn: Warn | None = None) -> list[str]:
    """One name a line."""
    source = Source(path, "plain text with one name a line", warn)
    content = _content(source)
    slots: dict[str, int] = {}
    if isinstance(content, str):
        content = [(line, [text]) for line, text in enumerate(content.splitlines(), 1)]
    for line, cells in content:
        name = " ".join(cells).strip().rstrip(",;").strip()
        name = name[1:-1].replace('""', '"') if re.fullmatch(r'"([^"]|"")*"', name) else name
        if name in slots:
            raise source.error(line, f"the slot {excerpt(name)} is already on line {slots[name]}")
        if name and not re.match(r"#(\s|$)|```", name):
            slots[name] = line
    if not 0 < len(slots) <= most:
        raise source.error(
            None, f"the file has more slots than the limit of {most:,}" if slots else "the file names no slot"
        )
    return list(slots)


def color_named(text: str, slots: Sequence[str], numbers_first: bool = False) -> int | None:
    """A color's number, from the name of its slot or from its digits."""
    number = re.fullmatch(r"(\d{1,9})([.,]0*)?", text.strip())
    for fold in () if number and numbers_first else (str, lambda name: " ".join(name.lower().lstrip("'").split())):
        if len(found := [color for color, slot in enumerate(slots, 1) if fold(slot) == fold(text)]) == 1:
            return found[0]
    return int(number[1]) if number else None


def read_pins(
    path: Path, graph: Graph, k: int, slots: Sequence[str] = (), warn: Warn | None = None
) -> dict[Hashable, list[int]]:
    """The colors that each vertex may take. One whose color is empty is left out, and so is free."""
    source = Source(path, "CSV with the columns vertex and color", warn)
    vertices: dict[str, list[Hashable]] = {}
    for spelled in (guarded, str, lambda text: guarded(text).strip(), str.strip):
        known = set(vertices)
        for name in graph.names:
            if (text := spelled(str(name))) not in known:
                vertices.setdefault(text, []).append(name)
    rows, is_saved = _body(source, _content(source), vertices, slots)
    pins: dict[Hashable, list[int]] = {}
    seen: Counter[str] = Counter()
    for line, (text, *cells) in rows:
        if not (names := vertices.get(text) or vertices.get(text.strip())):
            raise source.error(line, f"the graph has no vertex {excerpt(text)}")
        name = names[seen[text] % len(names)]  # two names that are saved alike come in the graph's order
        seen[text] += 1
        if cells and cells[0].strip():
            color = color_named(cells[0], slots, is_saved)
            if color is None or not 1 <= color <= k:
                others = "the name of a slot" if slots else "a slot's name needs the file of slots"
                cause = f"is no color from 1 to {k:,}, {'nor' if slots else 'and'} {others}"
                raise source.error(line, f"{excerpt(cells[0].strip())} {cause}")
            pins.setdefault(name, []).append(color)
            if len(cells) > 1 and slots and is_saved and color_named(cells[1], slots) not in (None, color):
                raise source.error(line, f"color {color} is {excerpt(slots[color - 1])}, not {excerpt(cells[1])}")
    return pins


def _body(
    source: Source, content: _Rows | str, vertices: dict[str, list[Hashable]], slots: Sequence[str]
) -> tuple[_Rows, bool]:
    """The rows below any header, and whether that is the one of a saved timetable, with its names in a third column."""

    def is_known(row: list[str]) -> bool:
        return row[0] in vertices or row[0].strip() in vertices

    def fit(rows: _Rows) -> tuple[int, int]:
        return sum(len(row) > 1 and is_known(row) for _, row in rows), sum(len(row) > 1 for _, row in rows)

    if isinstance(content, str):
        text = re.sub(r"\Asep=.", "", content)
        content = max((list(_split(source, text, each)) for each in _SEPARATORS), key=fit)
        if not fit(content)[0]:
            content = max(
                content, [(line, row.strip().split(None, 1)) for line, row in enumerate(text.splitlines(), 1)], key=fit
            )
    rows = [(line, row) for line, row in content if "".join(row).strip()]
    rows = [(line, row) for line, row in rows if is_known(row) or not re.match(r"\s*(#(?!\w)|//|```)", row[0])]
    if not rows:
        raise source.error(None, "the file is empty")
    for place, (line, row) in enumerate(rows[:4]):
        if (
            len(row) > 1
            and color_named(row[1], slots) is None
            and (_HEADINGS.fullmatch(row[1].strip()) or (row[1].strip() and not is_known(row) and place == 0))
        ):
            if place or not _HEADINGS.fullmatch(row[1].strip()):
                source.warn(line, "took this line as the header" + ", and those above it as a title" * bool(place))
            return rows[place + 1 :], [cell.strip().lower() for cell in row[1:3]] == ["color", "slot"]
        if is_known(row):
            break
    return rows, False
