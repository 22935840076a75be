"""The dialog File > Read As, which shows a file's first rows and the graph that each way of reading gives."""

from __future__ import annotations

import os
import re
import tkinter as tk
from argparse import ArgumentTypeError
from collections.abc import Callable, Sequence
from tkinter import ttk

from astar.work import Work
from csp import InputError
from gui import theme
from gui.dialog import Dialog
from gui.job import Job
from vc.cli.options import parse_gap
from vc.formats.file import GraphFile
from vc.formats.opened import Options
from vc.formats.tables.choice import MEANINGS, Choice
from vc.gui.wording import without_flags

TITLE = "Read As"
_AUTOMATIC = "automatic"
_HEADERS = {_AUTOMATIC: None, "yes": True, "no": False}
_ENCODINGS = ("utf-8", "cp1252", "cp1250", "cp1251", "cp932", "gbk", "big5", "cp949", "mac-roman", "utf-16")
_FOR_TABLES, _FOR_MAPS = (
    ("Columns", "and", "plus", "Header", "Sheet", "Encoding"),
    ("Layer", "Name", "Encoding", "Corners", "Gap"),
)
_WIDTH = 800
_ROWS, _COLUMNS = 6, 8  # how many rows and columns of the file the preview shows
_FLAG = re.compile(r"(?<!\S)--(?:no-)?(format|columns|header|sheet|encoding|layer|name|corners|gap)\b")


def in_controls(message: str, path: str) -> str:
    """Return a message about reading a file, with command-line flags replaced by the window's controls.

    The controls are those of the Read As dialog.
    """
    message = message.replace(path, os.path.basename(path), 1)
    message = re.sub(r"; --(layer|sheet) picks another", r". File > Read As can open another \1", message)
    message = without_flags(message)
    return _FLAG.sub(lambda flag: "the reading" if flag[1] == "format" else f"the {flag[1].title()} box", message)


