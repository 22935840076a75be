"""A stand-in for Tk's canvas that needs no display, and writes its picture as SVG."""

from __future__ import annotations

from collections import OrderedDict
from collections.abc import Callable, Iterator
from typing import Any, Union

from csp.drawing.colors import svg_color
from csp.drawing.inks import PAPER
from csp.drawing.items import Item, flattened, pixels
from csp.drawing.svg import element, escaped, number
from csp.drawing.tags import matches
from csp.drawing.viewport import Box, around

Which = Union[int, str]  # the number of an item, a tag, an expression of tags, or "all"
_MARGIN = 8  # pixels around the items of a drawing that was given no size
_COORDINATES = {"rectangle": 4, "oval": 4, "arc": 4, "text": 2}  # how many numbers each kind of item takes


def _creator(kind: str) -> Callable[..., int]:
    """Return the method that adds one kind of item to a drawing, such as `create_line`."""
    return lambda drawing, *coordinates, **options: drawing.create(kind, *coordinates, **options)


class Drawing:
    """A picture that is drawn with the methods of a `tkinter.Canvas`, needs no display, and is written as SVG.

    The picture reaches from (0, 0) to (`width`, `height`). Without a size, it is as large as its items need. An
    argument called `which` selects items: it is an item's number, a tag, an expression of tags, or "all".

    >>> drawing = Drawing(40, 30)
    >>> disc = drawing.create_oval(5, 5, 25, 25, fill="light blue")
    >>> drawing.elements()
    ['<circle cx="15" cy="15" r="10" fill="lightblue" stroke="black"/>']
    """

    def __init__(self, width: float = 0, height: float = 0, background: str = PAPER, title: str = "") -> None:
        self.width = width
        self.height = height
        self.background = background
        self.title = title
        self.items: OrderedDict[int, Item] = OrderedDict()  # by number, from the lowest to the topmost
        self._last_number = 0

    def svg(self) -> str:
        """Return the text of an SVG file with the whole picture."""
        return "\n".join(self.svg_lines()) + "\n"

    def svg_lines(self) -> Iterator[str]:
        """Yield the lines of the SVG file one by one, so that a large picture can be saved a little at a time."""
        left, top, right, bottom = self.frame()
        x, y, width, height = map(number, (left, top, right - left, bottom - top))
        size = f'width="{width}" height="{height}"'
        yield f'<svg xmlns="http://www.w3.org/2000/svg" {size} viewBox="{x} {y} {width} {height}">'
        if self.title:
            yield f"<title>{escaped(self.title)}</title>"
        if self.background:
            yield f'<rect x="{x}" y="{y}" {size} fill="{svg_color(self.background)}"/>'
        yield from (element(item) for item in self.items.values() if item.is_visible)
        yield "</svg>"

    def _repr_svg_(self) -> str:
        return self.svg()

    def frame(self) -> Box:
        """Return the coordinates of the picture's left, top, right and bottom edges."""
        if self.width and self.height:
            return 0, 0, self.width, self.height
        left, top, right, bottom = self.bbox("all") or (0, 0, 0, 0)
        return left - _MARGIN, top - _MARGIN, right + _MARGIN, bottom + _MARGIN

    def elements(self, which: Which = "all") -> list[str]:
        """Return the SVG markup of each visible item with the given tag or ID.

        The items are listed from the bottommost to the topmost.
        """
        return [element(item) for item in self._items(which) if item.is_visible]

    def set_tooltip(self, which: Which, text: str) -> None:
        """Give items a text that a viewer of the SVG shows while the pointer rests on them."""
        for item in self._items(which):
            item.tooltip = text

    # The rest are the methods of a canvas, as Tk's manual describes them.

    def create(self, kind: str, *coordinates: Any, **options: Any) -> int:
        """Add a shape or a text to the drawing, and return the new item's ID number.

        `kind` is a Tk item type, such as "line". The item goes on top of the others.
        """
        if coordinates and isinstance(coordinates[-1], dict):
            coordinates, options = coordinates[:-1], {**coordinates[-1], **options}
        item = Item(kind, _checked(kind, flattened(coordinates)), {})
        item.configure(options)
        self._last_number += 1
        self.items[self._last_number] = item
        return self._last_number

    create_line = _creator("line")
    create_rectangle = _creator("rectangle")
    create_oval = _creator("oval")
    create_polygon = _creator("polygon")
    create_arc = _creator("arc")
    create_text = _creator("text")
    create_image = _creator("image")
    create_bitmap = _creator("bitmap")
    create_window = _creator("window")

    def find_withtag(self, which: Which) -> tuple[int, ...]:
        """Return the ID numbers of the items with the given tag or ID.

        The items are listed from the bottommost to the topmost.
        """
        if isinstance(which, int) or which.isdecimal():
            return (int(which),) if int(which) in self.items else ()
        if which == "all":
            return self.find_all()
        return tuple(each for each, item in self.items.items() if matches(which, item.tags))

    def find_all(self) -> tuple[int, ...]:
        """Return the ID numbers of all the drawing's items, from back to front."""
        return tuple(self.items)

    def find_overlapping(self, left: float, top: float, right: float, bottom: float) -> tuple[int, ...]:
        """Return the ID numbers of the items whose bounding boxes overlap the given rectangle."""
        boxes = ((each, item.box()) for each, item in self.items.items() if item.is_visible)
        return tuple(
            each for each, (x1, y1, x2, y2) in boxes if x1 <= right and left <= x2 and y1 <= bottom and top <= y2
        )

    def type(self, which: Which) -> str | None:
        """Return the kind, such as "oval", of the item with the given tag or ID.

        If several items match, the bottommost is used. If none does, return None.
        """
        return next((item.kind for item in self._items(which)), None)

    def gettags(self, which: Which) -> tuple[str, ...]:
        """Return all the tags of the item with the given tag or ID.

        If several items match, the bottommost is used.
        """
        return next((item.tags for item in self._items(which)), ())

    def addtag_withtag(self, tag: str, which: Which) -> None:
        """Add a new tag to the items that have the tag or ID `which`."""
        for item in self._items(which):
            if tag not in item.tags:
                item.tags += (tag,)

    def addtag_all(self, tag: str) -> None:
        """Give every item one more tag."""
        self.addtag_withtag(tag, "all")

    def dtag(self, which: Which, tag: str | None = None) -> None:
        """Remove a tag from the items that have the tag or ID `which`.

        By default, the tag to remove is `which` itself.
        """
        for item in self._items(which):
            item.tags = tuple(each for each in item.tags if each != (tag or which))

    def itemcget(self, which: Which, option: str) -> str:
        """Return the value of an item's option, such as "fill", as text.

        The item is the bottommost of those with the tag or ID `which`.
        """
        if option == "tags":
            return " ".join(self.gettags(which))
        return next((str(item[option]) for item in self._items(which)), "")

    def itemconfigure(self, which: Which, cnf: dict[str, Any] | None = None, **options: Any) -> None:
        """Set options, such as `fill`, on the items with the given tag or ID.

        The options may be given as keywords or as a dictionary.
        """
        for item in self._items(which):
            item.configure({**(cnf or {}), **options})

    itemconfig = itemconfigure

    def coords(self, which: Which, *coordinates: Any) -> list[float]:
        """Return an item's coordinates, first replacing them if new coordinates are given.

        The item is the bottommost of those with the tag or ID `which`.
        """
        for item in self._items(which):
            if coordinates:
                item.coordinates = _checked(item.kind, flattened(coordinates))
            return list(item.coordinates)
        return []

    def move(self, which: Which, dx: float, dy: float) -> None:
        """Shift the items with the given tag or ID by `dx` to the right and by `dy` down."""
        for item in self._items(which):
            item.coordinates = flattened((x + pixels(dx), y + pixels(dy)) for x, y in item.points)

    def moveto(self, which: Which, x: float, y: float) -> None:
        """Move the items with the given tag or ID, as a group, to the position (x, y).

        The top left corner of the bottommost item ends up at (x, y).
        """
        for item in self._items(which)[:1]:
            left, top, _, _ = item.box()
            self.move(which, x - left, y - top)

    def scale(self, which: Which, x: float, y: float, across: float, down: float) -> None:
        """Stretch the items' coordinates away from the point (x, y). Fonts and line widths stay as they are."""
        for item in self._items(which):
            item.coordinates = flattened((x + (a - x) * across, y + (b - y) * down) for a, b in item.points)

    def bbox(self, *which: Which) -> Any:
        """Return the bounding box (left, top, right, bottom) of the selected items, or None if none is visible."""
        boxes = [item.box() for each in which for item in self._items(each) if item.is_visible]
        return around(boxes) if boxes else None

    def delete(self, *which: Which) -> None:
        """Remove the items with the given numbers or tags from the drawing."""
        for each in which:
            for found in self.find_withtag(each):
                del self.items[found]

    def tag_raise(self, which: Which, above: Which | None = None) -> None:
        """Bring the items with the given tag or ID to the front of the drawing.

        If `above` is given, they go just over the topmost item with that tag or ID instead.
        """
        if above is None:
            for each in self.find_withtag(which):
                self.items[each] = self.items.pop(each)
        else:
            self._restack(which, self._levels(above)[-1] + 1)

    def tag_lower(self, which: Which, below: Which | None = None) -> None:
        """Send the items with the given tag or ID to the back of the drawing.

        If `below` is given, they go just under the bottommost item with that tag or ID instead.
        """
        if below is None:
            for each in reversed(self.find_withtag(which)):
                self.items.move_to_end(each, last=False)
        else:
            self._restack(which, self._levels(below)[0])

    lift = tkraise = tag_raise
    lower = tag_lower

    def _items(self, which: Which) -> list[Item]:
        return [self.items[each] for each in self.find_withtag(which)]

    def _levels(self, which: Which) -> list[int]:
        """Return the positions of the selected items in the stacking order, where the bottommost item is at 0."""
        found = set(self.find_withtag(which))
        if not found:
            raise ValueError(f"the drawing has no item {which!r}")
        return [level for level, each in enumerate(self.items) if each in found]

    def _restack(self, which: Which, level: int) -> None:
        """Move the items with the given tag or ID to a new place in the back-to-front order.

        They go just behind the item that now has position `level` in that order.
        """
        moved = dict.fromkeys(self.find_withtag(which))
        above = [each for each in list(self.items)[level:] if each not in moved]
        for each in (*moved, *above):
            self.items.move_to_end(each)


def _checked(kind: str, coordinates: list[float]) -> list[float]:
    """Return the coordinates unchanged, or raise ValueError if their number is wrong for this kind of item."""
    count = len(coordinates)
    if count % 2 or count < (4 if kind == "line" else 2) or count != _COORDINATES.get(kind, count):
        raise ValueError(f"{count} coordinates do not make an item of the kind {kind!r}")
    return coordinates
