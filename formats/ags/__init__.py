"""Boreholes and strata from AGS 3 and AGS 4 files, under the headings of AGS 4."""

from .layers import ags_layer, read_ags

__all__ = ["ags_layer", "read_ags"]
