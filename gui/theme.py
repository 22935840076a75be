"""Colors, fonts and sizes that follow the screen's resolution."""

from __future__ import annotations

import ctypes
import sys
import tkinter as tk
from contextlib import suppress
from tkinter import font, ttk

PAPER, PANEL, RULE = "#ffffff", "#f1f3f5", "#ccd2d9"
INK, QUIET, DISABLED = "#1b1f24", "#57606a", "#a6adb5"
ACCENT, GOOD, BAD, NOTICE = "#0b57d0", "#1a7f37", "#c62828", "#fff4ce"
BOLD, LARGE, SMALL = "BoldFont", "LargeFont", "SmallFont"


def make_root() -> tk.Tk:
    """The main window, styled. Raises `tk.TclError` without a display."""
    if sys.platform == "win32":  # or Windows would blow up a small picture of the window
        with suppress(OSError, AttributeError):
            ctypes.windll.shcore.SetProcessDpiAwareness(1)
    root = tk.Tk(className="astar-gac")
    root.option_add("*tearOff", False)
    base = font.nametofont("TkDefaultFont")
    for name, factor, weight in ((BOLD, 1, "bold"), (LARGE, 1.35, "bold"), (SMALL, 0.9, "normal")):
        size = round(base["size"] * factor)
        root.tk.call("font", "create", name, "-family", base["family"], "-size", size, "-weight", weight)
    style = ttk.Style(root)
    if windowing_system(root) == "x11":  # the other platforms have a native look
        _restyle(root, style)
    style.configure("Quiet.TLabel", foreground=QUIET)
    style.configure("Treeview", rowheight=base.metrics("linespace") + px(root, 8))
    return root


def _restyle(root: tk.Tk, style: ttk.Style) -> None:
    style.theme_use("clam")
    style.configure(".", background=PANEL, foreground=INK, bordercolor=RULE, troughcolor=RULE)
    style.map(".", background=[], foreground=[("disabled", DISABLED)])
    for kind in ("TButton", "TMenubutton"):
        style.configure(kind, background=PAPER, lightcolor=PAPER, darkcolor=PAPER, padding=(px(root, 6), px(root, 4)))
        shades = [("disabled", PANEL), ("pressed", RULE), ("active", "#e3ecfb")]
        style.map(kind, background=shades, lightcolor=shades, darkcolor=shades, bordercolor=[("alternate", ACCENT)])
    style.configure("TMenubutton", arrowsize=px(root, 4))
    style.configure("TScale", background=ACCENT, lightcolor=RULE, darkcolor=RULE, gripcount=0, arrowsize=px(root, 14))
    style.configure("TScale", sliderlength=px(root, 20))
    style.configure("TScrollbar", background=PAPER, troughcolor=PANEL, gripcount=0, arrowsize=px(root, 14))
    style.map(
        "TCombobox", fieldbackground=[("disabled", PANEL), ("", PAPER)], foreground=[("disabled", DISABLED), ("", INK)]
    )
    style.map("Treeview", background=[("selected", ACCENT)], foreground=[("selected", PAPER)])
    style.configure("Treeview.Heading", background=PANEL, font=BOLD)
    menu = {"background": PANEL, "activeBackground": ACCENT, "activeForeground": PAPER, "disabledForeground": DISABLED}
    for option, value in {**menu, "borderWidth": 1, "activeBorderWidth": 0}.items():
        root.option_add(f"*Menu.{option}", value)
    root.configure(background=PANEL)


def windowing_system(widget: tk.Misc) -> str:
    return str(widget.tk.call("tk", "windowingsystem"))


def px(widget: tk.Misc, length: float) -> int:
    """Pixels on this screen for a length in pixels at 96 dots an inch."""
    return round(length * max(1, widget.winfo_fpixels("1i") / 96))
