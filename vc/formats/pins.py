"""The two small files beside a graph: `vertex,color` rows that pin, and the names of the slots."""

from __future__ import annotations

import csv
import io
import re
from collections import Counter
from collections.abc import Container, Hashable, Iterator, Sequence
from typing import NamedTuple

from astar.work import finish
from csp.errors import excerpt
from csp.formats.source import Path, Source, Warn
from vc.formats.containers import Archive
from vc.formats.tables.workbook import Workbook, is_workbook
from vc.graph import Graph

_FORMULA = tuple("=+-@＝＋－＠")  # a spreadsheet computes a cell that begins so
_SEPARATORS = ",;\t|"
_HEADINGS = [  # of the vertex, the color and the slot
    re.compile(pattern, re.IGNORECASE)
    for pattern in ("vertex|node|exam|course|region|name", "colou?r", "(time[ _]?)?slot|period|session|time")
]
_SLOT_WORDS = {"slot", "timeslot", "time", "date", "period", "session", "name", "day", "start", "exam", "label"}
_MOMENT = re.compile(r"\d[-/.:h]\d\d")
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
    for name in _titles(list(slots)):
        source.warn(slots.pop(name), f"took {excerpt(name)} as a header or title, and not as a slot")
    if not 0 < len(slots) <= most:
        raise source.error(
            None, f"the file has more slots than the limit of {most:,}" if slots else "the file names no slot"
        )
    return list(slots)


def _titles(names: list[str]) -> list[str]:
    """The first lines, while they read as a heading or a title, or lack the date or time that the others have."""
    count = 0
    while count < min(3, len(names) - 1):
        name, later = names[count], names[count + 1 :]
        words = re.findall(r"[^\W_]+", name.lower())
        is_heading = bool(words) and all(word.removesuffix("s") in _SLOT_WORDS for word in words)
        is_title = (
            len(words) > 2
            and bool(re.search("exam|timetable|schedule", name.lower()))
            and not any(words[0] in each.lower() for each in later)
        )
        is_undated = not _MOMENT.search(name) and len(later) > 2 and all(map(_MOMENT.search, later[1:]))
        if not (is_heading or is_title or is_undated):
            break
        count += 1
    return names[:count]


def color_named(text: str, slots: Sequence[str], numbers_first: bool = False) -> int | None:
    """A color's number, from the name of its slot or from its digits."""
    number = re.fullmatch(r"(\d{1,9})([.,]0*)?", text.strip())
    for fold in () if number and numbers_first else (str, lambda name: " ".join(name.lower().lstrip("'").split())):
        if len(found := [color for color, slot in enumerate(slots, 1) if fold(slot) == fold(text)]) == 1:
            return found[0]
    return int(number[1]) if number else None


class SavedPins(NamedTuple):
    pins: dict[Hashable, list[int]]  # the colors that each vertex may take
    slots: list[str]  # those given, or else those that the file names, with an empty name for a color that it skips


def read_pins(path: Path, graph: Graph, k: int, slots: Sequence[str] = (), warn: Warn | None = None) -> SavedPins:
    """A vertex whose color is empty is left out, and so is free."""
    source = Source(path, "CSV with the columns vertex and color", warn)
    vertices: dict[str, list[Hashable]] = {}
    for spelled in (guarded, str, lambda text: guarded(text).strip(), str.strip):
        known = set(vertices)
        for name in graph.names:
            if (text := spelled(str(name))) not in known:
                vertices.setdefault(text, []).append(name)
    rows, is_saved = _body(source, _rows(source, vertices), vertices, slots)
    pins: dict[Hashable, list[int]] = {}
    named: dict[int, str] = {}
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
            if len(cells) > 1 and not slots and cells[1].strip():
                _name_slot(source, line, named, color, unguarded(cells[1].strip()))
    names_found = [named.get(color, "") for color in range(1, max(named, default=0) + 1)]
    return SavedPins(pins, list(slots) or names_found)


def _name_slot(source: Source, line: int, named: dict[int, str], color: int, name: str) -> None:
    """Note the name of a color. A row in which only the color or only the slot was edited is ambiguous."""
    if named.get(color, name) != name:
        raise source.error(line, f"color {color} is {excerpt(named[color])} further up, not {excerpt(name)}")
    if color not in named and name in named.values():
        raise source.error(line, f"the slot {excerpt(name)} has another color further up, not {color}")
    named[color] = name


def unguarded(cell: str) -> str:
    return cell[1:] if cell == guarded(cell[1:]) else cell


def _rows(source: Source, vertices: Container[str]) -> _Rows:
    """Split in the way that gives the most known vertices, and without empty rows and comments."""

    def fit(rows: _Rows) -> tuple[int, int]:
        wide = [row for _, row in rows if len(row) > 1]
        return sum(any(cell.strip() in vertices for cell in row) for row in wide), len(wide)

    if isinstance(content := _content(source), str):
        text = re.sub(r"\Asep=.", "", content)
        spaced = [(line, row.strip().split(None, 1)) for line, row in enumerate(text.splitlines(), 1)]
        content = max((list(_split(source, text, each)) for each in _SEPARATORS), key=fit)
        content = content if fit(content)[0] else max(content, spaced, key=fit)
    rows = [(line, row) for line, row in content if "".join(row).strip()]
    return [(line, row) for line, row in rows if row[0] in vertices or not re.match(r"\s*(#(?!\w)|//|```)", row[0])]


def _body(source: Source, rows: _Rows, vertices: Container[str], slots: Sequence[str]) -> tuple[_Rows, bool]:
    """The rows below any header, as vertex, color and perhaps slot, and whether they have that third column."""
    if not rows:
        raise source.error(None, "the file is empty")
    for place, (line, row) in enumerate(rows[:4]):
        found = [next((i for i, cell in enumerate(row) if each.fullmatch(cell.strip())), -1) for each in _HEADINGS]
        columns = [column for column in found[1:] if column >= 0 and color_named(row[column], slots) is None]
        if columns and len(row) > 1:
            columns.insert(0, found[0] if found[0] >= 0 else min({0, 1, 2}.difference(columns)))
            if place:
                source.warn(line, "took the lines above this header as a title")
            cells = [(line, [row[i] if i < len(row) else "" for i in columns]) for line, row in rows[place + 1 :]]
            return cells, len(columns) == 3
        if row[0].strip() in vertices:
            break
    line, (name, color, *_) = rows[0][0], [*rows[0][1], ""]
    if name.strip() not in vertices and color.strip() and color_named(color, slots) is None and len(rows) > 1:
        source.warn(line, "took this line as the header")
        rows = rows[1:]
    return [(line, row[:2]) for line, row in rows], False
