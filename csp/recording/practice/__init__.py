"""The questions that Search > Practice asks about a step, without tkinter. Read `question` first."""
