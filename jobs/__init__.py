"""The algorithms as both doors see them: parameters, outputs and the work between."""
