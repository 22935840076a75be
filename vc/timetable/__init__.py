"""An exam office's timetable: dates, rooms, rules and reports. Read `office` first, then `rules`."""
