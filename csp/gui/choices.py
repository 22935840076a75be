"""The settings, such as the strategy, that stay when another problem is opened.

The window picks each setting to suit the problem, until the user has set it.
"""

from __future__ import annotations

import tkinter as tk
from argparse import Namespace
from typing import Any

from csp.strategies import DEFAULT, VALUE_ORDERS, VARIABLE_ORDERS, options_for

OWN = "your own"  # the strategy of a search that was handed to `watch`
TEXTBOOK = "textbook"


class Choices:
    """The window's search settings, with a record of which settings the user has chosen explicitly.

    The user may choose a setting in the window or on the command line.
    """

    def __init__(self, root: tk.Tk, arguments: Namespace) -> None:
        self.strategy = tk.StringVar(root, arguments.strategy or DEFAULT)
        self.variable_order = tk.StringVar(root, arguments.variable_order or next(iter(VARIABLE_ORDERS)))
        self.value_order = tk.StringVar(root, arguments.value_order or next(iter(VALUE_ORDERS)))
        self._seed = arguments.seed
        self._chosen: set[str] = set()  # the Tk names of the settings that the user has chosen
        if arguments.strategy:
            self.keep(self.strategy)

    def keep(self, setting: tk.Variable) -> None:
        """Record that the user has chosen this setting, so that the window no longer changes it.

        From now on, `suggest` leaves the setting alone.
        """
        self._chosen.add(str(setting))

    def release(self, setting: tk.Variable) -> None:
        """Forget that the user has chosen this setting, so that the window may pick its value again."""
        self._chosen.discard(str(setting))

    def is_kept(self, setting: tk.Variable) -> bool:
        """Return whether the user has chosen this setting, so that the window must not change it."""
        return str(setting) in self._chosen

    def suggest(self, setting: tk.Variable, value: object) -> None:
        """Give the setting this value, unless the user has set it."""
        if not self.is_kept(setting):
            setting.set(value)

    def options(self) -> dict[str, Any]:
        """Return the seed, the variable order and the value order, as keyword arguments for a strategy."""
        return {"seed": self._seed, "variable_order": self.variable_order.get(), "value_order": self.value_order.get()}

    def search_options(self) -> dict[str, Any]:
        """Return the keyword arguments for `make_solver`: the chosen strategy, and the options that it accepts."""
        return options_for(self.strategy.get(), self.options())