class Chooser(Dialog):
    """The Read As dialog, in which the user chooses how a file is to be read as a graph.

    The dialog reads the file again after each change. `chosen` is called with the options when the user presses OK.
    """

    def __init__(self, root: tk.Tk, path: str, options: Options, chosen: Callable[[Options], object]) -> None:
        super().__init__(root, TITLE, f"How should {os.path.basename(path)} be read?", width=_WIDTH)
        self._path, self._options, self._chosen, self.job = path, options, chosen, Job(self)
        self.preview = ttk.Treeview(self.body, show="headings", height=_ROWS, selectmode="none", takefocus=False)
        self.add(self.preview)
        self._form = ttk.Frame(self.body)
        self.add(self._form)
        self.controls: dict[str, ttk.Combobox] = {}
        self._captions: dict[str, ttk.Label] = {}
        self._control("Columns", None)
        self._control("and", None)
        self._control("plus", None)  # a second column in the name of the exam
        self._control("Header", {True: "yes", False: "no", None: None}[options.header], ["yes", "no"])
        self._control("Sheet", options.sheet)
        self._control("Encoding", options.encoding, _ENCODINGS, typed=True)
        self._control("Layer", options.layer)
        self._control("Name", options.name)
        self._control("Corners", "yes" if options.corners else None, ["yes", "no"])
        self._control("Gap", options.gap or None, typed=True)
        self.readings = ttk.Treeview(self.body, columns=(0, 1), height=len(MEANINGS), selectmode="browse")
        for column, heading, width in (("#0", "Reading", 110), ("0", "It sees", 340), ("1", "It gives", 350)):
            self.readings.heading(column, text=heading, anchor="w")
            self.readings.column(column, width=theme.px(self, width))
        self.readings.bind("<<TreeviewSelect>>", lambda _: self._explain())
        self.readings.bind("<Double-1>", lambda _: self._accept())
        self.add(self.readings)
        self.remarks = tk.Text(self.body, height=3, width=1, wrap="word", font="TkDefaultFont", relief="flat")
        self.remarks.configure(background=theme.NOTICE, foreground=theme.INK, padx=6, pady=4, highlightthickness=0)
        self.add(self.remarks)
        self._said: dict[str, list[str]] = {}
        self._arrange(_FOR_TABLES)
        self.present(self._accept)
        self.job.start(self._try_all())

    def _control(self, label: str, value: object, values: Sequence[str] = (), typed: bool = False) -> None:
        box = self.controls[label] = ttk.Combobox(self._form, values=[_AUTOMATIC, *values], width=16)
        self._captions[label] = ttk.Label(self._form, text=label)
        box.configure(state="normal" if typed else "readonly")
        box.set(_AUTOMATIC if value is None else value)
        for event in ("<<ComboboxSelected>>", "<KeyRelease>")[: 1 + typed]:
            box.bind(event, lambda _: self._changed(label))

    def _arrange(self, labels: Sequence[str]) -> None:
        for widget in self._form.grid_slaves():
            if widget not in [self.controls[label] for label in labels]:
                widget.grid_forget()
        for i, label in enumerate(labels):
            self._captions[label].grid(row=i // 3, column=i % 3 * 2, sticky="e", padx=theme.px(self, 6))
            self.controls[label].grid(row=i // 3, column=i % 3 * 2 + 1, sticky="ew", pady=2)
        self._form.columnconfigure((1, 3, 5), weight=1)

    def _offer(self, label: str, values: Sequence[str]) -> None:
        self.controls[label].configure(values=[_AUTOMATIC, *values], state="readonly" if values else "disabled")

    def _changed(self, label: str) -> None:
        for other in {"Sheet": ["Columns", "and", "plus"], "Layer": ["Name"]}.get(label, ()):
            self.controls[other].set(_AUTOMATIC)
        said = {
            label: text for label, box in self.controls.items() if (text := box.get().strip()) not in ("", _AUTOMATIC)
        }
        columns = [said[label].partition(":")[0] for label in ("Columns", "and") if label in said]
        if "plus" in said and columns:
            columns[-1] += "+" + said["plus"].partition(":")[0]
        try:
            gap = parse_gap(said.get("Gap", "0"))
        except ArgumentTypeError as error:
            self._say(f"Gap: {error}.")
            return
        self._options = Options(
            next((each for each in self.readings.selection() if each in MEANINGS), None) if label != "Sheet" else None,
            _HEADERS[said.get("Header", _AUTOMATIC)],
            columns if len(columns) == 2 else None,
            said.get("Sheet"),
            said.get("Encoding"),
            said.get("Layer"),
            said.get("Name"),
            said.get("Corners") == "yes",
            gap,
        )
        self.job.start(self._try_all())

    def _try_all(self) -> Work[None]:
        self.readings.delete(*self.readings.get_children())
        file, gives, said = yield from self._try(self._options.format)
        self._offer("Sheet", file.sheets)
        self._offer("Layer", file.layers)
        self._offer("Name", file.fields)
        self._arrange(_FOR_MAPS if file.format and file.format.is_map else _FOR_TABLES)
        self._show_rows(file.choice)
        taken = (file.choice and file.choice.shape) or (file.format and file.format.name) or _AUTOMATIC
        self._said = {taken: said}
        others = [shape for shape in MEANINGS if shape != taken and file.choice]
        self.readings.insert("", "end", taken, text=taken, values=(MEANINGS.get(taken, ""), gives))
        self.readings.selection_set(taken)
        self.readings.configure(height=1 + len(others))
        for shape in others:
            self.readings.insert("", "end", shape, text=shape, values=(MEANINGS[shape], "…"))
        for shape in others:
            _, gives, self._said[shape] = yield from self._try(shape)
            self.readings.set(shape, 1, gives)
        self._explain()

    def _try(self, format: str | None) -> Work[tuple[GraphFile, str, list[str]]]:
        said: list[str] = []
        file = GraphFile(self._path, self._options._replace(format=format), said.append)
        try:
            return file, (yield from file.read()).summary(), said
        except InputError as error:
            return file, "no graph", [str(error)]

    def _show_rows(self, choice: Choice | None) -> None:
        table, rows = choice and choice.whole, choice.cells.rows[:_ROWS] if choice else []
        numbers = list(map(str, table.numbers)) if table else []
        header = [*((table and table.header) or ()), *[""] * len(numbers)]
        for label in ("Columns", "and", "plus"):
            self._offer(label, [f"{number}: {name}".rstrip(": ") for number, name in zip(numbers[:200], header)])
        self._offer("Header", ["yes", "no"] if table else [])
        self.preview.delete(*self.preview.get_children())
        self.preview.configure(columns=numbers[:_COLUMNS])
        for number in numbers[:_COLUMNS]:
            self.preview.heading(number, text=number, anchor="w")
            self.preview.column(number, width=theme.px(self, _WIDTH) // len(numbers[:_COLUMNS]))
        if rows:
            self.preview.pack(fill="x", pady=(0, theme.px(self, 10)), before=self._form)
        else:
            self.preview.pack_forget()
        for row in rows:
            self.preview.insert("", "end", values=[cell[:60].replace("\n", " ") for cell in row[:_COLUMNS]])

    def _explain(self) -> None:
        said = [each for reading in self.readings.selection() for each in self._said.get(reading, ())]
        self._say("\n".join(in_controls(each, self._path) for each in said) or "No warnings.")

    def _say(self, text: str) -> None:
        self.remarks.configure(state="normal")
        self.remarks.replace("1.0", "end", text)
        self.remarks.configure(state="disabled")

    def _accept(self) -> None:
        format = next((each for each in self.readings.selection() if each in MEANINGS), self._options.format)
        self.destroy()
        self._chosen(self._options._replace(format=format))
