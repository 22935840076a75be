"""An exam office's timetable: dates, rooms, rules and reports. Read `vc.office` first, then `rules` and `costs`."""
