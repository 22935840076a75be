"""The panes and controls that surround the window's main drawing, with one widget in each module."""
