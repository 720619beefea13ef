"""Plan and profile as CAD programs hold them, whatever the file."""
