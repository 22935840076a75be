"""The rules that a timetable must keep, and the costs by which one is better than another."""
