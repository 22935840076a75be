"""Somebody at the window: they act through Tk events, and see what the widgets show."""

import sys
import time
import tkinter as tk
from tkinter import ttk

from csp.gui import __main__ as models
from csp.gui.launcher import make_shell
from csp.gui.model_document import ModelDocument
from csp.gui.watching import shell_for
from gui.theme import make_root
from vc.gui.__main__ import OPENERS, parse_arguments

COMMAND = "Command" if sys.platform == "darwin" else "Control"


def descendants(widget):
    for child in widget.winfo_children():
        yield child
        yield from descendants(child)


class User:
    clock = 0  # of the mouse, in milliseconds

    def __init__(self, *arguments):
        self.app, self.errors = self.start(arguments), []
        self.root, self.controls = self.app.root, self.app.controls
        self.root.report_callback_exception = lambda *error: self.errors.append(error[1])
        self.window = self.app.window
        self.wait(self.root.winfo_viewable)
        self.settle()

    def start(self, arguments):
        return make_shell(OPENERS, parse_arguments([str(each) for each in arguments]), make_root())

    @property
    def shows_model(self):
        return isinstance(self.app.document, ModelDocument)

    @property
    def canvas(self):
        if self.shows_model:
            return self.app.document.view.canvas
        return (
            self.app.document.stage.timetable.canvas
            if self.app.document.stage.shows_timetable.get()
            else self.app.document.stage.canvas
        )

    def wait(self, condition):
        """Let the window work until the condition holds. The limit only keeps a failure from hanging."""
        limit = time.monotonic() + 60
        while not (met := condition()):
            if self.errors:
                raise self.errors[0]
            assert time.monotonic() < limit
            if not self.root.tk.dooneevent(tk._tkinter.DONT_WAIT):
                time.sleep(0.001)
        return met

    def settle(self):
        self.root.update_idletasks()
        jobs = [self.app.files.opening, self.app.playback.replay_job]
        if stage := getattr(self.app.document, "stage", None):
            jobs += [stage.layout, stage.timetable.painter]
        self.wait(lambda: not any(job.busy for job in jobs) and not (stage and stage.canvas.busy))

    def press(self, *keys, on=None):
        for key in keys:
            target = on or self.root
            self.wait(target.winfo_viewable)
            target.focus_force()
            self.wait(lambda target=target: self.root.tk.call("focus") and self.root.focus_get() is target)
            target.event_generate(f"<{key.replace('Control', COMMAND)}>")
            self.root.update_idletasks()

    def step(self, times=1, key="Right"):
        for _ in range(times):
            self.press(key)
            self.wait(lambda: self.app.playback.player.node)
        self.settle()

    def click(self, widget, x=5, y=5):
        self.clock += 1000  # or Tk would take two clicks for a double one
        for event in ("Enter", "Motion", "Button-1", "ButtonRelease-1", "Leave"):
            if widget.winfo_exists():
                widget.event_generate(f"<{event}>", x=round(x), y=round(y), time=self.clock)
        self.root.update_idletasks()

    def push(self, label):
        self.click(next(each for each in self.controls.buttons.values() if each["text"] == label))

    def drag(self, start, end):
        self.clock += 1000
        for event, (x, y) in (("Button-1", start), ("B1-Motion", end), ("ButtonRelease-1", end)):
            self.canvas.event_generate(f"<{event}>", x=round(x), y=round(y), time=self.clock)
        self.settle()

    def entry(self, *labels):
        menu = self.root.nametowidget(self.root["menu"])
        for label in labels[:-1]:
            menu = self.root.nametowidget(menu.entrycget(label, "menu"))
        return menu, labels[-1]

    def choose(self, *labels):
        menu, label = self.entry(*labels)
        menu.invoke(label)
        self.settle()

    def slide(self, share):
        scale = self.controls.speed.scale
        self.click(scale, 2 + share * (scale.winfo_width() - 5), scale.winfo_height() // 2)

    def finish(self):
        """Run flat out, and return the lines of the result."""
        self.slide(1)
        if not self.app.playback.player.playing:
            self.press("space")
        lines = self.read("Result")
        self.root.update()  # the view makes room for the dialog
        self.settle()
        return lines

    def dialog(self, title):
        found = [each for each in self.root.winfo_children() if isinstance(each, tk.Toplevel) and each.title() == title]
        return found[0] if found else None

    def read(self, title):
        dialog = self.wait(lambda: self.dialog(title))
        return [str(each["text"]) for each in descendants(dialog) if isinstance(each, ttk.Label)]

    def button(self, title, label):
        dialog = self.wait(lambda: (found := self.dialog(title)) and found.winfo_viewable() and found)
        return next(each for each in descendants(dialog) if isinstance(each, ttk.Button) and each["text"] == label)

    def field(self, title):
        return next(each for each in descendants(self.dialog(title)) if isinstance(each, ttk.Entry))

    def pick(self, label):
        """Choose from the menu that has popped up."""
        menu = self.wait(self.root.grab_current)
        menu.activate(label)
        self.press("Return", on=menu)

    def sentence(self):
        return self.window.step.text.get("1.0", "end")

    def chooser(self):
        return self.wait(
            lambda: (dialog := self.dialog("Read As")) and not dialog.job.busy and dialog.winfo_viewable() and dialog
        )

    def fill(self, control, value):
        """Pick a value in one of the chooser's boxes."""
        box = self.chooser().controls[control]
        box.current(list(map(str, box["values"])).index(value))
        box.event_generate("<<ComboboxSelected>>")

    def counts(self):
        return [str(label["text"]) for label in self.window.counts.values.values()]

    def status(self):
        return self.window.status["text"]

    def items(self, kind, canvas=None):
        canvas = canvas or self.canvas
        return [item for item in canvas.find_all() if canvas.type(item) == kind]

    def texts(self, canvas=None):
        return [(canvas or self.canvas).itemcget(item, "text") for item in self.items("text", canvas)]

    def place(self, name):
        return self.canvas.pixel(self.app.document.graph.number[name])

    def look(self, name):
        """The kind, fill and outline of each item that makes up a vertex."""
        (x, y), reach = self.place(name), 1.15 * self.canvas.radius + 9
        items = self.canvas.find_enclosed(x - reach, y - reach, x + reach, y + reach)
        shapes = [item for item in items if self.canvas.type(item) not in ("text", "line")]
        return [
            (self.canvas.type(i), self.canvas.itemcget(i, "fill"), self.canvas.itemcget(i, "outline")) for i in shapes
        ]

    def looks(self):
        return {name: self.look(name) for name in self.app.document.graph.names}


class Modeller(User):
    def start(self, arguments):
        return make_shell(models.OPENERS, models.parse_arguments([str(each) for each in arguments]), make_root())


class Watcher(User):
    def start(self, arguments):
        return shell_for(*[*arguments, None][:2], run=False)
