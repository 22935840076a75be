"""Tables as an xlsx workbook. Text is stored as text, so no name can turn into a formula, a number or a date."""

from __future__ import annotations

import io
import re
import zipfile
from collections.abc import Mapping
from string import ascii_uppercase

from astar.work import Work, batches
from vc.drawing.svg import escaped
from vc.timetable.reports.lists import Rows

_MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
_PACKAGE = "http://schemas.openxmlformats.org/package/2006"
_DOCUMENT = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
_KIND = "application/vnd.openxmlformats-officedocument.spreadsheetml"
MOST_ROWS = 1_048_576
_WIDEST = 60  # characters

#: Three styles: for numbers, for text, and bold for a header.
_STYLES = (
    f'<styleSheet xmlns="{_MAIN}"><fonts><font><sz val="11"/><name val="Calibri"/></font>'
    '<font><b/><sz val="11"/><name val="Calibri"/></font></fonts>'
    '<fills><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>'
    "<borders><border/></borders><cellStyleXfs><xf/></cellStyleXfs>"
    '<cellXfs><xf xfId="0"/><xf numFmtId="49" xfId="0" applyNumberFormat="1"/>'
    '<xf fontId="1" xfId="0" applyFont="1"/></cellXfs>'
    '<cellStyles><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>'
)


def workbook(tables: Mapping[str, Rows]) -> Work[bytes]:
    numbers = range(1, len(tables) + 1)
    files = [f"worksheets/sheet{number}.xml" for number in numbers]
    kinds = {"workbook.xml": "sheet.main", "styles.xml": "styles", **dict.fromkeys(files, "worksheet")}
    overrides = "".join(
        f'<Override PartName="/xl/{file}" ContentType="{_KIND}.{kind}+xml"/>' for file, kind in kinds.items()
    )
    default = '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
    sheets = "".join(
        f'<sheet name="{name}" sheetId="{number}" r:id="id{number}"/>' for number, name in zip(numbers, tables)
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
        for file, rows in zip(files, tables.values()):
            parts[f"xl/{file}"] = yield from _sheet(rows)
        for name, text in parts.items():
            archive.writestr(name, '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n' + text)
            yield
    return data.getvalue()


def _links(targets: list[tuple[str, str]]) -> str:
    links = (
        f'<Relationship Id="id{i}" Type="{_DOCUMENT}/{kind}" Target="{file}"/>'
        for i, (kind, file) in enumerate(targets, 1)
    )
    return f'<Relationships xmlns="{_PACKAGE}/relationships">{"".join(links)}</Relationships>'


def _sheet(rows: Rows) -> Work[str]:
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
                _cell(f"{letter}{line}", value, line == 1) for letter, value in zip(ascii_uppercase, row) if value != ""
            )
            lines.append(f'<row r="{line}">{"".join(cells)}</row>')
        yield
    return (
        f'<worksheet xmlns="{_MAIN}">{frozen}<cols>{columns}</cols><sheetData>{"".join(lines)}</sheetData></worksheet>'
    )


def _cell(place: str, value: object, is_header: bool) -> str:
    if isinstance(value, int):
        return f'<c r="{place}"><v>{value}</v></c>'
    text = re.sub(r"_(?=x[0-9A-Fa-f]{4}_)", "_x005F_", escaped(value))
    return f'<c r="{place}" s="{1 + is_header}" t="inlineStr"><is><t xml:space="preserve">{text}</t></is></c>'
