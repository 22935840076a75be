"""Decides how each vertex looks in a search state. The window and saved pictures both draw from this."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from copy import copy
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

from csp import State
from vc.drawing.labels import Box
from vc.drawing.palette import Palette, fill, ink
from vc.graph import Graph, Point
from vc.pins import Pins, colors_of, highest, slot_names
from vc.result import Result

NEWEST, WIPED, FOCAL, CLIQUE = "#f59f00", "#d00000", "#0b57d0", "#c2188f"  # halos and marked edges
_INK, _FAINT = "#1b1f24", "#69727d"
MOST_SECTORS = 16
_MOST_NAMED_QUICKLY = 500  # regions, at a few milliseconds for each
MOST_NAMED = 200  # vertices whose names a saved picture shows unasked; unlike the window, it can grow until they fit

UNDECIDED, ASSUMED, DEDUCED, PINNED, EMPTY = "undecided", "assumed", "deduced", "pinned", "wiped out"


PLACED = "placed"  # the role of a vertex whose color comes from a draft, and which a search may change

Colors = tuple[int, ...]


class VertexLook(NamedTuple):
    """How one vertex is drawn: its fill, outline and shape, its ring of remaining colors, and its text."""

    fill: str
    outline: str = _FAINT
    heavy: bool = False
    square: bool = False
    sectors: tuple[tuple[float, float, str], ...] = ()  # a ring: start and extent, clockwise from the top, and color
    text: str = ""
    ink: str = _INK


_BLAMED = VertexLook("#f6c6e6", CLIQUE)
_DIMMED = VertexLook("#f1f3f5", "#dde1e6", ink="#a6adb5")


@lru_cache(maxsize=4096)
def look_of(role: str, left: Colors, k: int, domains: bool, numbers: bool, palette: Palette = ()) -> VertexLook:
    """Return the appearance of a vertex, given its status in the search and its remaining colors.

    `role` is the status, such as ASSUMED, and `left` has the colors that remain out of k. `domains` says whether an
    undecided vertex shows its remaining colors, and `numbers` whether color numbers are written.
    """
    if role == EMPTY:
        return VertexLook(_INK, WIPED, heavy=True, text="×", ink="#ffffff")
    if role != UNDECIDED:
        color, given = left[0], role not in (DEDUCED, PLACED)
        text = str(color) if numbers else ""
        return VertexLook(
            fill(color, palette), _INK if given else _FAINT, given, role == PINNED, (), text, ink(fill(color, palette))
        )
    if not domains or len(left) > MOST_SECTORS:
        return VertexLook("#ffffff", text=f"({len(left)})" if domains else "")
    # While they fit, each color keeps its own place in the ring, so a lost one leaves a gap.
    places, count = ([color - 1 for color in left], k) if k <= MOST_SECTORS else (range(len(left)), len(left))
    sectors = tuple((360 * place / count, 360 / count, fill(color, palette)) for place, color in zip(places, left))
    text = spans(left, ",") if numbers else ""
    return VertexLook("#ffffff", sectors=sectors, text=text if len(text) <= 5 else f"({len(left)})")


def names_suit(graph: Graph) -> bool:
    """Return whether the names of the vertices are shown by default, as they are for a small graph or a map.

    A map shows just the names that fit.
    """
    return len(graph.names) <= 60 or graph.map is not None


def names_suit_a_file(graph: Graph) -> bool:
    """Return whether to show the graph's vertex names in a picture file that is made without the window."""
    drawn = graph.base or graph
    return len(drawn.names) <= MOST_NAMED or names_suit(graph)


def names_are_quick(graph: Graph) -> bool:
    """Return whether the graph has few enough vertices for their names to be placed without a noticeable wait."""
    return names_suit_a_file(graph) and len((graph.base or graph).names) <= _MOST_NAMED_QUICKLY


def spans(colors: Sequence[int], comma: str = ", ") -> str:
    """Return a sorted list of color numbers as short text: [1, 2, 3, 4, 7] becomes `1–4, 7`."""
    runs = [[color for _, color in run] for _, run in groupby(enumerate(colors), lambda pair: pair[1] - pair[0])]
    return comma.join(f"{run[0]}–{run[-1]}" if len(run) > 2 else comma.join(map(str, run)) for run in runs)


