"""What QGIS's desktop shows: the menu and the review dock."""
