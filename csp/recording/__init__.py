"""Records a search as steps that can be explained, replayed and saved, without tkinter.

Read `step` first, then `journal`. To save a run, `recorder` notes it, `tracer` turns those notes into the plain data of
`trace`, and `recording` writes that as a table, a picture or a page.
"""

STEP_LIMIT = 1000  # steps to record: twice what 500 vertices take without backtracking, and more than anybody reads
