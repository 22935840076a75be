"""Calls that use each kind of canvas item with each option of Tk's manual, to be made on any surface."""

ZIGZAG = [(-35, 25), (-15, -25), (10, 25), (35, -25)]
BOX = [(-35, -25), (35, 25)]
SPOT = [(0, 0)]
WORDS = "several words that wrap around"

SPECIMENS = [
    *(
        ("text", SPOT, {"text": side, "anchor": side})
        for side in ("n", "ne", "e", "se", "s", "sw", "w", "nw", "center")
    ),
    *(("text", SPOT, {"text": WORDS, "width": 80, "justify": how}) for how in ("left", "center", "right")),
    ("text", SPOT, {"text": "Unbreakableword", "width": "1.5c"}),
    ("text", SPOT, {"text": "a\n\n  b <&>", "anchor": "e"}),
    ("text", SPOT, {"text": "tilted", "angle": 30, "anchor": "w"}),
    ("text", SPOT, {"text": "up\nand away", "angle": 90}),
    ("text", SPOT, {"text": 1234, "font": "Helvetica 14 bold"}),
    ("text", SPOT, {"text": "Serif", "font": "{DejaVu Serif} -20 italic"}),
    ("text", SPOT, {"text": "mill", "font": ("Courier", 16, "bold underline")}),
    ("text", SPOT, {"text": "gone", "font": "-size 15 -overstrike 1"}),
    ("text", SPOT, {"text": "fixed", "font": "TkFixedFont"}),
    ("text", SPOT, {"text": "Head", "font": "TkHeadingFont", "fill": "DarkOrange3"}),
    *(("line", ZIGZAG, {"arrow": end, "width": 3}) for end in ("first", "last", "both")),
    ("line", BOX, {"arrow": "last", "arrowshape": (16, 20, 6), "fill": "red"}),
    ("line", ZIGZAG, {"smooth": True}),
    ("line", ZIGZAG, {"smooth": "raw", "width": 2}),
    ("line", [*ZIGZAG, ZIGZAG[0]], {"smooth": 1}),
    *(("line", BOX, {"dash": dash, "width": 2}) for dash in ((6, 2), "-.", ". ", 4)),
    *(("line", BOX, {"capstyle": cap, "width": 9}) for cap in ("butt", "round", "projecting")),
    ("line", ZIGZAG, {"joinstyle": "bevel", "width": 8, "fill": "gray50"}),
    ("rectangle", BOX, {}),
    ("rectangle", BOX[::-1], {"fill": "light blue", "width": 0}),
    ("rectangle", BOX, {"fill": "blue", "stipple": "gray25", "outline": "#f80", "width": "1m"}),
    ("oval", BOX, {"fill": "SeaGreen2", "dash": (3, 3)}),
    ("oval", BOX, {"fill": "#ffff00008000", "outline": ""}),
    ("arc", BOX, {}),
    *(
        ("arc", BOX, {"start": 30, "extent": extent, "style": style, "fill": "gold"})
        for style in ("pieslice", "chord", "arc")
        for extent in (250, -100)
    ),
    ("arc", BOX, {"extent": 359.9, "fill": "tan"}),
    ("arc", BOX, {"extent": 400, "fill": "tan"}),
    ("polygon", ZIGZAG, {}),
    ("polygon", ZIGZAG[:3], {"fill": "", "outline": "navy blue", "width": 3}),
    ("polygon", ZIGZAG[:3], {"fill": "violet red", "smooth": True}),
]
ACROSS, CELL = 11, 100


def draw_specimens(surface):
    """Draw each specimen in a cell of its own, and return the items."""
    items = []
    for place, (kind, points, options) in enumerate(SPECIMENS):
        item = getattr(surface, f"create_{kind}")(points, **options)
        row, column = divmod(place, ACROSS)
        surface.move(item, (column + 0.5) * CELL, (row + 0.5) * CELL)
        items.append(item)
    return items
