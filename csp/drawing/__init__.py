"""How a state, a search tree and an implication graph look, without tkinter. Read `surface` first."""
