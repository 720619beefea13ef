"""From plain features and a raster window to a site in chainage and level."""
