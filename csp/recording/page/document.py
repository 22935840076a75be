"""Builds the HTML page that replays a recorded search, with its style, script and data in one file."""

from __future__ import annotations

import json
from importlib.resources import files
from string import Template

from csp.drawing.svg import escaped
from csp.recording.page.frames import player_data
from csp.recording.trace import Trace

_FRAME_STYLE = "display:block;width:100%;height:661px;border:0"  # the script then fits the height to the player


def page(trace: Trace) -> str:
    """Return an HTML page that replays a recorded search, and needs no server, network or other file."""
    # Inside a script, only "<" can start something that HTML reads, such as "</script>" or "<!--".
    data = json.dumps(player_data(trace), separators=(",", ":")).replace("<", "\\u003c")
    return Template(_file("player.html")).substitute(
        title=escaped(trace.title),
        verdict=escaped(trace.verdict),
        notice=f'<p class="notice">{escaped(trace.notice)}</p>' if trace.notice else "",
        style=_file("player.css"),
        script=_file("player.js"),
        run=data,
    )


def player(trace: Trace) -> str:
    """Return HTML that shows the replay of a run inside another page, such as a notebook.

    The replay is in an `iframe`, so it shares no keys, styles or names with that page or with another player.
    """
    source = page(trace).replace("&", "&amp;").replace("'", "&#39;").replace("<", "&lt;").replace(">", "&gt;")
    title = escaped(f"Replay of {trace.title}")
    return f"""<iframe data-search-player title="{title}" style="{_FRAME_STYLE}" srcdoc='{source}'></iframe>"""


def _file(name: str) -> str:
    return files("csp.recording.page").joinpath(name).read_text(encoding="utf-8")
