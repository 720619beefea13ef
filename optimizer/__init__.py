"""Rules, costs, train runs and the search, in chainage and level: NumPy and SciPy only."""
