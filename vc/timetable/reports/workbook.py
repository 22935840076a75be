"""Writes tables as an xlsx workbook.

Text is stored as text, so no name can turn into a formula, a number or a date.
"""

from __future__ import annotations

import datetime
import hashlib
import io
import re
import zipfile
from collections.abc import Mapping
from html import escape
from string import ascii_uppercase

from astar.work import Work, batches
from vc.timetable.reports.lists import Rows

_MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
_PACKAGE = "http://schemas.openxmlformats.org/package/2006"
_DOCUMENT = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
_KIND = "application/vnd.openxmlformats-officedocument.spreadsheetml"
MOST_ROWS = 1_048_576
MOST_IN_CELL = 32_767  # UTF-16 units
_DAY_ZERO = datetime.datetime(1899, 12, 30)
_FIRST_TRUE_DAY = datetime.date(1900, 3, 1)  # before it, Excel's count is off by a leap day that never was
#: ECMA-376's ST_Xstring writes as _xHHHH_ what XML cannot hold, and an underscore that would begin such an escape.
_NOT_IN_XML = r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]"
_ESCAPED = re.compile(rf"{_NOT_IN_XML}|_(?=x[0-9A-Fa-f]{{4}}(?:_|{_NOT_IN_XML}))")
_WIDEST = 60  # characters

_TEXT, _HEADER, _DATE, _TIME, _MOMENT = range(1, 6)  # the styles after the first, which is for numbers
_STYLES = (
    f'<styleSheet xmlns="{_MAIN}"><numFmts><numFmt numFmtId="164" formatCode="yyyy-mm-dd"/>'
    '<numFmt numFmtId="165" formatCode="hh:mm"/><numFmt numFmtId="166" formatCode="yyyy-mm-dd hh:mm"/></numFmts>'
    '<fonts><font><sz val="11"/><name val="Calibri"/></font>'
    '<font><b/><sz val="11"/><name val="Calibri"/></font></fonts>'
    '<fills><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>'
    "<borders><border/></borders><cellStyleXfs><xf/></cellStyleXfs>"
    '<cellXfs><xf xfId="0"/><xf numFmtId="49" xfId="0" applyNumberFormat="1"/>'
    '<xf fontId="1" xfId="0" applyFont="1"/><xf numFmtId="164" xfId="0" applyNumberFormat="1"/>'
    '<xf numFmtId="165" xfId="0" applyNumberFormat="1"/><xf numFmtId="166" xfId="0" applyNumberFormat="1"/></cellXfs>'
    '<cellStyles><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>'
)


def workbook(tables: Mapping[str, Rows]) -> Work[bytes]:
    """Return the bytes of an xlsx file that has a sheet for each of the tables.

    Raises `ValueError`, which names the place, for what a spreadsheet cannot hold.
    """
    numbers = range(1, len(tables) + 1)
    files = [f"worksheets/sheet{number}.xml" for number in numbers]
    kinds = {"workbook.xml": "sheet.main", "styles.xml": "styles", **dict.fromkeys(files, "worksheet")}
    overrides = "".join(
        f'<Override PartName="/xl/{file}" ContentType="{_KIND}.{kind}+xml"/>' for file, kind in kinds.items()
    )
    default = '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
    sheets = "".join(
        f'<sheet name="{escape(name)}" sheetId="{number}" r:id="id{number}"/>' for number, name in zip(numbers, tables)
    )
    parts = {
        "[Content_Types].xml": f'<Types xmlns="{_PACKAGE}/content-types">{default}{overrides}</Types>',
        "_rels/.rels": _links([("officeDocument", "xl/workbook.xml")]),
        "xl/workbook.xml": f'<workbook xmlns="{_MAIN}" xmlns:r="{_DOCUMENT}"><sheets>{sheets}</sheets></workbook>',
        "xl/_rels/workbook.xml.rels": _links([*(("worksheet", file) for file in files), ("styles", "styles.xml")]),
        "xl/styles.xml": _STYLES,
    }
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        for file, (title, rows) in zip(files, tables.items()):
            parts[f"xl/{file}"] = yield from _sheet(title, rows)
        for name, text in parts.items():
            archive.writestr(name, '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n' + text)
            yield
        archive.comment = _seal(archive)
    return data.getvalue()


