"""From a sheet of an xlsx workbook to rows of cells."""

from __future__ import annotations

import posixpath
import re
from typing import NamedTuple

from astar.work import Work
from csp.errors import excerpt
from csp.formats.source import Source
from vc.formats.containers import Archive, Element, elements
from vc.formats.tables.bulk import Row
from vc.formats.tables.table import Cells

MAX_CELLS = 20_000_000  # with the empty ones to the left of others
_BOOK = "xl/workbook.xml"


class _Sheet(NamedTuple):
    rows: list[Row]
    lines: list[int]


def is_workbook(archive: Archive) -> bool:
    return _BOOK in archive.names


class Workbook:
    def __init__(self, source: Source, archive: Archive) -> None:
        self._source, self._archive = source, archive
        parts = {each.attributes.get("Id"): each.attributes for each in self._all("xl/_rels/workbook.xml.rels")}
        self.sheets: dict[str, str] = {}  # name → its file in the archive
        self._hidden: set[str] = set()
        for each in self._all(_BOOK):
            if each.tag == "sheet":
                link = next((value for key, value in each.attributes.items() if key.endswith(":id")), None)
                target, name = parts.get(link, {}).get("Target", ""), each.attributes.get("name", "")
                self.sheets[name] = posixpath.normpath(posixpath.join("/xl", target))[1:]
                self._hidden.update([name] * (each.attributes.get("state", "visible") != "visible"))
        self._strings: list[str] = []

    def _all(self, name: str) -> list[Element]:
        wanted = ("sheet", "Relationship")
        return [
            each for batch in elements(self._source, self._archive.blocks(name)) for each in batch if each.tag in wanted
        ]

    def cells(self, sheet: str | int | None) -> Work[Cells]:
        """`sheet` is a name, or a number from 1. Without it, the first visible sheet that holds a table is read."""
        names = list(self.sheets) if sheet is None else [self._named(str(sheet))]
        yield from self._read_strings()
        found: list[tuple[str, Cells]] = []
        for name in [each for each in names if each not in self._hidden] or names:
            cells = yield from self._sheet(name, glance=any(len(each.rows) > 1 for _, each in found))
            found += [(name, cells)] * bool(cells.rows)
        if not found:
            raise self._source.error(None, "the workbook is empty" if sheet is None else "the sheet is empty")
        (name, cells), *others = [each for each in found if len(each[1].rows) > 1] or found
        if others:
            listed = ", ".join(excerpt(other) for other, _ in others[:5])
            self._source.doubt(None, f"read the sheet {excerpt(name)}; --sheet picks another: {listed}")
        return cells

    def _named(self, sheet: str) -> str:
        choices = {
            **{str(i): name for i, name in enumerate(self.sheets, 1)},
            **{name.casefold(): name for name in self.sheets},
        }
        if sheet.casefold() not in choices:
            raise self._source.error(
                None, f"there is no sheet {excerpt(sheet)}; there are {excerpt(', '.join(self.sheets), 150)}"
            )
        return choices[sheet.casefold()]

    def _read_strings(self) -> Work[None]:
        parts: list[str] = []
        for name in [each for each in self._archive.names if each.lower() == "xl/sharedstrings.xml"]:
            for batch in elements(self._source, self._archive.blocks(name)):
                for each in batch:
                    if _is_text(each):
                        parts.append(each.text)
                    elif each.tag == "si":
                        self._strings.append(_unescaped("".join(parts)))
                        parts = []
                yield

    def _sheet(self, name: str, glance: bool) -> Work[Cells]:
        found, row, content, count, number, column = _Sheet([], []), Row(), "", 0, 0, 0
        computed = True
        for batch in elements(self._source, self._archive.blocks(self.sheets[name])):
            for each in batch:
                if each.tag == "v" or _is_text(each):
                    content += each.text
                elif each.tag == "f":
                    computed = False
                elif each.tag == "c":
                    place, kind = each.attributes.get("r", ""), each.attributes.get("t", "n")
                    column = _column(place) or column + 1
                    if not (content or computed or kind == "str" or glance):
                        raise self._source.error(
                            None, f"the formula in {place} has no value; open the workbook and save it"
                        )
                    if value := self._value(place, kind, content):
                        count += max(column - len(row), 1)
                        row += [""] * (column - len(row))
                        row[column - 1] = value
                    content, computed = "", True
                elif each.tag == "row":
                    given = each.attributes.get("r", "")
                    number = int(given) if given.isdecimal() and len(given) < 10 else number + 1
                    if row and not re.match(r"#( |$)", row[0] if len(row) == 1 else ""):
                        found.rows.append(row)
                        found.lines.append(number)
                    row, column = [], 0
                if count > MAX_CELLS:
                    raise self._source.error(number, f"the sheet has more cells than the limit of {MAX_CELLS:,}")
            if glance and len(found.rows) > 1:
                break
            yield
        return Cells(found.rows, found.lines, "")

    def _value(self, place: str, kind: str, content: str) -> str:
        try:
            if kind == "s" and content:
                return self._strings[int(content)]
            if kind == "n" and not content.isdecimal() and content:
                return f"{float(content):.15g}"
        except (ValueError, IndexError):
            raise self._source.error(None, f"the cell {place} is damaged") from None
        if kind == "e":
            self._source.warn(None, f"took the error {content} in the cell {place} as an empty cell")
        return {"b": "TRUE" if content == "1" else "FALSE", "e": ""}.get(kind, _unescaped(content))


def _is_text(element: Element) -> bool:
    """Japanese text comes with its pronunciation, which is no part of it."""
    return element.tag == "t" and element.parent is not None and element.parent.tag != "rPh"


def _unescaped(text: str) -> str:
    return re.sub(r"_x00([0-9A-F]{2})_", lambda match: chr(int(match[1], 16)), text).replace("\r", "").strip()


def _column(place: str) -> int:
    number = 0
    for letter in place.rstrip("0123456789")[:3].upper():
        number = 26 * number + max(ord(letter) - 64, 1) % 27
    return number
