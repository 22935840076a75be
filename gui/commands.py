"""Menus, keyboard shortcuts and buttons, all made from one description of each command."""

from __future__ import annotations

import tkinter as tk
from collections.abc import Callable, Sequence
from functools import partial
from tkinter import ttk
from typing import Any, NamedTuple, Union

from gui import theme

KEYS = "Shortcuts"  # the Tk binding tag to which the keyboard shortcuts are bound
#: How a key is shown → its names in Tk, for the keys in which the two differ.
_KEYSYMS = {
    "Space": ("space",),
    "Esc": ("Escape",),
    "+": ("plus", "equal", "KP_Add"),
    "-": ("minus", "KP_Subtract"),
    "[": ("bracketleft",),
    "]": ("bracketright",),
    "PageDown": ("Next",),
    "PageUp": ("Prior",),
    "Delete": ("Delete", "BackSpace"),
    "Enter": ("Return", "KP_Enter"),
}


class Command(NamedTuple):
    """An action that the user can run from a menu, a button or a key.

    A command has a label, a function to call, a shortcut key, and a test of whether it is enabled. With a `variable`
    its menu entry is a check mark, and with a `value` too, it is one of several choices.
    """

    label: str
    action: Callable[[], object]
    key: str = ""  # as shown: "T", "Space", or "Ctrl+O", which on macOS is Command+O
    enabled: Callable[[], bool] | None = None
    variable: tk.Variable | None = None
    value: str | None = None
    has_key: Callable[[], bool] | None = None  # whether it owns its key now, if commands share that key


class Submenu(NamedTuple):
    """The description of a menu: its label, its entries and when it is enabled."""

    label: str
    entries: Sequence[Entry]
    enabled: Callable[[], bool] | None = None


Entry = Union[Command, Submenu, None]  # None is a separator


class Commands:
    """The manager of a window's menus, shortcuts and buttons.

    It builds them, and keeps each enabled or disabled.
    """

    def __init__(self, root: tk.Tk) -> None:
        self._root, self._mac = root, theme.windowing_system(root) == "aqua"
        self._switches: list[tuple[Callable[[], bool], Callable[[str], object]]] = []
        self._entries: list[tuple[Callable[[], bool], Callable[[str], object]]] = []  # as _switches, for menu entries
        *own, everywhere = root.bindtags()
        root.bindtags((*own, KEYS, everywhere))  # ahead of the tag by which Tab moves the focus
        self._states: dict[int, bool] = {}
        self._bound: dict[str, list[tuple[Command, tk.Menu, int]]] = {}  # by the key as shown

    def keys(self) -> dict[str, str]:
        """Return a dict from each keyboard shortcut to the label of its command.

        The shortcuts are spelled as the menus show them.
        """
        labels = {key: dict.fromkeys(each[0].label.rstrip("…") for each in bound) for key, bound in self._bound.items()}
        return {key: " / ".join(labels[key]) for key in labels}

    def menubar(self, menus: Sequence[Submenu]) -> None:
        """Give the window a menu bar with these menus, replacing all the earlier menus and their shortcuts."""
        self._entries = []
        self._bound = {}
        self._states = {}
        old = self._root["menu"]
        bar = tk.Menu(self._root, relief="flat")
        for each in menus:
            bar.add_cascade(label=each.label, menu=self.menu(bar, each.entries), underline=0)
        self._root.configure(menu=bar)
        if old:  # not at once, since one of its commands may be running
            self._root.after_idle(self._root.nametowidget(old).destroy)

    def menu(self, parent: tk.Misc, entries: Sequence[Entry]) -> tk.Menu:
        """Return a Tk menu with these entries, and bind their keyboard shortcuts."""
        menu = tk.Menu(parent)
        for index, entry in enumerate(entries):
            if entry is None:
                menu.add_separator()
                continue
            if isinstance(entry, Submenu):
                menu.add_cascade(label=entry.label, menu=self.menu(menu, entry.entries))
            else:
                self._add(menu, index, entry)
            if entry.enabled:
                self._entries.append((entry.enabled, partial(_set_entry, menu, index)))
        return menu

    def button(self, parent: tk.Misc, command: Command) -> ttk.Button:
        """Return a button that runs the command.

        The button takes no keyboard focus, so that Space keeps its meaning after a click.
        """
        button = ttk.Button(parent, text=command.label, command=command.action, takefocus=False, width=-5)
        if command.enabled:
            self.switch(command.enabled, button)
        return button

    def switch(self, enabled: Callable[[], bool], widget: ttk.Button | ttk.Menubutton) -> None:
        """Have `refresh` enable the widget whenever `enabled()` is true, and disable it otherwise."""
        self._switches.append((enabled, lambda state: widget.configure(state=state)))

    def refresh(self) -> None:
        """Enable or disable each button and menu entry, according to whether its command can be used now."""
        for i, (enabled, switch) in enumerate([*self._switches, *self._entries]):
            if (state := enabled()) != self._states.get(i):
                self._states[i] = state
                switch("normal" if state else "disabled")

    def _add(self, menu: tk.Menu, index: int, command: Command) -> None:
        shown = command.key.replace("Ctrl+", "Command+") if self._mac else command.key
        options: dict[str, Any] = {"label": command.label, "command": command.action, "accelerator": shown}
        if command.variable is None:
            menu.add_command(**options)
        elif command.value is None:
            menu.add_checkbutton(variable=command.variable, **options)
        else:
            menu.add_radiobutton(variable=command.variable, value=command.value, **options)
        if command.key:
            self._bind(command.key, lambda _: self._press(shown))
            self._bound.setdefault(shown, []).append((command, menu, index))

    def _bind(self, key: str, handler: Callable[[object], object]) -> None:
        if key == "Shift+Tab":  # which each windowing system reports in its own way
            self._root.bind_class(KEYS, "<<PrevWindow>>", handler)
            self._root.bind_class(KEYS, "<Shift-Key-Tab>", handler)
            return
        name = key.removeprefix("Ctrl+")
        modifier = "" if name == key else "Command-" if self._mac else "Control-"
        for keysym in _KEYSYMS.get(name) or ({name.lower(), name} if len(name) == 1 else (name,)):
            self._root.bind_class(KEYS, f"<{modifier}Key-{keysym}>", handler)
            # Alt with a letter opens a menu, and must not also do what the letter does. But AltGr types signs.
            if not modifier and name.isalpha():
                self._root.bind_class(KEYS, f"<Alt-Key-{keysym}>", lambda _: None)

    def _press(self, key: str) -> str:
        """Run the command that has this shortcut key. If several commands share the key, run the first enabled."""
        for command, menu, index in self._bound.get(key, ()):
            if all(test() for test in (command.enabled, command.has_key) if test):
                self.refresh()
                menu.invoke(index)
                break
        return "break"


def _set_entry(menu: tk.Menu, index: int, state: str) -> None:
    menu.entryconfigure(index, state=state)


def pop_up(menu: tk.Menu, x: int, y: int) -> None:
    """Show a menu at the given place on the screen.

    An entry that ends in a single digit can be chosen by typing that digit.
    """
    for index in range((menu.index("end") or 0) + 1):
        label = menu.entrycget(index, "label")
        last_word = label.rpartition(" ")[2]
        if len(last_word) == 1 and last_word.isdigit():
            menu.entryconfigure(index, underline=len(label) - 1)
    menu.tk_popup(x, y)
    menu.activate(0)
