"""The longitudinal section in chainage and level, for the screen and for the sheets alike."""
