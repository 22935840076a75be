"""The colors and the font that drawings use. The window's widgets use the same colors."""

from __future__ import annotations

PAPER, PANEL, RULE = "#ffffff", "#f1f3f5", "#ccd2d9"
INK, QUIET, DISABLED = "#1b1f24", "#57606a", "#a6adb5"
ACCENT, GOOD, BAD, NOTICE = "#0b57d0", "#1a7f37", "#c62828", "#fff4ce"


def sized(pixels: float, bold: bool = False, struck: bool = False) -> tuple[str, int, str]:
    """Return a Tk description of the default font at the given size in pixels.

    The description is a value for a text item's `font` option.
    """
    return "TkDefaultFont", -max(round(pixels), 1), "bold" if bold else "overstrike" if struck else "normal"
