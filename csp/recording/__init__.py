"""A run as steps that can be told, replayed and saved, without tkinter.

Read `step` first, then `journal`. To save a run, `recorder` notes it, `tracer` turns those notes into the plain data
of `trace`, and `recording` writes that as a table, a picture or a page.
"""

STEP_LIMIT = 1000  # twice what a graph of 500 vertices takes without backtracking, and more than anybody reads
