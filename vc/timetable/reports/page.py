"""Tables as one printable HTML page."""

from __future__ import annotations

import datetime
from collections.abc import Iterator, Mapping
from html import escape
from itertools import groupby
from operator import itemgetter

from vc.timetable.reports.lists import Rows

_STYLE = """
body { font: 11pt/1.35 system-ui, sans-serif; color: #1b1f24; max-width: 52em; margin: 2em auto; padding: 0 1em }
h2 { margin-top: 2em } nav a { margin-right: 1.5em }
table { border-collapse: collapse; width: 100% }
th, td { padding: .15em .6em; text-align: left; vertical-align: top }
th { border-bottom: 2px solid } tbody { border-bottom: 1px solid #c5ccd3; break-inside: avoid }
.number { text-align: right; font-variant-numeric: tabular-nums } .first { font-weight: 600 }
@media print { body { margin: 0; font-size: 9.5pt } nav { display: none } h2.long { break-before: page } }
"""
_LONG = 25  # rows, from which a table begins a page


def page_lines(tables: Mapping[str, Rows]) -> Iterator[str]:
    yield '<!DOCTYPE html><html lang="en"><meta charset="utf-8"><title>Exam timetable</title>'
    yield f'<meta name="viewport" content="width=device-width"><style>{_STYLE}</style><h1>Exam timetable</h1><nav>'
    yield from (f'<a href="#table{number}">{title}</a>' for number, title in enumerate(tables))
    yield "</nav>"
    for number, (title, (header, *rows)) in enumerate(tables.items()):
        styles = [' class="number"' * any(isinstance(cell, int) for cell in column) for column in zip(*rows)]
        styles[0] = ' class="first"'
        yield f'<h2 id="table{number}" class="{"long" * (len(rows) > _LONG)}">{title}</h2><table><thead><tr>'
        yield "".join(f"<th{style}>{heading}</th>" for style, heading in zip(styles, header)) + "</tr></thead>"
        for _, group in groupby(rows, itemgetter(0)):  # a day, a room or a student is named once
            yield "<tbody>"
            for place, row in enumerate(group):
                cells = ["" if place else row[0], *row[1:]]
                yield (
                    "<tr>"
                    + "".join(f"<td{style}>{escape(_in_words(cell))}</td>" for style, cell in zip(styles, cells))
                    + "</tr>"
                )
            yield "</tbody>"
        yield "</table>"
    yield "</html>"


def _in_words(cell: object) -> str:
    if isinstance(cell, datetime.date):
        return f"{cell:%a} {cell}"
    return f"{cell:%H:%M}" if isinstance(cell, datetime.time) else str(cell)
