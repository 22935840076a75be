"""The tables of slots, rooms, exams, rules and students: their columns, and how they are read and written."""
