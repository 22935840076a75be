"""Reading the sheets of an xlsx workbook as rows of text cells."""

from __future__ import annotations

import posixpath
import re
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from typing import NamedTuple

from astar.work import Work
from csp.errors import excerpt
from csp.formats.source import Source
from vc.formats.archive import Archive
from vc.formats.containers import Element, elements
from vc.formats.tables.bulk import Row
from vc.formats.tables.number_formats import BUILT_IN, shown
from vc.formats.tables.table import Cells

MAX_CELLS = 20_000_000  # the limit for one sheet, counting the empty cells to the left of filled cells


class _Worksheet(NamedTuple):
    """The rows read so far from a sheet, with the number that each row has in the sheet."""

    rows: list[Row]
    lines: list[int]


def is_workbook(archive: Archive) -> bool:
    """Return whether a zip archive has the files of an xlsx workbook."""
    return any(re.fullmatch(r"xl/[^/]+\.xml|.*/?workbook[^/]*\.xml", name, re.IGNORECASE) for name in archive.names)


def doubt_sheet(source: Source, chosen: str, others: list[str]) -> None:
    """Tell the user which sheet was read, if the workbook has other likely sheets."""
    if others:
        listed = ", ".join(map(excerpt, others[:5]))
        source.doubt(None, f"read the sheet {excerpt(chosen)}; --sheet picks another: {listed}")


class Workbook:
    """An xlsx workbook, whose sheets can be read as rows of text cells."""

    def __init__(self, source: Source, archive: Archive) -> None:
        self._source, self._archive = source, archive
        linked = self._linked_from("") if "_rels/.rels" in archive.names else {}
        book = next((part for kind, part in linked.values() if kind == "officeDocument"), "xl/workbook.xml")
        parts = self._linked_from(book)
        self._parts = {"sharedStrings": "xl/sharedStrings.xml", **dict(parts.values())}  # each file's path, by its kind
        self.sheets: dict[str, str] = {}  # name → its file in the archive
        self.hidden: set[str] = set()
        self._uncomputed: dict[str, str] = {}  # a sheet's name → its first formula without a value
        self._counts_from_1904 = False
        for each in self._all(book, "sheet", "workbookPr"):
            self._counts_from_1904 |= each.attributes.get("date1904") in ("1", "true")
            if each.tag == "sheet":
                link = next((value for key, value in each.attributes.items() if key.endswith(":id")), "")
                name = each.attributes.get("name", "")
                self.sheets[name] = parts.get(link, ("", ""))[1]
                self.hidden.update([name] * (each.attributes.get("state", "visible") != "visible"))
        self._strings: list[str] = []
        self._formats = self._read_formats()

    def _all(self, name: str, *tags: str) -> list[Element]:
        return [
            each for batch in elements(self._source, self._archive.blocks(name)) for each in batch if each.tag in tags
        ]

    def _linked_from(self, part: str) -> dict[str, tuple[str, str]]:
        """Return the files inside the xlsx archive that its file `part` refers to.

        The result maps each link's id to the kind and the path of the linked file. The links must be followed, since
        the files inside a workbook may have any name.
        """
        folder, name = posixpath.split(part)
        files = {each.lower(): each for each in self._archive.names}
        linked = {}
        for each in self._all(posixpath.join(folder, "_rels", f"{name}.rels"), "Relationship"):
            file = posixpath.normpath(posixpath.join("/", folder, each.attributes.get("Target", "")))[1:]
            kind = each.attributes.get("Type", "").rpartition("/")[2]
            linked[each.attributes.get("Id", "")] = (kind, files.get(file.lower(), file))
        return linked

    def _read_formats(self) -> dict[str, str]:
        """Return a dict from each cell style's index to its number format, such as `0.00`.

        A style without a number format is left out.
        """
        if self._parts.get("styles") not in self._archive.names:
            return {}
        found = self._all(self._parts["styles"], "numFmt", "xf")
        forms = {str(number): form for number, form in BUILT_IN.items()}
        forms.update(
            {
                each.attributes.get("numFmtId", ""): each.attributes.get("formatCode", "")
                for each in found
                if each.tag == "numFmt"
            }
        )
        styles = [each.attributes.get("numFmtId") for each in found if each.parent and each.parent.tag == "cellXfs"]
        return {str(style): forms[number] for style, number in enumerate(styles) if number in forms}

    def cells(self, sheet: str | int | None) -> Work[Cells]:
        """Return the rows of one sheet, given its name or its number counted from 1.

        If `sheet` is None, the first visible sheet that holds a table is read.
        """
        names = list(self.sheets) if sheet is None else [self.named(str(sheet))]
        yield from self._read_strings()
        found: list[tuple[str, Cells]] = []
        for name in [each for each in names if each not in self.hidden] or names:
            cells = yield from self._sheet(name, glance=any(len(each.rows) > 1 for _, each in found))
            found += [(name, cells)] * bool(cells.rows)
        if not found:
            raise self._source.error(None, "the workbook is empty" if sheet is None else "the sheet is empty")
        (name, cells), *others = [each for each in found if len(each[1].rows) > 1] or found
        doubt_sheet(self._source, name, [other for other, _ in others])
        return cells

    def all_cells(self, names: Sequence[str] = ()) -> Work[dict[str, Cells]]:
        """Return the rows of each sheet in `names`, or of every sheet if `names` is empty, by the sheet's name.

        A formula without a stored value is given as it was typed.
        """
        yield from self._read_strings()
        found = {}
        for name in names or self.sheets:
            found[name] = yield from self._sheet(name, glance=False, keeps_formulas=True)
        return found

    def check_computed(self, name: str) -> None:
        """Raise an error if the sheet has a formula whose result was never saved in the file.

        The sheet must have been read already.
        """
        if name in self._uncomputed:
            cause = f"the formula in {self._uncomputed[name]} has no value; open the workbook and save it"
            raise self._source.error(None, cause)

    def named(self, sheet: str) -> str:
        """Return the exact name of the sheet that the user means by a number or a name.

        Sheets are numbered from 1, and a name may be in upper or lower case.
        """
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
        wanted = "" if self._strings else self._parts["sharedStrings"].lower()
        for name in [each for each in self._archive.names if each.lower() == wanted]:
            for batch in elements(self._source, self._archive.blocks(name)):
                for each in batch:
                    if _is_text(each):
                        parts.append(each.text)
                    elif each.tag == "si":
                        self._strings.append(_unescaped("".join(parts)))
                        parts = []
                yield

    def _sheet(self, name: str, glance: bool, keeps_formulas: bool = False) -> Work[Cells]:
        found, row, content, count, number, column = _Worksheet([], []), Row(), "", 0, 0, 0
        formula: str | None = None
        for batch in elements(self._source, self._archive.blocks(self.sheets[name])):
            for each in batch:
                if each.tag == "v" or _is_text(each):
                    content += each.text
                elif each.tag == "f":
                    formula = each.text
                elif each.tag == "c":
                    place, kind = each.attributes.get("r", ""), each.attributes.get("t", "n")
                    column = _column(place) or column + 1
                    if formula is not None and not (content or kind == "str" or glance):
                        self._uncomputed.setdefault(name, place)
                        if not keeps_formulas:
                            self.check_computed(name)
                        kind, content = "str", f"={formula}"
                    if value := self._value(place, kind, content, each.attributes.get("s", "")):
                        count += max(column - len(row), 1)
                        row += [""] * (column - len(row))
                        row[column - 1] = value
                    content, formula = "", None
                elif each.tag == "row":
                    given = each.attributes.get("r", "")
                    number = int(given) if given.isdecimal() and len(given) < 10 else number + 1
                    if row and not re.match(r"#( |$)", row[0] if len(row) == 1 else ""):
                        found.rows.append(row)
                        found.lines.append(number)
                    row, column = [], 0
                elif each.tag == "mergeCell":
                    count += _fill_down(found, each.attributes.get("ref", ""))
                if count > MAX_CELLS:
                    raise self._source.error(number, f"the sheet has more cells than the limit of {MAX_CELLS:,}")
            if glance and len(found.rows) > 1:
                break
            yield
        return Cells(found.rows, found.lines, "")

    def _value(self, place: str, kind: str, content: str, style: str) -> str:
        try:
            if kind == "s" and content:
                return self._strings[int(content)]
            if kind == "n" and content and style in self._formats and len(content) < 25:
                return shown(float(content), self._formats[style], self._counts_from_1904)
            if kind == "n" and not content.isdecimal() and content:
                return f"{float(content):.15g}"
        except (ValueError, IndexError):
            raise self._source.error(None, f"the cell {place} is damaged") from None
        if kind == "e":
            self._source.warn(None, f"took the error {content} in the cell {place} as an empty cell")
        return {"b": "TRUE" if content == "1" else "FALSE", "e": ""}.get(kind, _unescaped(content))