def _seal(archive: zipfile.ZipFile) -> bytes:
    """Return a checksum of the files in a zip archive, by which a later change to any of them is detected."""
    parts = [(part.filename, part.CRC, part.file_size) for part in archive.infolist()]
    return hashlib.sha256(repr(parts).encode()).hexdigest().encode()


def is_as_written(path: str) -> bool:
    """Return whether `workbook` made this file, and nobody has changed it since."""
    try:
        with zipfile.ZipFile(path) as archive:
            return archive.comment == _seal(archive)
    except (OSError, zipfile.BadZipFile):
        return False


def _links(targets: list[tuple[str, str]]) -> str:
    links = (
        f'<Relationship Id="id{i}" Type="{_DOCUMENT}/{kind}" Target="{file}"/>'
        for i, (kind, file) in enumerate(targets, 1)
    )
    return f'<Relationships xmlns="{_PACKAGE}/relationships">{"".join(links)}</Relationships>'


def _sheet(title: str, rows: Rows) -> Work[str]:
    if len(rows) > MOST_ROWS:
        raise ValueError(f"the sheet {title!r} would have {len(rows):,} rows, and a sheet holds {MOST_ROWS:,}")
    widths = [min(max(len(str(cell)) for cell in column) + 3, _WIDEST) for column in zip(*rows[:1000])]
    columns = "".join(
        f'<col min="{i}" max="{i}" width="{width}" customWidth="1"/>' for i, width in enumerate(widths, 1)
    )
    pane = '<pane ySplit="1" topLeftCell="A2" state="frozen"/>'
    frozen = f'<sheetViews><sheetView workbookViewId="0">{pane}</sheetView></sheetViews>'
    lines = []
    for batch in batches(enumerate(rows, 1), 500):
        for line, row in batch:
            cells = (
                _cell(title, f"{_letters(column)}{line}", value, line == 1)
                for column, value in enumerate(row)
                if value != ""
            )
            lines.append(f'<row r="{line}">{"".join(cells)}</row>')
        yield
    return (
        f'<worksheet xmlns="{_MAIN}">{frozen}<cols>{columns}</cols><sheetData>{"".join(lines)}</sheetData></worksheet>'
    )


def _letters(column: int) -> str:
    """Return the name of a column that is counted from 0: A to Z, then AA."""
    before, last = divmod(column, len(ascii_uppercase))
    return (_letters(before - 1) if before else "") + ascii_uppercase[last]


def _cell(title: str, place: str, value: object, is_header: bool) -> str:
    if isinstance(value, (int, float)):
        return f'<c r="{place}"><v>{value}</v></c>'
    if dated := _days_and_style(value):
        return f'<c r="{place}" s="{dated[1]}"><v>{dated[0]:.15g}</v></c>'
    text = str(value)
    length = len(text.encode("utf-16-le", "surrogatepass")) // 2
    if length > MOST_IN_CELL:
        raise ValueError(
            f"the cell {place} of the sheet {title!r} would have {length:,} characters, "
            f"and a cell holds {MOST_IN_CELL:,}"
        )
    text = escape(_ESCAPED.sub(lambda found: f"_x{ord(found[0]):04X}_", text), quote=False)
    style = _HEADER if is_header else _TEXT
    return f'<c r="{place}" s="{style}" t="inlineStr"><is><t xml:space="preserve">{text}</t></is></c>'


def _days_and_style(value: object) -> tuple[float, int] | None:
    """Return a date or a time as a spreadsheet's count of days, with its cell style, or None for any other value."""
    if isinstance(value, datetime.time):
        moment, style = datetime.datetime.combine(_DAY_ZERO, value), _TIME
    elif not isinstance(value, datetime.date) or value.toordinal() < _FIRST_TRUE_DAY.toordinal():
        return None
    elif isinstance(value, datetime.datetime):
        moment, style = value, _MOMENT
    else:
        moment, style = datetime.datetime.combine(value, datetime.time()), _DATE
    return (moment - _DAY_ZERO) / datetime.timedelta(days=1), style
