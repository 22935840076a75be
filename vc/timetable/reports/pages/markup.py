"""The HTML that all pages of a timetable share. Every text passes through `escape` here, so a name stays text."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from html import escape

#: The text that begins each page, by which a published page is told from a user's own file of the same name.
OPENING = '<!DOCTYPE html><html lang="en"><meta charset="utf-8"><meta name="generator" content="A*-GAC timetable">'

_STYLE = """
@page { margin: 14mm }
body { font: 11pt/1.35 system-ui, sans-serif; color: #1b1f24; max-width: 56em; margin: 2em auto; padding: 0 1em }
h1 { font-size: 1.8em; margin: 0 0 .3em } h2 { font-size: 1.35em; margin: 1.4em 0 .3em }
h3 { font-size: 1.1em; margin: 1em 0 .2em } h1, h2, h3 { break-after: avoid }
p { margin: .3em 0; color: #4a535c }
table { border-collapse: collapse; width: 100% } tr { break-inside: avoid }
th, td { padding: .2em .8em .2em 0; text-align: left; vertical-align: top; white-space: pre-line }
td, h2, h3 { overflow-wrap: anywhere; font-variant-numeric: tabular-nums }
th { border-bottom: 1.5px solid; font-size: .85em } td { border-bottom: 1px solid #d5dae0 }
th.caption { font-size: 1.35em; border: 0 } th.note { font: inherit; border: 0; padding-bottom: .8em }
.day table, .slip table, .door table { table-layout: fixed }
.day { break-inside: avoid } .day.long { break-inside: auto }
.door { margin-top: 2.5em } .door + .door { break-before: page }
.door td { height: 7mm; padding-block: 0; vertical-align: middle; border-color: #8b949e }
.door td:last-child { border-left: 1px solid #8b949e }
.slip { break-inside: avoid; padding: .9em 0 1.1em; border-bottom: 1px dashed #6a737d }
.issue { font-size: .85em } .slip h3 { margin-top: 0 } .slip tr:last-child td { border: 0 }
.part + .part, table + .part, table + p + .part { margin-top: 3em }
.part .slip { padding: .3em 0; border-bottom-style: solid } .part .slip h3 { font-size: 1em; margin: 0 }
.part .slip table { line-height: 1.2 } .part .slip td { border: 0; padding-block: 0 }
.part .slip + .slip thead, .part .issue { display: none }
@media print {
  body { margin: 0; padding: 0; max-width: none; font-size: 9.5pt } .screen { display: none }
  .door { margin: 0 } .part { font-size: 8.5pt } .part:first-of-type { font-size: inherit; break-after: page }
}
"""


def document(title: str, body: Iterable[str]) -> Iterator[str]:
    """Yield the lines of a whole HTML file around the lines of its body. The file needs no other file."""
    yield OPENING
    yield f'<meta name="viewport" content="width=device-width"><title>{escape(title)}</title><style>{_STYLE}</style>'
    yield "<body>"
    yield from body
    yield "</body></html>"


def element(tag: str, text: str, style: str = "") -> str:
    """Return the HTML of a heading, paragraph or cell that shows the text, escaped. `style` is a CSS class."""
    opening = f'{tag} class="{style}"' if style else tag
    return f"<{opening}>{escape(text)}</{tag}>"


def table(
    columns: dict[str, int], rows: Iterable[Sequence[object]], caption: str = "", note: str = ""
) -> Iterator[str]:
    """Yield the lines of a table. `columns` maps each heading to its relative width; a width of 0 hides the column.

    The caption, the note below it and the headings are printed again on each page that the table runs over.
    """
    shown = [number for number, width in enumerate(columns.values()) if width]
    total = sum(columns.values())
    widths = "".join(f'<col style="width:{100 * width // total}%">' for width in columns.values() if width)
    top = "".join(
        f'<tr><th class="{style}" colspan="{len(shown)}">{escape(text)}</th></tr>'
        for style, text in (("caption", caption), ("note", note))
        if text
    )
    headings = "".join(element("th", heading) for heading, width in columns.items() if width)
    yield f"<table>{widths}<thead>{top}<tr>{headings}</tr></thead><tbody>"
    for row in rows:
        yield "<tr><td>" + "</td><td>".join([escape(str(row[number])) for number in shown]) + "</td></tr>"
    yield "</tbody></table>"
