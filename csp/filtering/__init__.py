"""Filtering: removing from the domains those values that the constraints rule out.

Read `instances` (REVISE*) and `gac` (general arc consistency) first; the other modules make them fast.
"""
