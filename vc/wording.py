"""The lines in which the command prints a coloring: the vertices of each color, and any clashes."""

from __future__ import annotations

from collections.abc import Hashable

from vc.result import Result


def listing(result: Result) -> list[str]:
    """Return a line of text for each color of a complete coloring, and then a line for each clashing edge."""
    if hasattr(result, "listing"):  # a subclass of `Result` that words its own listing
        return list(result.listing())
    if result.counts.path_length is None:
        return []
    members: dict[int, list[str]] = {}
    for name, color in result.colors.items():
        members.setdefault(color, []).append(_quoted(name))
    if result.loads is None:
        word = "Round" if result.graph and result.graph.base else "Color"
        return [f"{word} {color}: {', '.join(members[color])}" for color in sorted(members)]
    are_exams = bool(result.slots) or (result.graph is not None and result.graph.students is not None)
    rows = [("Slot", "Load", "Exams") if are_exams else ("Color", "Load", "Vertices")]
    if result.graph and result.graph.base:
        rows = [("Round", "Load", "Pairs")]
    for color, load in enumerate(result.loads, 1):
        rows.append(
            (result.slots[color - 1] if result.slots else str(color), str(load), ", ".join(members.get(color, ())))
        )
    first, second = (max(len(row[i]) for row in rows) for i in (0, 1))
    return [f"{slot:<{first}}  {load:>{second}}  {names}".rstrip() for slot, load, names in rows] + clash_lines(result)


def clash_lines(result: Result) -> list[str]:
    """Return a line of text for each edge whose two ends got the same color."""
    return [f"Clash: {_quoted(a)} and {_quoted(b)}, weight {weight:,}" for a, b, weight in result.clashes]


def _quoted(name: Hashable) -> str:
    return f'"{name}"' if "," in str(name) else str(name)
