"""The hard rules that a timetable must keep, and the costs that make one timetable better than another."""
