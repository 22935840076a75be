"""Rewords the library's messages for the window, where there are controls in place of the command line's flags."""

from __future__ import annotations

import re
from collections.abc import Sequence

#: Each phrase that names a flag, as a regular expression, and what the window says for it. The first match counts.
_PHRASES = {
    r"say which with --date-order dmy or mdy": "choose Day first or Month first",
    r"--date-order mdy puts the month first": "Edit > Slots can put the month first",
    r"give --slots FILE or -k K": "set up the exam period",
    r"listed with --(rooms|students|exams)": r"listed in the table of \1",
    r"--accept-clashes": "Goal > Accept Clashes",
    r"--most-per-day": "Goal > Most per Day",
    r"--capacity": "Goal > Capacity",
    r"--weights?\b": "Edit > Weights",
    r"--publish": "File > Publish",
    r"--keep": "the published timetable",
    r"--(slots|rooms|exams|rules|students)\b": r"the table of \1",
}


def first_of(faults: Sequence[str]) -> str:
    """Return a sentence that gives the first of a timetable's faults, and says how many more there are."""
    more = f", and {len(faults) - 1:,} more" * (len(faults) > 1)
    return f"{faults[0]}{more}."


def without_flags(message: str) -> str:
    """Return a timetable message reworded to name the window's controls instead of command-line flags."""
    for phrase, words in _PHRASES.items():
        message = re.sub(rf"(?<![\w'-]){phrase}", words, message)
    return message
