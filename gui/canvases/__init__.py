"""Drawings that can be zoomed or scrolled. Read `zoom_canvas` first, then `graph_canvas`."""
