"""How a search state looks on the graph. The window and the SVG file both draw from this."""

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


PLACED = "placed"  # in a draft, from which a search may move it

Colors = tuple[int, ...]


class VertexLook(NamedTuple):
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
    """Whether names are shown unless they are turned off. A map shows just those that fit."""
    return len(graph.names) <= 60 or graph.map is not None


def names_suit_a_file(graph: Graph) -> bool:
    """Return whether a picture that is made without the window shows the names of the vertices."""
    drawn = graph.base or graph
    return len(drawn.names) <= MOST_NAMED or names_suit(graph)


def names_are_quick(graph: Graph) -> bool:
    """Return whether the graph has few enough vertices for their names to be placed without a noticeable wait."""
    return names_suit_a_file(graph) and len((graph.base or graph).names) <= _MOST_NAMED_QUICKLY


def spans(colors: Sequence[int], comma: str = ", ") -> str:
    """Rising numbers in short, as 1–4, 7."""
    runs = [[color for _, color in run] for _, run in groupby(enumerate(colors), lambda pair: pair[1] - pair[0])]
    return comma.join(f"{run[0]}–{run[-1]}" if len(run) > 2 else comma.join(map(str, run)) for run in runs)


def called(name: Hashable) -> str:
    """A vertex in a sentence, where a bare number could be taken for a color."""
    return f"vertex {name}" if str(name).isdigit() else str(name)


def in_words(colors: Sequence[int]) -> str:
    return f"color{'s' if len(colors) > 1 else ''} {spans(colors)}"


class Picture:
    """A copy of the domains on show, kept up to date at the cost of what changes between states.

    `k` is 0 while it is not known, before a search for the fewest colors. Until the first state is shown,
    a vertex that is not pinned has the color that the `draft` gives it.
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
        self.view: Box | None = None  # the part that is saved, if not all
        self.palette: Palette = ()
        self.shows_domains, self.shows_numbers, self.shows_names = True, False, names_suit(graph)
        self.capacity: int | None = None  # the largest load that a color may have
        self.verdict = ""  # the result in words, if it is not a coloring without clashes
        self.clique: list[Hashable] = []
        self.core: set[int] = set()  # if there is one, the other vertices are dimmed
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
        """A name for each color, or none at all."""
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
        """Return what a subclass adds to a saved table: by heading, a cell for each vertex."""
        return {}

    def clashing(self, vertex: int, color: int) -> list[int]:
        """Return the neighbors that the vertex would clash with if it had this color. 0, for none, never clashes."""
        colors = self.colors
        if self.graph.known_clique and color not in colors:  # much quicker than to go through the neighbors
            return []
        return [other for other in self.graph.neighbors[vertex] if colors[other] == color] if color else []

    def has_moved(self, vertex: int) -> bool:
        return bool(self.before) and 0 != self.before[vertex] != self.colors[vertex] != 0

    def has_clash(self, vertex: int) -> bool:
        return bool(self.clashes and self.clashing(vertex, self.colors[vertex]))

    def show(self, state: State | None) -> Iterable[int]:
        """Move on to a state, and return the vertices whose look may have changed."""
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
        """Mark the vertices that are to blame, and number the colors as the result does."""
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
        """Take back the marks and the words that `conclude` gave, since another state is on show."""
        self.clique = []
        self.core = set()
        self.verdict = ""

    def copy(self) -> Picture:
        """A picture that stays as this one is now."""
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
        if not self.colors[vertex]:
            return UNDECIDED if self.left[vertex] or self.state is None else EMPTY
        if vertex in self._pinned:
            return PINNED
        if self.state is None:
            return PLACED
        return ASSUMED if self._assumed[vertex] else DEDUCED

    def look(self, vertex: int) -> VertexLook:
        if self.core and (vertex not in self.core or vertex not in self._pinned):
            return _BLAMED if vertex in self.core else _DIMMED
        return look_of(
            self.role(vertex), self.left[vertex], self.k, self.shows_domains, self.shows_numbers, self.palette
        )

    def describe(self, vertex: int) -> str:
        """The vertex's name, and its domain in words."""
        name, role = self.graph.names[vertex], self.role(vertex)
        if role == UNDECIDED:
            left = self.left[vertex]
            return f"{name}: {in_words(left)} left" if left else f"{name}: {role}"
        return f"{name}: no color left" if role == EMPTY else f"{name}: color {self.colors[vertex]}, {role}"

    def marks(self, with_clique: bool = True) -> tuple[dict[int, str], list[tuple[int, int, str]]]:
        """Return the vertices that get a halo and the edges that stand out, with their colors."""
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