def called(name: Hashable) -> str:
    """Return what to call a vertex in a sentence: its name, or "vertex 3" if the name is a bare number.

    A bare number could be taken for a color.
    """
    return f"vertex {name}" if str(name).isdigit() else str(name)


def in_words(colors: Sequence[int]) -> str:
    """Return a list of colors as words, such as "color 2" or "colors 1–4, 7"."""
    return f"color{'s' if len(colors) > 1 else ''} {spans(colors)}"


class Picture:
    """Everything that is needed to draw a coloring: the graph, each vertex's colors, and the display options.

    It holds a copy of the domains of the search state on show, and updates only what changes from state to state. `k`
    is 0 while it is not known, before a search for the fewest colors. Until the first state is shown, a vertex that is
    not pinned has the color that the `draft` gives it.
    """

    has_office = False  # whether the colors are an exam office's slots, which are drawn as a calendar

    def __init__(self, graph: Graph, k: int, pins: Pins, slots: Sequence[str] = (), draft: Sequence[int] = ()) -> None:
        self.graph = graph
        self.k = k or max(highest(pins), max(draft, default=0))
        self._slots = slots
        self.pins = pins
        self.before = draft  # the colors from which a run started
        self.is_timetable = graph.students is not None
        self.positions: list[Point] | None = None  # as laid out, with y downward
        self.view: Box | None = None  # the zoomed area that a saved picture shows, or None for all
        self.palette: Palette = ()
        self.shows_domains, self.shows_numbers, self.shows_names = True, False, names_suit(graph)
        self.capacity: int | None = None  # the largest load that a color may have
        self.verdict = ""  # the result in words, if it is not a coloring without clashes
        self.clique: list[Hashable] = []
        self.core: set[int] = set()  # vertices that cannot all be colored; if any, the others are dimmed
        self.state: State | None = None
        self.is_renumbered = False
        self.left: list[Colors] = [tuple(range(1, k + 1))] * len(graph.names)
        self.colors = [0] * len(graph.names)  # 0 for none
        self.clashes, self.uncolored = 0, len(graph.names)
        self._assumed = [False] * len(graph.names)
        self._pinned = {graph.number[name] for name, pin in pins.items() if isinstance(pin, int)}
        for name, pin in pins.items():
            self._set(graph.number[name], colors_of(pin))
        for vertex, color in enumerate(draft):
            is_free = graph.names[vertex] not in pins
            if 0 < color <= self.k and (is_free or color in self.left[vertex]):
                self._set(vertex, (color,))

    @property
    def slots(self) -> Sequence[str]:
        """The name of each color as a time slot, or an empty list if the slots have no names."""
        return slot_names(self._slots, self.k)

    @property
    def is_colored(self) -> bool:
        """Whether every vertex has a color, and no two neighbors have the same."""
        return not self.uncolored and not self.clashes

    def slot_name(self, color: int) -> str:
        return self.slots[color - 1] if self._slots else f"Slot {color}"

    def colors_in_use(self) -> list[int]:
        return sorted(set(self.colors) - {0})

    def more_columns(self) -> dict[str, list[str]]:
        """Return any extra columns to add when the coloring is saved as a CSV table.

        Each heading maps to a list with a cell for each vertex. There are none here, but a subclass can add some.
        """
        return {}

    def clashing(self, vertex: int, color: int) -> list[int]:
        """Return the vertex's neighbors that have the given color.

        The color 0 means uncolored, and gives an empty list.
        """
        colors = self.colors
        if self.graph.known_clique and color not in colors:  # much quicker than to go through the neighbors
            return []
        return [other for other in self.graph.neighbors[vertex] if colors[other] == color] if color else []

    def has_moved(self, vertex: int) -> bool:
        """Return whether the vertex had a color when the run started, and has another color now."""
        return bool(self.before) and 0 != self.before[vertex] != self.colors[vertex] != 0

    def has_clash(self, vertex: int) -> bool:
        return bool(self.clashes and self.clashing(vertex, self.colors[vertex]))

    def show(self, state: State | None) -> Iterable[int]:
        """Update the picture to a search state, and return the vertices whose look may have changed."""
        if state is None:
            return ()
        changed = state.changed_since(None if self.is_renumbered else self.state)
        self.state, self.is_renumbered = state, False
        self.k = len(state.network.values[0].items) if self.left else self.k
        for vertex in changed:
            self._assumed[vertex] = state.is_assumed(vertex)
            self._set(vertex, tuple(state.left(vertex)))
        return changed

    def conclude(self, result: Result) -> None:
        """Add the outcome of a finished search to the picture.

        The outcome is the verdict and, if there is no coloring, the vertices that make a coloring impossible. After a
        search for the fewest colors, the colors are also renumbered as in the result.
        """
        for name, color in result.colors.items() if result.lower_bound is not None else ():
            vertex = self.graph.number[name]
            if self.colors[vertex] != color:
                self._set(vertex, (color,))
                self.is_renumbered = True
        self.core = {self.graph.number[name] for name in result.core.vertices} if result.core else set()
        self.clique = [] if self.core else result.clique or []
        is_proper = result.counts.path_length is not None and not result.clashes
        self.verdict = "" if is_proper else result.verdict()

    def forget_verdict(self) -> None:
        """Remove the outcome of the search from the picture, undoing the marks that `conclude` added.

        The verdict and the vertices to blame no longer apply once another state is on show.
        """
        self.clique = []
        self.core = set()
        self.verdict = ""

    def copy(self) -> Picture:
        """Return a copy of the picture, which stays as it is when this picture moves on to other states."""
        twin = copy(self)
        twin.left, twin.colors, twin._assumed = self.left[:], self.colors[:], self._assumed[:]
        return twin

    def _set(self, vertex: int, left: Colors) -> None:
        self.left[vertex] = left
        old, new = self.colors[vertex], left[0] if len(left) == 1 else 0
        if new != old:
            self.clashes += len(self.clashing(vertex, new)) - len(self.clashing(vertex, old))
            self.uncolored += (new == 0) - (old == 0)
            self.colors[vertex] = new

    def role(self, vertex: int) -> str:
        """Return the vertex's status in the search, such as whether its color was assumed or deduced.

        The status is UNDECIDED, EMPTY, PINNED, PLACED, ASSUMED or DEDUCED.
        """
        if not self.colors[vertex]:
            return UNDECIDED if self.left[vertex] or self.state is None else EMPTY
        if vertex in self._pinned:
            return PINNED
        if self.state is None:
            return PLACED
        return ASSUMED if self._assumed[vertex] else DEDUCED

    def look(self, vertex: int) -> VertexLook:
        """Return how the vertex should be drawn now."""
        if self.core and (vertex not in self.core or vertex not in self._pinned):
            return _BLAMED if vertex in self.core else _DIMMED
        return look_of(
            self.role(vertex), self.left[vertex], self.k, self.shows_domains, self.shows_numbers, self.palette
        )

    def describe(self, vertex: int) -> str:
        """Return the vertex's tooltip, which gives its name and its color or the colors that it has left."""
        name, role = self.graph.names[vertex], self.role(vertex)
        if role == UNDECIDED:
            left = self.left[vertex]
            return f"{name}: {in_words(left)} left" if left else f"{name}: {role}"
        return f"{name}: no color left" if role == EMPTY else f"{name}: color {self.colors[vertex]}, {role}"

    def marks(self, with_clique: bool = True) -> tuple[dict[int, str], list[tuple[int, int, str]]]:
        """Return the vertices and the edges to highlight, each with its highlight color.

        The vertices come as a dictionary of ring colors, and the edges as a list of (u, v, color).
        """
        if self.core:
            inside = [(u, v, CLIQUE) for u in self.core for v in self.graph.neighbors[u] if v > u and v in self.core]
            return {} if self.graph.map else dict.fromkeys(self.core, CLIQUE), inside[:2500]
        halos: dict[int, str] = {}
        if self.state and self.state.assumed and (self.state.undecided or self.state.contradictory):
            halos[self.state.assumed.variable] = NEWEST
        if self.state:
            halos.update(dict.fromkeys(self.state.wiped_out(), WIPED))
        members = [self.graph.number[name] for name in self.clique] if with_clique else []
        halos.update(dict.fromkeys(members, CLIQUE))
        # A very large clique is outlined, since all its edges would be a solid blot and slow to draw.
        pairs = [(u, v) for i, u in enumerate(members) for v in members[max(0, i - 2500 // len(members)) : i]]
        return halos, [(u, v, CLIQUE) for u, v in pairs]
