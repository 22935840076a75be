"""Turning the numbers in a workbook into the text that the user saw, by each cell's number format.

A workbook stores a date, a time or a padded code as a bare number.
"""

from __future__ import annotations

import re
from datetime import datetime, timedelta

#: Formats that a workbook names only by number (ECMA-376, 18.8.30). Of dates and times, only the kind matters here.
BUILT_IN = {
    **dict.fromkeys((14, 15, 16, 17, *range(27, 32), 36, *range(50, 59)), "yyyy-mm-dd"),
    **dict.fromkeys((18, 19, 20, 21, 32, 33, 45, 46, 47), "hh:mm"),
    9: "0%",
    10: "0.00%",
    22: "yyyy-mm-dd hh:mm",
}
_LAST_DAY = 2_900_000


class Share(str):
    """The number in a cell that a spreadsheet shows as a percentage: `0.25` where the user sees 25%."""

    def as_percentage(self) -> str:
        """Return the text that the user saw, such as `25%`."""
        return f"{100 * float(self):.12g}%"


def shown(number: float, form: str, counts_from_1904: bool) -> str:
    """Return a spreadsheet cell's number as text, following the cell's number format `form`.

    The text is a date, a time, a zero-padded code or a plain number.
    """
    form = form.partition(";")[0]
    signs = re.sub(r'"[^"]*"|\\.|\[(?![hH]+\])[^\]]*\]|(?i:general)', "", form).lower()
    has_date, has_time = bool(re.search("[yd]|mmm", signs)), bool(re.search("[hs]", signs))
    if (has_date or has_time) and 0 <= number < _LAST_DAY:
        epoch = datetime(1904, 1, 1) if counts_from_1904 else datetime(1899, 12, 30)
        moment = epoch + timedelta(seconds=round(number * 86_400))
        time = moment.strftime("%H:%M:%S").removesuffix(":00")
        return time if not has_date and number < 1 else f"{moment:%Y-%m-%d}" + f" {time}" * has_time
    if number.is_integer() and number >= 0 and re.fullmatch(r"0[-0 /]*0|0", signs):
        return _filled(form, str(int(number)).zfill(signs.count("0")))
    return Share(f"{number:.15g}") if "%" in signs else f"{number:.15g}"


def _filled(form: str, digits: str) -> str:
    """Return the digits laid out in a number format, so that "12345" in `000-00` gives "123-45".

    The digits replace the format's zeros, aligned from the right.
    """
    parts = re.findall(r'"[^"]*"|\\.|\[[^\]]*\]|.', form)
    places = [i for i, part in enumerate(parts) if part == "0"]
    texts = ["" if part[0] == "[" else part.strip('"').removeprefix("\\") for part in parts]
    extra = len(digits) - len(places)
    for place, digit in zip(places, [digits[: extra + 1], *digits[extra + 1 :]]):
        texts[place] = digit
    return "".join(texts)
