"""What QGIS's desktop shows: the menu, the review dock, styles and ready-made models."""
