"""Plan, profile and stationing as CAD programs hold them, whatever the file."""
