"""The coloring that the user asks for: the graph, K, the pins and the goal. It can also show a model."""

from __future__ import annotations

import tkinter as tk
from argparse import ArgumentTypeError, Namespace
from collections.abc import Callable, Hashable, Iterator, Sequence
from functools import partial
from typing import Any

from csp.console import note
from csp.gui import app
from csp.gui.comparison import Entrant
from csp.gui.files import Model
from csp.model.values import Name, Value
from csp.strategies import STRATEGIES, options_for
from gui.dialog import ask, ask_to_save
from vc.drawing.palette import fill, ink
from vc.graph import Graph
from vc.gui.drafting import Drafting
from vc.gui.files import Document, GraphFiles
from vc.gui.pinning import Pinning
from vc.gui.scene import ColoringScene
from vc.gui.stage import Stage
from vc.options import parse_capacity, parse_k, reading_options, task_options
from vc.result import GOALS
from vc.samples import SAMPLES, Sample
from vc.search.compare import contenders, row
from vc.search.pins import Pin, highest, slot_names, up_to
from vc.search.runs import ColoringRun, make_search

_K_FOR_A_FILE = 4
NO_GOAL = "none"


class App(app.App):
    """While `model` is None, it shows the `document`."""

    files: GraphFiles

    def __init__(self, root: tk.Tk, arguments: Namespace) -> None:
        super().__init__(root, arguments)
        self.files, self.document = GraphFiles(self.window), Document("", "", Graph(), [], [])
        self.k: int | None = SAMPLES[0].k  # None asks for the fewest colors
        self.slots: Sequence[str] = ()
        self.capacity: int | None = None
        self.goal, self.k_shown = tk.StringVar(root, NO_GOAL), tk.StringVar(root)
        self.stage = Stage(self.window)
        self.pinning, self.drafting = Pinning(self), Drafting(self)

    @property
    def pins(self) -> dict[Hashable, Pin]:
        return self.pinning.history.present.pins

    def launch(self, arguments: Namespace) -> None:
        self.root.update_idletasks()
        self.open_sample(SAMPLES[0])
        self.files.opening.finish()
        if arguments.file is None:
            self._launch(arguments, self.document)
        elif self.files.holds_model(arguments.file, reading_options(arguments)):
            self.files.open_model(arguments.file, partial(self.launch_model, arguments))
        else:
            self.files.open(arguments.file, reading_options(arguments), partial(self._launch, arguments))

    def _launch(self, arguments: Namespace, document: Document) -> None:
        usual = self.k if arguments.file is None else self._k_for(document, _K_FOR_A_FILE)
        usual = usual or (_K_FOR_A_FILE if any(getattr(arguments, goal) for goal in GOALS) else None)
        self.show(document, None if arguments.min_colors else arguments.k or usual)
        try:
            k, task = task_options(arguments, document.graph, note)
        except ValueError as error:
            self.files.complain("Cannot use the pins or the slots", error)
            return
        self.k, self.slots, self.capacity = k or self.k, task["slots"], task["capacity"]
        self.pinning.start(task["pins"])
        self.k = self.k and max(self.k, highest(self.pins))
        self.goal.set(next((goal for goal in GOALS if task[goal]), NO_GOAL))
        self.reset()
        if arguments.run:
            self.playback.run()

    def _drawn(self) -> None:
        super()._drawn()
        self.stage.refresh()

    def when_saved(self, action: Callable[[], object]) -> None:
        if self.drafting.editor.is_unsaved:
            ask_to_save(self.root, "Unsaved Graph", self.document.title, self.drafting.save, action)
        elif self.pinning.is_unsaved:
            ask_to_save(self.root, "Unsaved Timetable", self.document.title, self._save_timetable, action)
        else:
            action()

    # The graph.

    def open(self) -> None:
        self.when_saved(lambda: self.files.choose(self.opened, self.show_model))

    def open_sample(self, sample: Sample) -> None:
        self.when_saved(lambda: self.files.open_sample(sample, partial(self.show, k=sample.k)))

    def opened(self, document: Document) -> None:
        self.show(document, self._k_for(document, self.k))

    def _k_for(self, document: Document, usual: int | None) -> int | None:
        """A K that suited another graph is no guess at the slots that enrollments need."""
        return usual if document.graph.students is None or self.document.graph.students is not None else None

    def show(self, document: Document, k: int | None) -> None:
        self.model, self.document, self.k, self.slots, self.capacity = None, document, k, (), None
        self.pinning.start({})
        self.goal.set(NO_GOAL)
        self.drafting.drop()
        self.retitle(document.title)
        self.stage.clear(document)
        self.reset()
        self.stage.lay_out(document)

    def show_model(self, model: Model, own: Any = None) -> None:
        self.stage.layout.cancel()
        self.drafting.drop()
        self.pinning.start({})
        self.k_shown.set("K")
        super().show_model(model, own)

    def export(self, extension: str) -> None:
        """A complete coloring is saved wherever one has stepped to. Without one, it saves what is on show."""
        self.playback.player.pause()
        if self.scene.has_coloring():
            self.playback.show_best()
        picture = self.stage.picture.copy()
        picture.positions = list(self.stage.canvas.positions)
        saved = self.pinning.history.mark_saved if extension == ".csv" else lambda: None
        self.files.export(self.document, picture, extension, saved)

    def _save_timetable(self) -> bool:
        self.export(".csv")
        self.files.saving.finish()
        return not self.pinning.is_unsaved

    # The search.

    def task(self) -> dict[str, Any]:
        """Pins to colors beyond K, and names for another number of slots, are kept but have no effect."""
        pins, slots = up_to(self.k, self.pins) if self.k else self.pins, self.slots if len(self.slots) == self.k else ()
        goal = {self.goal.get(): True} if self.k and self.goal.get() in GOALS else {}
        return {"pins": pins, "slots": slots, "capacity": self.capacity, **goal, **self.options()}

    def reset(self) -> None:
        if self.model:
            super().reset()
            return
        self.k_shown.set(f"K = {self.k or 'fewest'}")
        search = make_search(self.document.graph, self.k, **options_for(self.strategy.get(), self.task()))
        self.pinning.suggest(search)
        search.slots = search.slots if self.k else self.slots
        self.scene = ColoringScene(self.stage, search, self.k, self.pinning.history.present.draft)
        self.playback.load(self.scene)

    def run(self) -> None:
        self.drafting.leave()
        super().run()

    def restyle(self) -> None:
        self.stage.restyle()
        self.playback.redraw()

    def set_k(self, k: int | None) -> None:
        self.k = k
        self.goal.set(self.goal.get() if k else NO_GOAL)
        self.reset()
        if idle := len(self.pins) - len(self.scene.search.pins):
            self.window.tell(f"Pins to colors above {k} are set aside until K is raised: {idle} of {len(self.pins)}.")

    def _ask_number(self, title: str, question: str, now: int | None, take: Callable[[str], object]) -> None:
        def checked(text: str) -> None:
            try:
                take(text)
            except ArgumentTypeError as error:
                raise ValueError(f"{error}.") from None

        ask(self.root, title, question, str(now or ""), checked)

    def ask_k(self) -> None:
        self._ask_number("Set K", "How many colors?", self.k, lambda text: self.set_k(parse_k(text)))

    def ask_capacity(self) -> None:
        def take(text: str) -> None:
            capacity = parse_capacity(text) if text.strip() else None
            make_search(self.document.graph, None, capacity=capacity)  # refuses one that takes too many colors
            self.capacity = capacity
            self.reset()

        self._ask_number("Capacity", "How many seats has a slot? Leave it empty for no limit.", self.capacity, take)

    def set_goal(self) -> None:
        """A goal needs a number of colors. After a search for the fewest, that is the number found."""
        if self.k is None and self.goal.get() != NO_GOAL:
            self.k = self.scene.search.result().k if self.scene.has_coloring() else None
            if self.k is None:
                self.ask_k()
        self.reset()

    def open_slots(self) -> None:
        if slots := self.files.choose_slots():
            self.slots = slots
            self.set_k(len(slots))

    def contest(self) -> tuple[str, Sequence[str], Iterator[Entrant]]:
        if self.model:
            return super().contest()
        searches = contenders(self.document.graph, self.k, **self.task())
        heading = f"{self.document.title}, {f'K = {self.k}' if self.k else 'fewest colors'}"
        return heading, list(STRATEGIES), ((name, search, partial(_row, name, search)) for name, search in searches)

    def menu_entry(self, name: Name, value: Value) -> dict[str, Any]:
        if self.model:
            return super().menu_entry(name, value)
        slots = slot_names(self.scene.search.slots, value)
        return {
            "label": slots[value - 1] if slots else f"Color {value}",
            "background": fill(value),
            "foreground": ink(fill(value)),
        }


def _row(strategy: str, search: ColoringRun) -> Sequence[str]:
    return row(strategy, search.result())
