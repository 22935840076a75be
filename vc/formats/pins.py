"""Readers for a file of pinned colors, with `vertex,color` rows, and for a file of time slot names."""

from __future__ import annotations

import re
import unicodedata
from collections import Counter
from collections.abc import Container, Hashable, Sequence
from contextlib import suppress
from functools import partial
from typing import NamedTuple

from csp.errors import InputError, excerpt
from csp.formats.saving import guarded
from csp.formats.source import Path, Source, Warn
from vc.formats.tables.cells import RECORD_SEPARATORS
from vc.formats.tables.fields import SPACE, TAB
from vc.formats.tables.reader import cells_in_file, cells_in_text
from vc.formats.tables.table import Cells
from vc.graph import Graph

_HEADINGS = [  # patterns for the headings of the vertex, color and slot columns
    re.compile(pattern, re.IGNORECASE)
    for pattern in ("vertex|node|exam|course|region|name", "colou?r", "(time[ _]?)?slot|period|session|time")
]
_SLOT_WORDS = {"slot", "timeslot", "time", "date", "period", "session", "name", "day", "start", "exam", "label"}
_MOMENT = re.compile(r"\d[-/.:h]\d\d")
_Rows = list[tuple[int, list[str]]]


def read_slots(path: Path, most: int, warn: Warn | None = None) -> list[str]:
    """Return the names of the time slots, read from a file with one name on each line.

    The file may have at most `most` names.
    """
    source = Source(path, "plain text with one name a line", warn)
    cells = cells_in_file(source, "slots", _whole_lines)
    slots: dict[str, int] = {}
    for line, row in zip(cells.lines, cells.rows):
        name = " ".join(row).strip().rstrip(",;").strip()
        if name in slots:
            raise source.error(line, f"the slot {excerpt(name)} is already on line {slots[name]}")
        if name:
            slots[name] = line
    for name in _titles(list(slots)):
        source.warn(slots.pop(name), f"took {excerpt(name)} as a header or title, and not as a slot")
    if not 0 < len(slots) <= most:
        raise source.error(
            None, f"the file has more slots than the limit of {most:,}" if slots else "the file names no slot"
        )
    return list(slots)


def _whole_lines(source: Source, text: str) -> Cells:
    """Return the text as rows of one cell each, so that a slot name like "Mon, 9:00" stays whole."""
    try:
        return cells_in_text(source, text, TAB)
    except InputError:  # a quote ends before its line does, so the line has several cells after all
        return cells_in_text(source, text)


def _titles(names: list[str]) -> list[str]:
    """Return the leading lines of a file of slots that are headings or titles, and not names of slots.

    A line also counts as a title if it lacks the date or time that the later lines have.
    """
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
    """Return the color number that a text such as "3" or "Mon 9:00" stands for, or None if there is none.

    The text is a slot's name or a number. A slot that is named by digits wins over the number, unless `numbers_first`
    is true.
    """
    number = re.fullmatch(r"(\d{1,9})([.,]0*)?", text.strip())
    for fold in () if number and numbers_first else (str, lambda name: " ".join(name.lower().lstrip("'").split())):
        if len(found := [color for color, slot in enumerate(slots, 1) if fold(slot) == fold(text)]) == 1:
            return found[0]
    return int(number[1]) if number else None


class SavedPins(NamedTuple):
    """The content of a file of precolored vertices: their allowed colors, and the time slots' names."""

    pins: dict[Hashable, list[int]]  # the colors that each vertex may take
    slots: list[str]  # the slot names passed in, or else those in the file, with "" for a color that the file skips


