"""The printable pages of a timetable. Each module yields the lines of HTML for one kind of reader."""
