"""The outputs that are made from a timetable: the workbook, printable pages, calendars and picture."""
