"""The control with which the user says whether a date such as 03/06/2027 has the day or the month first."""

from __future__ import annotations

import tkinter as tk
from collections.abc import Callable
from tkinter import ttk

from gui import theme
from vc.timetable.tables.dates import DAY_FIRST, MONTH_FIRST


class DateOrder(ttk.Frame):
    """Two radio buttons that ask whether a date such as 03/06/2027 has the day or the month first.

    A click sets the variable `order`, which is empty until then, and calls `chosen`.
    """

    def __init__(self, parent: tk.Misc, order: tk.StringVar, chosen: Callable[[], object]) -> None:
        super().__init__(parent)
        ttk.Label(self, text="Dates such as 03/06/2027:", style="Quiet.TLabel").pack(side="left")
        for label, value in (("Day first", DAY_FIRST), ("Month first", MONTH_FIRST)):
            button = ttk.Radiobutton(self, text=label, value=value, variable=order, command=chosen, takefocus=False)
            button.state(["!alternate"])  # which would show an empty variable as half chosen
            button.pack(side="left", padx=(theme.px(self, 8), 0))
