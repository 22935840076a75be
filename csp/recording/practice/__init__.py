"""The questions that the menu item Search > Practice asks a student about a search, without tkinter.

Read `question` first.
"""
