"""A table of text that is edited as in a spreadsheet."""
