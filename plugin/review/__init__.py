"""The dock in which a result is looked at and edited."""
