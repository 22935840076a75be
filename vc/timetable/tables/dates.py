"""Reads dates in the many ways that people write them. A bad date raises `ValueError` with the cause."""

from __future__ import annotations

import datetime
import re
import unicodedata
from collections.abc import Sequence
from typing import NamedTuple

from csp.errors import excerpt

DAY_FIRST, MONTH_FIRST = "dmy", "mdy"
NUMERIC = re.compile(r"(?<![\d:])(\d{1,4})([-/.:]) ?(\d{1,2})\2 ?(\d{4}|\d\d?)(?![\d:])")

# The names in English, German, French, Spanish, Italian, Portuguese, Dutch and the Scandinavian languages.
_MONTHS = (
    "jan|ene|gen",
    "feb|fev",
    "mar|maer|maa|mrz|mrt",
    "apr|avr|abr",
    "may|mai|mag|mei|maj",
    "jun|juin|giu",
    "jul|juil|lug",
    "aug|aou|ago",
    "sep|set",
    "oct|okt|ott|out",
    "nov",
    "dec|dez|dic|des",
)
_WEEKDAYS = (
    "mon|mondays?|mo|montags?|lundi|lunes|lunedi|maandag|mandag",
    "tues?|tuesdays?|di|dienstags?|mardi|martes|martedi|dinsdag|tir?sdag",
    "weds?|wednesdays?|mi|mittwochs?|mercredi|miercoles|mercoledi|woensdag|onsdag",
    "thu|thurs?|thursdays?|do|donnerstags?|jeudi|jueves|giovedi|donderdag|torsdag",
    "fri|fridays?|fr|freitags?|vendredi|viernes|venerdi|vrijdag|fredag",
    "sat|saturdays?|sa|samstags?|samedi|sabado|sabato|zaterdag|l[oø]rdag",
    "sun|sundays?|so|sonntags?|dimanche|domingo|domenica|zondag|s[oø]ndag",
)
_DAY = r"(?<![\d:])(?P<day>\d{1,2})(?:st|nd|rd|th|er|o|\.)?(?![\d:])"
_MONTH = rf"(?<![a-z])(?P<month>{'|'.join(_MONTHS)})[a-z]*\.?"
_YEAR = r"(?:,?[-/ ]?(?:de )?(?P<year>\d{4}|\d\d(?![\d:.h]| ?[ap]m))(?!\d))?"
_IN_WORDS = (
    re.compile(rf"(?P<year>\d{{4}})[-/ ]{_MONTH}[-/ ]{_DAY}"),
    re.compile(rf"{_DAY}[-/ ]?(?:of |de )?{_MONTH}{_YEAR}"),
    re.compile(rf"{_MONTH}[-/ ]?{_DAY}{_YEAR}"),
    re.compile(r"(?P<year>20\d\d)(?P<month>\d\d)(?P<day>\d\d)(?!\d)"),
    re.compile(r"(?P<year>\d{4})年(?P<month>\d\d?)月(?P<day>\d\d?)日"),
)
_SERIAL = re.compile(r"([3-6]\d{4})([.,]\d+)?")  # a spreadsheet's count of days, from 1982 to 2091
_SERIAL_ZERO = datetime.datetime(1899, 12, 30)


class Dated(NamedTuple):
    """A date, with the text that stands before and after it."""

    date: datetime.date
    before: str
    after: str


def folded(text: str) -> str:
    """Return the text in lower case, without accents, and with plain dashes and single spaces."""
    letters = "".join(each for each in unicodedata.normalize("NFKD", text) if not unicodedata.combining(each))
    return " ".join(re.sub("[‐-―−]", "-", letters).casefold().split())


def weekday_in(text: str) -> int | None:
    """Return the day of the week that the text names, with 0 for Monday, or None."""
    return next((day for day, names in enumerate(_WEEKDAYS) if re.fullmatch(names, folded(text).strip(".,() "))), None)


def order_of(cells: Sequence[str]) -> str | None:
    """Return `DAY_FIRST` or `MONTH_FIRST` for dates such as `13/6/27`, or None if the cells do not tell."""
    found = [each for each in map(NUMERIC.search, cells) if each and len(each[1]) < 3]
    if any(int(each[1]) > 12 or each[2] in ".:" for each in found):
        return DAY_FIRST
    return MONTH_FIRST if any(int(each[3]) > 12 for each in found) else None


def is_ambiguous(cell: str) -> bool:
    """Return whether the cell has a date that changes when its day and its month trade places."""
    found = NUMERIC.search(cell)
    return bool(found and len(found[1]) < 3 and int(found[1]) != int(found[3]))


def date_in(cell: str, order: str, usual_year: int | None = None) -> Dated:
    """Return the first date in the cell, with the text before and after the date.

    The date needs a year, unless `usual_year` is given. `order` says whether the day or the month comes first.
    """
    text = folded(cell)
    if found := _SERIAL.fullmatch(text):
        moment = _SERIAL_ZERO + datetime.timedelta(minutes=round(float(text.replace(",", ".")) * 24 * 60))
        return Dated(moment.date(), "", f"{moment:%H:%M}" if moment.time() != datetime.time() else "")
    in_words = [each for pattern in _IN_WORDS if (each := pattern.search(text)) and (each["year"] or usual_year)]
    if found := NUMERIC.search(text):
        a, b, c = int(found[1]), int(found[3]), int(found[4])
        year, month, day = (a, b, c) if len(found[1]) > 2 else (c, b, a) if order == DAY_FIRST else (c, a, b)
    elif in_words:
        found = in_words[0]
        year, month, day = int(found["year"] or usual_year or 0), _month(found["month"]), int(found["day"])
    else:
        raise ValueError(f"{excerpt(cell)} is no date; write it as 2027-05-17")
    try:
        date = datetime.date(year if year > 99 else 2000 + year, month, day)
    except ValueError:
        raise ValueError(f"there is no such day as {excerpt(cell)}") from None
    after = re.sub(r"^(t(?=\d)|at |um |@)", "", text[found.end() :].strip(" ,")).strip()
    return Dated(date, text[: found.start()].strip(" ,"), "" if weekday_in(after) is not None else after)


def has_date(text: str) -> bool:
    """Return whether the text holds a date with its year."""
    if (found := NUMERIC.search(text)) and len(found[1]) < 4 and len(found[4]) < 4 and found[2] != "/":
        return False  # a time, as 09:00:00 or 9.00-11
    try:
        return bool(date_in(text, order_of([text]) or DAY_FIRST))
    except ValueError:
        return False


def _month(text: str) -> int:
    if text.isdecimal():
        return int(text)
    return next(number for number, names in enumerate(_MONTHS, 1) if re.fullmatch(names, text))
