"""Any search on any network, in a window. Read `scene` first, then `playback`."""

__all__: list[str] = []
