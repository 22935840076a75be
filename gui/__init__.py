"""Widgets that show a graph and a search. They know no constraints, and are not public. Read `player` first."""

__all__: list[str] = []
