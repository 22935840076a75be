"""Local search for colorings, which proposes them for A*-GAC to check. Read `guide` first.

Local search can never prove that no coloring exists.
"""
