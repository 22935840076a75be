"""A recorded run as a web page that replays it, and as a player for a notebook."""

from csp.recording.page.document import page, player

__all__ = ["page", "player"]
