"""Tables: text or a workbook to rows of cells, and those to a graph by one shape. Read `choice` first."""
