"""The section in sheets at true scales: one layout for PDF, SVG, PNG, DXF and the report."""
