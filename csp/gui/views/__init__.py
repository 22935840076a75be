"""The ways to draw a state. Read `view` first, then `queens`, which is the smallest."""
