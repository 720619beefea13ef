"""Metro Profile: the vertical profile of a metro line at the least annual cost."""

from typing import Any

__version__ = "0.2.0"


def classFactory(iface: Any) -> Any:
    """The entry that QGIS calls. The import is late so that the package loads without QGIS."""
    from .plugin.entry import MetroProfilePlugin

    return MetroProfilePlugin(iface)
