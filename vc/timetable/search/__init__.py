"""The search for a timetable: placing the exams, annealing, and proving that there is none."""
