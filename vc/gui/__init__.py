"""The window: `python -m vc.gui`. It turns search states into what the widgets of `gui` draw."""

__all__: list[str] = []
