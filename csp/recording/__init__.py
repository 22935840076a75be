"""A run as steps that can be told and replayed, without tkinter. Read `step` first, then `journal`."""
