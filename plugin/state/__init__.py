"""What the dock holds and decides, without Qt."""
