"""From a solved line to tables, summary, charts and report."""
