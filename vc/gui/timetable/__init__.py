"""The window's views and editors for a timetable."""
