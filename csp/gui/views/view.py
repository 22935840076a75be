"""The old import path of `View` and its colors, kept for views that were written for an earlier release."""

from csp.drawing.views.view import BLAMED, FOCAL, NEWEST, WIPED, View

__all__ = ["BLAMED", "FOCAL", "NEWEST", "WIPED", "View"]
