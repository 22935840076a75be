"""Exam timetabling, with dates, rooms, rules and reports. Read the module `office` first, then `rules`."""
