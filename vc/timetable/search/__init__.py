"""The search for a timetable: placing the exams, lowering the cost, and proving that no timetable exists."""