def read_pins(path: Path, graph: Graph, k: int, slots: Sequence[str] = (), warn: Warn | None = None) -> SavedPins:
    """Return the pinned colors and the slots' names from a file of `vertex,color` rows.

    A vertex whose color cell is empty is left out, and so may take any color.
    """
    source = Source(path, "CSV with the columns vertex and color", warn)
    vertices: dict[str, list[Hashable]] = {}
    for spelled in (guarded, str):
        known = set(vertices)
        for name in graph.names:
            if (text := _plain(spelled(str(name)))) not in known:
                vertices.setdefault(text, []).append(name)
    rows, is_saved = _body(source, _rows(source, vertices), vertices, slots)
    pins: dict[Hashable, list[int]] = {}
    named: dict[int, str] = {}
    listed = Counter(_plain(row[0]) for _, row in rows)
    seen: Counter[str] = Counter()
    for line, (text, *cells) in rows:
        if not (names := vertices.get(_plain(text))):
            raise source.error(line, f"the graph has no vertex {excerpt(text)}")
        if listed[_plain(text)] < len(names):
            names = [name for name in names if guarded(str(name)) == text] or names
        text = _plain(text)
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
    """Record a color's time slot name in `named`, or raise an error if an earlier row disagrees.

    A row in which only the color or only the slot was edited is ambiguous.
    """
    if named.get(color, name) != name:
        raise source.error(line, f"color {color} is {excerpt(named[color])} further up, not {excerpt(name)}")
    if color not in named and name in named.values():
        raise source.error(line, f"the slot {excerpt(name)} has another color further up, not {color}")
    named[color] = name


def unguarded(cell: str) -> str:
    """Return a saved cell without the apostrophe that kept a spreadsheet from running it as a formula."""
    return cell[1:] if cell == guarded(cell[1:]) else cell


def _plain(name: str) -> str:
    """Return a name without enclosing quotes or extra spaces.

    Both are lost when a cell is read.
    """
    name = unicodedata.normalize("NFC", name)
    return " ".join(re.sub(r"^(?:'(.*)'|“(.*)”)$", r"\1\2", name.strip()).split())


def _rows(source: Source, vertices: Container[str]) -> _Rows:
    """Return the rows of a file of pins, with their line numbers and without the comments.

    A comment is a row that begins with # and names no vertex.
    """
    cells = cells_in_file(source, splitting=partial(_best_split, vertices))
    rows = zip(cells.lines, cells.rows)
    return [(line, row) for line, row in rows if _plain(row[0]) in vertices or not re.match(r"#(?!\w)", row[0])]


def _best_split(vertices: Container[str], source: Source, text: str) -> Cells:
    """Split the text into cells at the separator that makes the most rows name a known vertex."""

    def fit(cells: Cells) -> tuple[int, int]:
        wide = [row for row in cells.rows if len(row) > 1]
        return sum(any(_plain(cell) in vertices for cell in row) for row in wide), len(wide)

    def quoted(found: re.Match[str]) -> str:
        return '" ' + found[0].replace('"', '""') + '"' if _plain(found[0]) in vertices else found[0]

    # A saved vertex may look like a comment, and quotes keep it from being taken for one.
    text = re.sub(r"(?m)^ *(#|//|```)[^,;\t\r\n]*(?=[,;\t])", quoted, text)
    text = re.sub(r'(?m)^"(?=#)', '" ', text) if re.match(r"vertex\W+color", text) else text
    splits = []
    for separator in RECORD_SEPARATORS:
        with suppress(InputError):
            splits.append(cells_in_text(source, text, separator))
    best = max(splits, key=fit) if splits else cells_in_text(source, text)
    if not fit(best)[0]:
        spaced = cells_in_text(source, text, SPACE)
        rows = [[row[0], " ".join(row[1:])][: len(row)] for row in spaced.rows]
        best = max(best, spaced._replace(rows=rows), key=fit)
    return best


def _body(source: Source, rows: _Rows, vertices: Container[str], slots: Sequence[str]) -> tuple[_Rows, bool]:
    """Return the data rows of a file of pinned colors, and whether the file has a column of slot names.

    Any header is left out. Each row has a vertex, a color and perhaps a slot.
    """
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
        if _plain(row[0]) in vertices:
            break
    line, (name, color, *_) = rows[0][0], [*rows[0][1], ""]
    if _plain(name) not in vertices and color.strip() and color_named(color, slots) is None and len(rows) > 1:
        source.warn(line, "took this line as the header")
        rows = rows[1:]
    return [(line, row[:2]) for line, row in rows], False
