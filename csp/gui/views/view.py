"""The names that a view imports from here if it was copied from the chessboard of an earlier release."""

from csp.drawing.views.view import BLAMED, FOCAL, NEWEST, WIPED, View

__all__ = ["BLAMED", "FOCAL", "NEWEST", "WIPED", "View"]
