"""One of an office's tables, with its columns known by their headings as people write them."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager

from csp.errors import excerpt
from csp.formats.source import Path, Source, Warn
from vc.formats.tables.reader import cells_in_file, cells_in_text
from vc.formats.tables.table import Cells

_TITLE_ROWS = 5
_TOTAL = re.compile(r"(grand )?(totals?|sum)( seats)?:?", re.IGNORECASE)
#: For each table, its columns in order, each with the words that a heading may have for it.
HEADINGS = {
    "slots": {
        "date": "date|day|datum",
        "start": "start|starts|time|begin|begins|from",
        "minutes": "minutes|mins|min|duration|length",
        "name": "name|slot|label|session|period",
        "penalty": "penalty|cost",
        "end": "end|ends|finish|until|to",
    },
    "rooms": {
        "room": "room|rooms|venue|hall|name|location",
        "seats": "seats|capacity|size|places",
        "closed": "closed|unavailable|blocked",
        "penalty": "penalty|cost",
    },
    "exams": {
        "exam": "exam|exams|course|paper|module|code|subject",
        "minutes": "minutes|mins|min|duration|length",
        "slots": "slots|slot|dates|periods|sessions",
        "rooms": "rooms|room|venues|venue",
        "alone": "alone|exclusive|own",
    },
    "rules": {"rule": "rule|kind|type|constraint", "exam": "exam|first|a|1", "other": "other|second|b|2"},
    "timetable": {
        "exam": "exam|vertex|course",
        "color": "color|number",
        "slot": "slot|period|session",
        "rooms": "rooms|room",
        "pinned": "pinned",
    },
    "settings": {"setting": "setting", "value": "value"},
}


class Sheet:
    """`rows` has the line of each row, and its cell for each of the table's columns, which may be empty."""

    def __init__(self, source: Source, name: str, cells: Cells) -> None:
        self.source = source
        self._where = f"the sheet {name}: " if cells.separator == "" else ""
        columns = HEADINGS[name]
        rows = [(line, row) for line, row in zip(cells.lines, cells.rows) if any(row)]
        found = [_places(columns, row) for _, row in rows[:_TITLE_ROWS]]
        counts = [len(places) if _is_header(places, row) else 0 for places, (_, row) in zip(found, rows)]
        self.has_header = any(counts)
        places = {column: place for place, column in enumerate(columns) if column != "end"}
        if self.has_header:
            top = counts.index(max(counts))
            places = found[top]
            for place, heading in enumerate(rows[top][1]):
                if heading and place not in places.values() and name != "timetable":
                    source.warn(
                        rows[top][0],
                        f"{self._where}left out the column {excerpt(heading)}; it takes {', '.join(columns)}",
                    )
            rows = rows[top + 1 :]
        if name == "rooms" and len(rows) > 1 and _TOTAL.fullmatch(next(filter(None, rows[-1][1]))):
            source.warn(rows.pop()[0], f"{self._where}left out this row, which is a total")
        self.columns = set(places)
        self.rows = [
            (line, {column: [*row, ""][min(places.get(column, len(row)), len(row))] for column in columns})
            for line, row in rows
        ]

    @contextmanager
    def at(self, line: int | None) -> Iterator[None]:
        """Gives a `ValueError` its place."""
        try:
            yield
        except ValueError as error:
            raise self.source.error(line, f"{self._where}{error}") from None


def _places(columns: Mapping[str, str], row: Sequence[str]) -> dict[str, int]:
    """A heading that is a column's very name goes first. Otherwise its last word counts most, as in `Room capacity`."""
    headings = [re.findall(r"[^\W\d_]+|\d+", cell.lower()) for cell in row]
    places = {column: headings.index([column]) for column in columns if [column] in headings}
    for place, words in enumerate(headings):
        telling = [word for word in reversed(words) if len(words) == 1 or word not in ("time", "name")] or words
        fitting = (
            column
            for word in telling
            for column in columns
            if column not in places and re.fullmatch(columns[column], word)
        )
        if place not in places.values() and (column := next(fitting, None)):
            places[column] = place
    return places


def _is_header(places: Mapping[str, int], row: Sequence[str]) -> bool:
    """A row of data may have a heading's word in it, as `Hall A, 300` has. But it also has numbers, or a rule."""
    is_data = any(re.fullmatch(r"[\d\W]+|together|before|apart|after", cell.lower()) for cell in row if cell)
    return bool(places) and not is_data and (len(places) > 1 or len(row[min(places.values())].split()) == 1)


def sheet_in(path: Path, name: str, warn: Warn | None) -> Sheet:
    """From a CSV file, or from the sheet of this name in a workbook, or else its first."""
    source = Source(path, "CSV or xlsx", warn)
    return Sheet(source, name, cells_in_file(source, name))


def sheet_of_text(source: Source, name: str, text: str) -> Sheet:
    """Return the table that the user has typed or pasted."""
    return Sheet(source, name, cells_in_text(source, text))
