"""The problem that the user has set: the graph, K, the pins and the strategy. Any change starts afresh."""

from __future__ import annotations

import tkinter as tk
from argparse import ArgumentTypeError, Namespace
from collections.abc import Hashable
from functools import partial
from typing import Any

from csp.gui.playback import Playback
from csp.gui.window import Window
from csp.strategies import VALUE_ORDERS, VARIABLE_ORDERS
from gui.commands import Commands
from gui.dialog import ask, close_dialog
from vc.drawing.palette import fill, ink
from vc.graph import Graph
from vc.gui import comparison
from vc.gui.files import Document, Files
from vc.gui.scene import ColoringScene
from vc.gui.stage import Stage
from vc.options import parse_k, reading_options, task_options
from vc.samples import SAMPLES, Sample
from vc.search.runs import make_search, options_for

_K_FOR_A_FILE = 4
_PINS_WITHOUT_K = 10  # the colors on offer when the fewest are sought


class App:
    """`arguments` are those of the command line. Give it its menus, then call `launch`."""

    def __init__(self, root: tk.Tk, arguments: Namespace) -> None:
        self.root, self.commands = root, Commands(root)
        self.document = Document("", "", Graph(), [], [])
        self.k: int | None = SAMPLES[0].k  # None asks for the fewest colors
        self.pins: dict[Hashable, int] = {}
        self.strategy = tk.StringVar(root, arguments.strategy)
        self.variable_order = tk.StringVar(root, arguments.variable_order or next(iter(VARIABLE_ORDERS)))
        self.value_order = tk.StringVar(root, arguments.value_order or next(iter(VALUE_ORDERS)))
        self._seed = arguments.seed
        self.window = Window(root)
        self.playback, self.stage = (
            Playback(self.window, self._drawn),
            Stage(self.window, self._cycle_pin, self._offer_pins),
        )
        self.files = Files(self.window)
        self.k_shown = tk.StringVar(root)
        self._pin_menu = tk.Menu(root)
        root.protocol("WM_DELETE_WINDOW", self.quit)

    def launch(self, arguments: Namespace) -> None:
        self.root.update_idletasks()
        self.open_sample(SAMPLES[0])
        self.files.opening.finish()
        if arguments.file is None:
            self._launch(arguments, self.document)
        else:
            self.files.open(arguments.file, reading_options(arguments), partial(self._launch, arguments))

    def _launch(self, arguments: Namespace, document: Document) -> None:
        usual = self.k if arguments.file is None else _K_FOR_A_FILE
        self.show(document, None if arguments.min_colors else arguments.k or usual)
        try:
            self.pins = task_options(arguments, document.graph, print)[1]["pins"]
        except ValueError as error:
            self.files.complain("Cannot pin", error)
            return
        self.reset()
        if arguments.run:
            self.playback.run()

    def _drawn(self) -> None:
        self.commands.refresh()
        self.stage.refresh()

    def quit(self) -> None:
        self.files.saving.finish()
        for waiting in self.root.tk.splitlist(self.root.tk.call("after", "info")):
            self.root.tk.call("after", "cancel", waiting)
        self.root.destroy()

    # The graph.

    def open_sample(self, sample: Sample) -> None:
        self.files.open_sample(sample, partial(self.show, k=sample.k))

    def opened(self, document: Document) -> None:
        self.show(document, self.k)

    def show(self, document: Document, k: int | None) -> None:
        self.document, self.k, self.pins = document, k, {}
        self.root.title(f"{document.title} – A*-GAC")
        close_dialog(self.root, comparison.TITLE)
        self.stage.clear(document)
        self.reset()
        self.stage.lay_out(document)

    def export(self, extension: str) -> None:
        self.playback.player.pause()
        picture = self.stage.picture.copy()
        picture.positions = list(self.stage.canvas.positions)
        self.files.export(self.document, picture, extension)

    # The search.

    def options(self) -> dict[str, Any]:
        """A pin to a color beyond K is kept, but has no effect until K is raised again."""
        pins = {name: color for name, color in self.pins.items() if color <= (self.k or color)}
        orders = {"variable_order": self.variable_order.get(), "value_order": self.value_order.get()}
        return {"pins": pins, "seed": self._seed, **orders}

    def reset(self) -> None:
        options = options_for(self.strategy.get(), self.options())
        self._show_k()
        self.scene = ColoringScene(self.stage, make_search(self.document.graph, self.k, **options), self.k)
        self.playback.load(self.scene)

    def restyle(self) -> None:
        self.stage.restyle()
        self.playback.redraw()

    def _show_k(self) -> None:
        self.k_shown.set(f"K = {self.k or 'fewest'}")

    def run(self) -> None:
        if not self.playback.player.can_step and not self.playback.tracing:
            self.reset()
        self.playback.run()

    def set_k(self, k: int | None) -> None:
        self.k = k
        self.reset()
        if idle := len(self.pins) - len(self.scene.search.pins):
            self.window.tell(f"Pins to colors above {k} are set aside until K is raised: {idle} of {len(self.pins)}.")

    def ask_k(self) -> None:
        def take(text: str) -> None:
            try:
                self.set_k(parse_k(text))
            except ArgumentTypeError as error:
                raise ValueError(f"{error}.") from None

        self._show_k()
        ask(self.root, "Set K", "How many colors?", str(self.k or ""), take)

    def compare(self) -> None:
        self.playback.player.pause()  # or it would take time from the strategies
        comparison.Comparison(self.root, self.document.title, self.document.graph, self.k, self.options())

    # Pins.

    def pin_colors(self) -> range:
        """The colors that can be pinned now. If none can, it tells the user why."""
        if self.playback.player.started:
            self.window.tell("Colors are pinned before a run. Press Reset first.")
            return range(0)
        return range(1, (self.k or _PINS_WITHOUT_K) + 1)

    def pin(self, vertex: int, color: int | None) -> None:
        name = self.document.graph.names[vertex]
        self.pins.pop(name, None)
        if color:
            self.pins[name] = color
        self.reset()

    def clear_pins(self) -> None:
        self.pins = {}
        self.reset()

    def _cycle_pin(self, vertex: int) -> None:
        if colors := self.pin_colors():
            following = self.stage.picture.colors[vertex] + 1
            self.pin(vertex, following if following in colors else None)

    def _offer_pins(self, vertex: int, x: int, y: int) -> None:
        menu = self._pin_menu
        if not (colors := self.pin_colors()):
            return
        menu.delete(0, "end")
        menu.add_command(label="No Pin", command=partial(self.pin, vertex, None))
        for color in colors[:100]:
            menu.add_command(label=f"Color {color}", command=partial(self.pin, vertex, color))
            menu.entryconfigure(color, background=fill(color), foreground=ink(fill(color)), columnbreak=color % 20 == 0)
        menu.tk_popup(x, y)