def _fill_down(sheet: _Worksheet, span: str) -> int:
    """Copy a merged cell's value into each row that the cell spans.

    Return an upper bound on the number of cells added.
    """
    found = re.fullmatch(r"([A-Z]{1,3})(\d{1,9}):[A-Z]{1,3}(\d{1,9})", span)
    if not found:
        return 0
    column = _column(found[1]) - 1
    first, end = bisect_left(sheet.lines, int(found[2])), bisect_right(sheet.lines, int(found[3]))
    if first >= end or sheet.lines[first] != int(found[2]) or column >= len(sheet.rows[first]):
        return 0
    for row in sheet.rows[first + 1 : end]:
        row += [""] * (column + 1 - len(row))
        row[column] = sheet.rows[first][column]
    return (end - first) * (column + 1)


def _is_text(element: Element) -> bool:
    """Return whether an XML element holds a cell's text, and not the pronunciation stored with Japanese text."""
    return element.tag == "t" and element.parent is not None and element.parent.tag != "rPh"


def _unescaped(text: str) -> str:
    return re.sub(r"_x(00[0-9A-F]{2}|FFF[EF])_", lambda match: chr(int(match[1], 16)), text).replace("\r", "").strip()


def _column(place: str) -> int:
    number = 0
    for letter in place.rstrip("0123456789")[:3].upper():
        number = 26 * number + max(ord(letter) - 64, 1) % 27
    return number
