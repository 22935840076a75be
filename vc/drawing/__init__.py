"""Draws colorings, for the window and for saved files, without using tkinter. Read `picture` first."""
