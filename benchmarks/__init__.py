"""Measurements of cost, time and memory. They are not part of the installed product."""
