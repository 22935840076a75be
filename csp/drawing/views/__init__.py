"""The ways to draw a state of a network. Read `view` first, then `queens`, which is the smallest."""
