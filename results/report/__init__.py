"""Reports: one HTML file each, with nothing to fetch."""

from .pages import solution_report, train_report

__all__ = ["solution_report", "train_report"]
