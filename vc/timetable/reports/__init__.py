"""What is made of a timetable: the workbook, the pages and the picture."""
