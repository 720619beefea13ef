"""The plane in true metres, the centre line in it, and where features lie along that."""
