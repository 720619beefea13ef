"""How the provider and its layers look: icons, map styles and the group of a result."""
