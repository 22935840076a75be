"""The table of a recorded run as a LaTeX document that compiles in one run of pdflatex.

A long table goes on over several pages. A wide one is cut into several tables, each with the step and the assumption.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cache
from math import floor

from csp.recording import latex_text
from csp.recording.tables import header, rows, summary
from csp.recording.trace import Trace

# Widths are in ems of the table's font. The two page widths are those of A4 with margins of 15 mm.
_PORTRAIT = 55
_LANDSCAPE = 81
_GAP = 1.0  # the space between two columns
_WIDEST = 14  # the greatest width of a column; longer cells go on over several lines
_WIDEST_QUEUE = 40
_NARROWEST_QUEUE = 16  # with less room than this beside the domains, the queue goes into a table of its own
_MOST_LINES = 20  # the most lines of a cell, so that a row and its header fit on a page; the rest is left out


def latex_lines(trace: Trace) -> Iterator[str]:
    """Yield the lines of a LaTeX document that shows a recorded search as a table."""
    plain = cache(latex_text.plain)
    table = [list(map(plain, row)) for row in (header(trace), *rows(trace))]
    columns = [set(column) for column in zip(*table)]
    widths = _widths(columns, trace.has_revisions)
    if _width_of(widths) > _LANDSCAPE:  # too wide, so let headings break between their words
        wrapped = [{*heading.split(), "", *cells} for heading, *cells in zip(*table)]
        widths = _widths(wrapped, trace.has_revisions)
    title, *paragraphs = map(plain, (trace.title, trace.notice, summary(trace)))
    letters = set("".join(["…", title, *paragraphs, *set().union(*columns)]))

    is_wide = _width_of(widths) > _PORTRAIT
    yield r"\documentclass{article}"
    yield rf"\usepackage[a4paper,margin=15mm,includefoot{',landscape' if is_wide else ''}]{{geometry}}"
    yield r"\usepackage[T1]{fontenc}"
    yield r"\usepackage[utf8]{inputenc}"
    yield r"\IfFileExists{lmodern.sty}{\usepackage{lmodern}}{}"
    yield r"\usepackage{array,longtable}"
    yield r"\newcolumntype{L}[1]{>{\raggedright\arraybackslash}p{#1}}"
    yield from (latex_text.declaration(letter) for letter in sorted(letters) if not letter.isascii())
    yield r"\begin{document}"
    yield r"\raggedright"
    yield rf"\section*{{{latex_text.escaped(title)}}}"
    yield from (rf"{latex_text.escaped(paragraph)}\par" for paragraph in paragraphs if paragraph)
    yield rf"\small\setlength{{\tabcolsep}}{{{_GAP / 2}em}}\setlength{{\LTleft}}{{0pt}}"
    yield r"\renewcommand{\arraystretch}{1.2}"
    repeated = [0, 1, table[0].index("revise")] if trace.has_revisions else [0, 1]
    for piece in _even_pieces(widths, repeated):
        yield from _longtable(table, piece, widths)
    yield r"\end{document}"


def _widths(columns: Sequence[set[str]], ends_with_queue: bool) -> list[float]:
    """Return the width in ems of each column of the table, given the texts of its cells.

    The column for GAC's queue takes the room that the other columns leave.
    """
    needed = [max(map(latex_text.ems, cells)) for cells in columns]
    widths = [min(width, _WIDEST) for width in needed]
    if ends_with_queue:
        room = floor(_LANDSCAPE - sum(widths[:-1]) - _GAP * len(widths))
        widths[-1] = min(needed[-1], _WIDEST_QUEUE, room if room >= _NARROWEST_QUEUE else _WIDEST_QUEUE)
    return widths


def _width_of(widths: Sequence[float]) -> float:
    """Return the width of a table whose columns have these widths."""
    return sum(widths) + _GAP * len(widths)


def _even_pieces(widths: Sequence[float], repeated: list[int]) -> list[list[int]]:
    """Split a wide table into the fewest tables that fit the page, and return the columns of each.

    Among such splits, the widest table is made as narrow as can be.
    """
    pieces = list(_pieces(widths, repeated, _LANDSCAPE))
    for room in range(_LANDSCAPE - 1, 0, -1):
        narrower = list(_pieces(widths, repeated, room))
        if len(narrower) > len(pieces):
            break
        pieces = narrower
    return pieces


def _pieces(widths: Sequence[float], repeated: list[int], room: float) -> Iterator[list[int]]:
    """Split a wide table into tables no wider than `room`, and yield the column numbers of each.

    Every table has the `repeated` columns.
    """
    piece = repeated[:]
    for column in sorted(set(range(len(widths))) - set(repeated)):
        if _width_of([widths[each] for each in [*piece, column]]) > room:
            yield sorted(piece)
            piece = repeated[:]
        piece.append(column)
    yield sorted(piece)


def _longtable(table: Sequence[Sequence[str]], columns: Sequence[int], widths: Sequence[float]) -> Iterator[str]:
    """Yield the lines of a LaTeX `longtable` that has the given columns of the table.

    The widths are fixed, since longtable needs two runs to find its own.
    """

    @cache
    def cell(text: str, width: float) -> str:
        if latex_text.ems(text) > _MOST_LINES * width:
            while latex_text.ems(text) > _MOST_LINES * width:
                text = text[: len(text) * 9 // 10]
            text += "…"
        return latex_text.escaped(text)

    lines = (" & ".join(cell(row[column], widths[column]) for column in columns) + r" \\" for row in table)
    yield r"\begin{longtable}{" + "".join(f"L{{{widths[column]:.2f}em}}" for column in columns) + "}"
    yield r"\hline"
    yield next(lines)
    yield r"\hline\endhead"
    yield r"\hline\endfoot"
    yield from lines
    yield r"\end{longtable}"
