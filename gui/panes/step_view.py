"""The pane that explains the current step of a search in words."""

from __future__ import annotations

import tkinter as tk
from collections.abc import Sequence
from tkinter import ttk

from gui import theme

#: The styles of paragraphs: for what the step does, for a reason, for other text, and for what is happening now.
HEADLINE, REASON, PLAIN, NOW = "headline", "reason", "plain", "now"
Paragraph = tuple[str, str]  # its style and its text


class StepView(ttk.Frame):
    """A pane with a title above some paragraphs, which scroll if they are too long."""

    def __init__(self, parent: tk.Misc) -> None:
        super().__init__(parent)
        pad = theme.px(self, 6)
        self.title = ttk.Label(self, font=theme.BOLD, padding=pad, width=1)
        self.title.pack(fill="x")
        self.text = text = tk.Text(self, width=1, height=1, wrap="word", font="TkDefaultFont", state="disabled")
        text.configure(background=theme.PAPER, foreground=theme.INK, relief="flat", highlightthickness=0)
        text.configure(padx=pad, pady=pad // 2, spacing1=pad // 2, spacing3=pad // 2, takefocus=False, cursor="arrow")
        text.tag_configure(HEADLINE, font=theme.BOLD)
        text.tag_configure(REASON, foreground=theme.QUIET)
        text.tag_configure(NOW, background=theme.NOTICE)
        self._bar = ttk.Scrollbar(self, command=text.yview)
        text.configure(yscrollcommand=self._scrolled)
        text.pack(fill="both", expand=True)
        theme.refuse_focus(text)
        self._shown: Sequence[Paragraph] = ()

    def show(self, title: str, paragraphs: Sequence[Paragraph]) -> None:
        """Replace the pane's title and paragraphs. A paragraph with the style `NOW` is scrolled into sight."""
        self.title.configure(text=title)
        if paragraphs == self._shown:
            return
        self._shown = paragraphs
        self.text.configure(state="normal")
        self.text.delete("1.0", "end")
        for place, (look, words) in enumerate(paragraphs, 1):
            self.text.insert("end", words + "\n" * (place < len(paragraphs)), look)
        self.text.configure(state="disabled")
        if self.text.tag_ranges(NOW):
            self.text.see(f"{NOW}.last")

    def _scrolled(self, first: float, last: float) -> None:
        """Show the scrollbar only while some of the text is out of sight."""
        self._bar.set(first, last)
        if float(last) - float(first) < 1:
            self._bar.pack(side="right", fill="y", before=self.text)
        else:
            self._bar.pack_forget()
