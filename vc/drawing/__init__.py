"""How a coloring looks, in the window and in saved files, without tkinter. Read `picture` first."""
