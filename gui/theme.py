"""Colors, fonts and sizes that follow the screen's resolution."""

from __future__ import annotations

import ctypes
import sys
import tkinter as tk
from contextlib import suppress
from tkinter import ttk

PAPER, PANEL, RULE = "#ffffff", "#f1f3f5", "#ccd2d9"
INK, QUIET, DISABLED = "#1b1f24", "#57606a", "#a6adb5"
ACCENT, GOOD, BAD, NOTICE = "#0b57d0", "#1a7f37", "#c62828", "#fff4ce"
WARY, GUIDANCE = "#8a5a00", "#e3ecfb"  # the ink of a warning, and the paper of the next step
BOLD, LARGE, SMALL, STRUCK = "BoldFont", "LargeFont", "SmallFont", "StruckFont"
_LARGER = 1.4
_BASE_FONTS = ("TkDefaultFont", "TkTextFont", "TkMenuFont", "TkHeadingFont")


def make_root() -> tk.Tk:
    """Create and return the main window, with the fonts and styles set up.

    Raise `tk.TclError` if there is no display.
    """
    if sys.platform == "win32":  # or Windows would blow up a small picture of the window
        with suppress(OSError, AttributeError):
            ctypes.windll.shcore.SetProcessDpiAwareness(1)
    root = tk.Tk(className="astar-gac")
    root.option_add("*tearOff", False)
    for name in (BOLD, LARGE, SMALL, STRUCK):
        root.tk.call("font", "create", name)
    vars(root)["text_sizes"] = {name: int(root.tk.call("font", "configure", name, "-size")) for name in _BASE_FONTS}
    set_larger(root, False)
    return root


def set_larger(root: tk.Tk, larger: bool) -> None:
    """Switch between normal text and larger text for a projector.

    This sets the fonts and the styles, and calls `rescale` on each widget that has that method.
    """
    scale = vars(root)["text_scale"] = _LARGER if larger else 1
    for name, size in vars(root)["text_sizes"].items():
        root.tk.call("font", "configure", name, "-size", round(size * scale))
    family, size = (root.tk.call("font", "configure", "TkDefaultFont", each) for each in ("-family", "-size"))
    for name, factor in ((BOLD, 1), (LARGE, 1.35), (SMALL, 0.9), (STRUCK, 1)):
        look = ("-weight", "bold" if name in (BOLD, LARGE) else "normal", "-overstrike", name == STRUCK)
        root.tk.call("font", "configure", name, "-family", family, "-size", round(int(size) * factor), *look)
    style = ttk.Style(root)
    # Windows has a native look with fixed colors. That of macOS turns dark, and our drawings do not.
    if windowing_system(root) != "win32":
        _restyle(root, style)
    style.configure("Quiet.TLabel", foreground=QUIET)
    style.configure("Run.TButton", font=BOLD)
    style.configure(
        "Treeview", rowheight=int(root.tk.call("font", "metrics", BOLD, "-linespace")) + px(root, 6), indent=0
    )
    style.layout("Treeview.Item", [("Treeitem.padding", {"children": [("Treeitem.text", {"sticky": "w"})]})])
    style.configure("Treeview.Item", padding=(px(root, 4), 0))
    widgets = root.winfo_children()
    for widget in widgets:
        widgets += widget.winfo_children()
        getattr(widget, "rescale", bool)()


def sized(pixels: float, bold: bool = False, struck: bool = False) -> tuple[str, int, str]:
    """Return a Tk font of the given height in pixels, for text that scales with a drawing."""
    return "TkDefaultFont", -max(round(pixels), 1), "bold" if bold else "overstrike" if struck else "normal"


def refuse_focus(*widgets: tk.Widget) -> None:
    """Make these widgets hand the keyboard focus back to their window whenever they get it.

    A widget that took the focus with a click would keep it when it is hidden, and then no key would work.
    """
    for widget in widgets:
        widget.bind("<FocusIn>", lambda event: event.widget.winfo_toplevel().focus_set())


def _restyle(root: tk.Tk, style: ttk.Style) -> None:
    style.theme_use("clam")
    style.configure(".", background=PANEL, foreground=INK, bordercolor=RULE, troughcolor=RULE)
    style.map(".", background=[], foreground=[("disabled", DISABLED)])
    for kind in ("TButton", "TMenubutton"):
        style.configure(kind, background=PAPER, lightcolor=PAPER, darkcolor=PAPER, padding=(px(root, 6), px(root, 4)))
        shades = [("disabled", PANEL), ("pressed", RULE), ("active", "#e3ecfb")]
        style.map(kind, background=shades, lightcolor=shades, darkcolor=shades, bordercolor=[("alternate", ACCENT)])
    style.configure("Run.TButton", background=ACCENT, lightcolor=ACCENT, darkcolor=ACCENT, bordercolor=ACCENT)
    style.configure("Run.TButton", foreground=PAPER)
    shades = [("active", "#0842a0")]
    style.map("Run.TButton", background=shades, lightcolor=shades, darkcolor=shades)
    style.configure("TMenubutton", arrowsize=px(root, 4))
    style.configure("TScale", background=ACCENT, lightcolor=RULE, darkcolor=RULE, arrowsize=px(root, 14))
    style.configure("TScale", sliderlength=px(root, 20))
    style.configure("TScrollbar", background=PAPER, troughcolor=PANEL, arrowsize=px(root, 14))
    for kind in ("TScale", "TScrollbar", "Sash"):
        style.configure(kind, gripcount=0, gripsize=0)  # as Tk 8.6 and Tk 9 call it
    style.configure("TNotebook.Tab", background=PANEL, padding=(px(root, 12), px(root, 4)))
    style.map("TNotebook.Tab", background=[("selected", PAPER)], padding=[])
    style.configure("TEntry", fieldbackground=PAPER, insertcolor=INK)
    style.configure("Treeview", background=PAPER, fieldbackground=PAPER, foreground=INK)
    style.configure("TCheckbutton", indicatorsize=px(root, 12))
    style.map(
        "TCombobox", fieldbackground=[("disabled", PANEL), ("", PAPER)], foreground=[("disabled", DISABLED), ("", INK)]
    )
    style.map("Treeview", background=[("selected", ACCENT)], foreground=[("selected", PAPER)])
    style.configure("Treeview.Heading", background=PANEL, font=BOLD)
    menu = {"background": PANEL, "activeBackground": ACCENT, "activeForeground": PAPER, "disabledForeground": DISABLED}
    for option, value in {**menu, "foreground": INK, "borderWidth": 1, "activeBorderWidth": 0}.items():
        if windowing_system(root) == "x11":  # elsewhere the system draws the menus
            root.option_add(f"*Menu.{option}", value)
    for option, value in {"background": PAPER, "foreground": INK}.items():
        root.option_add(f"*TCombobox*Listbox.{option}", value)
    root.configure(background=PANEL)


def windowing_system(widget: tk.Misc) -> str:
    """Return Tk's name for the windowing system: "x11", "win32" or "aqua"."""
    return str(widget.tk.call("tk", "windowingsystem"))


def px(widget: tk.Misc, length: float) -> int:
    """Return a length in pixels, scaled for this screen's resolution and the current text size.

    `length` is given in pixels at 96 dots an inch.
    """
    return round(length * max(1, widget.winfo_fpixels("1i") / 96) * getattr(widget._root(), "text_scale", 1))  # type: ignore[attr-defined]
