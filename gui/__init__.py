"""Widgets that show a graph and a search. They know nothing of coloring, and are not a public interface."""

__all__: list[str] = []
