"""What each column means: headings, units, numbers and evidence."""
