"""Translates Tk's names of colors into the colors of SVG."""

from __future__ import annotations

import re
from functools import lru_cache

from csp.drawing.inks import INK, PANEL

#: The colors that come in four shades, such as red1 to red4, each with its first shade.
_SHADED = """
    antiquewhite:ffefdb aquamarine:7fffd4 azure:f0ffff bisque:ffe4c4 blue:0000ff brown:ff4040 burlywood:ffd39b
    cadetblue:98f5ff chartreuse:7fff00 chocolate:ff7f24 coral:ff7256 cornsilk:fff8dc cyan:00ffff
    darkgoldenrod:ffb90f darkolivegreen:caff70 darkorange:ff7f00 darkorchid:bf3eff darkseagreen:c1ffc1
    darkslategray:97ffff deeppink:ff1493 deepskyblue:00bfff dodgerblue:1e90ff firebrick:ff3030 gold:ffd700
    goldenrod:ffc125 green:00ff00 honeydew:f0fff0 hotpink:ff6eb4 indianred:ff6a6a ivory:fffff0 khaki:fff68f
    lavenderblush:fff0f5 lemonchiffon:fffacd lightblue:bfefff lightcyan:e0ffff lightgoldenrod:ffec8b
    lightpink:ffaeb9 lightsalmon:ffa07a lightskyblue:b0e2ff lightsteelblue:cae1ff lightyellow:ffffe0 magenta:ff00ff
    maroon:ff34b3 mediumorchid:e066ff mediumpurple:ab82ff mistyrose:ffe4e1 navajowhite:ffdead olivedrab:c0ff3e
    orange:ffa500 orangered:ff4500 orchid:ff83fa palegreen:9aff9a paleturquoise:bbffff palevioletred:ff82ab
    peachpuff:ffdab9 pink:ffb5c5 plum:ffbbff purple:9b30ff red:ff0000 rosybrown:ffc1c1 royalblue:4876ff
    salmon:ff8c69 seagreen:54ff9f seashell:fff5ee sienna:ff8247 skyblue:87ceff slateblue:836fff slategray:c6e2ff
    snow:fffafa springgreen:00ff7f steelblue:63b8ff tan:ffa54f thistle:ffe1ff tomato:ff6347 turquoise:00f5ff
    violetred:ff3e96 wheat:ffe7ba yellow:ffff00
"""
_FIRST_SHADES = dict(each.split(":") for each in _SHADED.split())
_BRIGHTNESS = {"1": 1, "2": 0.932, "3": 0.804, "4": 0.548}  # of shades 1 to 4, relative to the first
_UNKNOWN_TO_SVG = {"lightgoldenrod": "#eedd82", "lightslateblue": "#8470ff", "navyblue": "navy", "violetred": "#d02090"}


@lru_cache(1024)
def svg_color(color: str) -> str:
    """Return a Tk color as the value of an SVG attribute. Raise ValueError for a text that cannot be a color.

    >>> [svg_color(each) for each in ("Light Blue", "gray50", "red3", "#ffff80800000", "")]
    ['lightblue', '#7f7f7f', '#cd0000', '#ff8000', 'none']
    """
    name = color.replace(" ", "").lower()
    if re.fullmatch("#([0-9a-f]{3}){1,4}", name):
        digits = len(name) // 3  # for each of red, green and blue
        return name if digits < 3 else "#" + "".join(name[at : at + 2] for at in range(1, len(name), digits))
    if gray := re.fullmatch("gr[ae]y([0-9]{1,2}|100)", name):
        return "#" + 3 * f"{int(int(gray[1]) * 2.55 + 0.5):02x}"
    if name[:-1] in _FIRST_SHADES and name[-1] in _BRIGHTNESS:
        first = bytes.fromhex(_FIRST_SHADES[name[:-1]])
        return "#" + bytes(int(part * _BRIGHTNESS[name[-1]] + 0.5) for part in first).hex()
    if not re.fullmatch("[a-z]*", name):
        raise ValueError(f"unknown color name {color!r}")
    if name.startswith("system"):  # a color of the desktop, on Windows or macOS
        return INK if name.endswith(("text", "textcolor")) else PANEL
    return _UNKNOWN_TO_SVG.get(name, name or "none")
