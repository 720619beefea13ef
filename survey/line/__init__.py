"""The alignment and its chainage."""
