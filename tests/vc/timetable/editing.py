import csv

from vc.gui.timetable import drafts


def edited(office, name, text):
    """Return how the window reads an office's tables after one of them is replaced by this CSV text."""
    table = drafts.table_of(list(csv.reader(text.splitlines())))
    return drafts.read(office, {**drafts.tables_of(office), name: table}, None)
