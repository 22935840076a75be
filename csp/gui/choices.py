"""The settings that outlast a document. The window picks each to suit the problem, until the user has set it."""

from __future__ import annotations

import tkinter as tk
from argparse import Namespace
from typing import Any

from csp.strategies import DEFAULT, VALUE_ORDERS, VARIABLE_ORDERS, options_for

OWN = "your own"  # the strategy of a search that was handed to `watch`
TEXTBOOK = "textbook"


class Choices:
    """How to search, and which settings the user has chosen, in the window or on the command line."""

    def __init__(self, root: tk.Tk, arguments: Namespace) -> None:
        self.strategy = tk.StringVar(root, arguments.strategy or DEFAULT)
        self.variable_order = tk.StringVar(root, arguments.variable_order or next(iter(VARIABLE_ORDERS)))
        self.value_order = tk.StringVar(root, arguments.value_order or next(iter(VALUE_ORDERS)))
        self._seed = arguments.seed
        self._chosen: set[str] = set()  # the names of the variables that the user has set
        if arguments.strategy:
            self.keep(self.strategy)

    def keep(self, setting: tk.Variable) -> None:
        """Note that the user has set this, so that `suggest` leaves it alone from now on."""
        self._chosen.add(str(setting))

    def release(self, setting: tk.Variable) -> None:
        """Let the window pick this setting again."""
        self._chosen.discard(str(setting))

    def is_kept(self, setting: tk.Variable) -> bool:
        """Return whether the user has set this."""
        return str(setting) in self._chosen

    def suggest(self, setting: tk.Variable, value: object) -> None:
        """Give the setting this value, unless the user has set it."""
        if not self.is_kept(setting):
            setting.set(value)

    def options(self) -> dict[str, Any]:
        """Return the seed and the orders, which any strategy may be offered."""
        return {"seed": self._seed, "variable_order": self.variable_order.get(), "value_order": self.value_order.get()}

    def search_options(self) -> dict[str, Any]:
        """Return the strategy, with those of the options that it takes."""
        return options_for(self.strategy.get(), self.options())
