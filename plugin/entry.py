"""What QGIS calls when it loads and unloads the plugin."""

from html import escape
from typing import Any

from qgis.core import QgsApplication, QgsSettings
from qgis.PyQt.QtCore import QLocale

from ..errors import MissingExtraError
from ..i18n import set_language
from .requirements import check_requirements


class MetroProfilePlugin:
    """`iface` is None under qgis_process, which calls only `initProcessing`."""

    def __init__(self, iface: Any) -> None:
        self.iface = iface
        self.provider: Any = None
        self.desktop: Any = None
        set_language(_locale(on_desktop=iface is not None))

    def initProcessing(self) -> None:
        check_requirements()
        from ..processing_algorithms.provider import MetroProfileProvider

        if self.provider is None:
            self.provider = MetroProfileProvider()
            self.provider.register()

    def initGui(self) -> None:
        try:
            self.initProcessing()
        except MissingExtraError as error:
            # QGIS itself would show only that the plugin failed, with a traceback.
            self.iface.messageBar().pushCritical("Metro Profile", escape(str(error)))
            return
        from .desktop import Desktop

        self.desktop = Desktop(self.iface)

    def unload(self) -> None:
        if self.desktop is not None:
            self.desktop.close()
        if self.provider is not None:
            QgsApplication.processingRegistry().removeProvider(self.provider)
        self.desktop = self.provider = None


def _locale(on_desktop: bool) -> str:
    """The desktop notes the language that it started in, --lang included, as the user's."""
    settings = QgsSettings()
    if on_desktop or settings.value("locale/overrideFlag", False, type=bool):
        return settings.value("locale/userLocale", "", type=str) or QLocale.system().name()
    return QLocale.system().name()
