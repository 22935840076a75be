"""The coloring window, `python -m vc.gui`, which adds graphs and colors to `csp.gui`. Read `scene` first."""

__all__: list[str] = []
