"""Writes a recorded search as a table in CSV or Markdown, with a row for each popped node."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Iterator, Sequence

from csp.formats.saving import guarded
from csp.recording.trace import Trace

LEADING = ("step", "assumption", "f", "g", "h")
_OF_REVISIONS = ("revise", "removed", "queue")
_NUMBER = re.compile(r"-\d+(\.\d+)?(e[-+]\d+)?")
_MARKUP = re.compile(r"[\\`*_\[\]|~$#@^]|:(?=\S)|(?<=www)\.")  # the last two would start a link or an emoji


def header(trace: Trace) -> list[str]:
    """Return the names of the table's columns.

    A variable with the name of another column, such as `f`, is told apart as `f (variable)`.
    """
    trailing = _OF_REVISIONS if trace.has_revisions else ()
    variables = [f"{name} (variable)" if name in LEADING + trailing else name for name in trace.columns]
    return [*LEADING, *variables, *trailing]


def rows(trace: Trace) -> Iterator[list[str]]:
    """Yield the rows of a recorded search's table, each as a list of texts.

    The rows for a node's calls of REVISE* come before the row for the node.
    """
    domains = [""] * len(trace.columns)
    trailing = [""] * len(_OF_REVISIONS) if trace.has_revisions else []
    for number, step in enumerate(trace.steps, 1):
        for column, text in step.domains.items():
            domains[column] = text
        revised = domains[:]
        for revision in step.revisions:
            for column, text in revision.domains.items():
                revised[column] = text
            yield [
                str(number),
                step.assumption,
                "",
                "",
                "",
                *revised,
                revision.request,
                revision.removed,
                revision.queue,
            ]
        yield [str(number), step.assumption, *step.costs, *domains, *trailing]


def summary(trace: Trace) -> str:
    """Return the verdict and the counts of the whole search as one paragraph."""
    return " ".join([trace.verdict, *(f"{label}: {count}." for label, count in trace.counts.items())])


def csv_lines(trace: Trace) -> Iterator[str]:
    """Yield the lines of the table as CSV, with a notice as the last row if the recording is incomplete."""
    names = header(trace)
    yield _csv_line(names)
    yield from map(_csv_line, rows(trace))
    if trace.notice:
        yield _csv_line(["", trace.notice, *[""] * (len(names) - 2)])


def _csv_line(cells: Sequence[str]) -> str:
    line = io.StringIO()
    csv.writer(line).writerow(cell if _NUMBER.fullmatch(cell) else guarded(cell) for cell in cells)
    return line.getvalue().removesuffix("\r\n")


def markdown_lines(trace: Trace) -> Iterator[str]:
    """Yield the table as Markdown, and under it the verdict and the counts."""
    names = header(trace)
    yield _markdown_line(names)
    yield "|" + " --- |" * len(names)
    yield from map(_markdown_line, rows(trace))
    for paragraph in filter(None, (trace.notice, summary(trace))):
        yield ""
        yield _markdown_text(paragraph)


def _markdown_line(cells: Sequence[str]) -> str:
    return "| " + " | ".join(map(_markdown_text, cells)) + " |"


def _markdown_text(text: str) -> str:
    """Return the text on one line, with all that Markdown or HTML would read as markup made harmless."""
    text = _MARKUP.sub(r"\\\g<0>", " ".join(text.splitlines()))
    return re.sub(r"<(?! )", "&lt;", text.replace("&", "&amp;"))
