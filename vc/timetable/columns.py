"""The declaration of a column in a timetabling table, used for reading, writing and editing its cells."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import Any, NamedTuple

from csp.errors import excerpt

_YES = {"yes", "y", "true", "x", "1", "✓", "✔", "ja", "oui", "si", "sí", "alone", "pinned"}
_NO = {"", "no", "n", "false", "0", "-", "–", "nein", "nei", "non"}


def yes_or_no(cell: str) -> bool:
    """Return whether the cell says yes. An empty cell says no."""
    if cell.lower() not in _YES | _NO:
        raise ValueError(f"write yes or no, not {excerpt(cell)}")
    return cell.lower() in _YES


def whole_number(cell: str) -> int:
    """Return the number in a cell, which may have its thousands set apart, as in `1 200`. An empty cell is 0."""
    digits = re.sub(r"[.,]0{0,2}$|\.0{4,}$", "", cell)
    if re.fullmatch(r"[1-9]\d{0,2}([,.'’\s]\d{3})+", digits):
        digits = re.sub(r"\D", "", digits)
    if cell and not (digits.isdecimal() and len(digits) < 10):
        raise ValueError(f"write a whole number from 0 up, not {excerpt(cell)}")
    return int(digits or 0)


def plainly(value: Any) -> Any:
    """Return a value as it is written in a table: True becomes `yes`, and False, 0 or None becomes empty."""
    return "yes" if value is True else value or ""


class Column(NamedTuple):
    """The description of one column of an input table: its headings, and how its cells are read and written.

    `name` is the heading that is written, and the field of the record that the column fills. `headings` is a regular
    expression for the other headings that mean the column: each must match whole, in lower case, with one space between
    its words. `read` turns a cell, which may be empty, into a value or raises `ValueError`; `write` turns the value
    back. If the cell lists `"slots"` or `"rooms"`, `lists` says so, and the value is a set of their numbers.
    """

    name: str
    headings: str
    help: str
    read: Callable[[str], Any] = str
    write: Callable[[Any], Any] = plainly
    lists: str = ""
