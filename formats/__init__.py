"""Files that users type, and files of other programs."""
