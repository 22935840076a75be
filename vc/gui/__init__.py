"""The window: `python -m vc.gui`. It adds to `csp.gui` what is about colors. Read `scene` first."""

__all__: list[str] = []
