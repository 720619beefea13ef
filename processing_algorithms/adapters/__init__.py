"""QGIS's layers, rasters and transforms as plain geodata, and tables as QGIS features."""
