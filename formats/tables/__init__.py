"""Tables that people type or open in a spreadsheet."""
