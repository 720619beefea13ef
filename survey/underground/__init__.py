"""Restricted zones from boreholes, pipes and obstacles."""
