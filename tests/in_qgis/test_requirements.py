"""A QGIS that lacks a package says so in its message bar."""

import sys
from types import SimpleNamespace

from qgis.gui import QgsMessageBar

from metro_profile.plugin import entry


def test_a_missing_package_is_a_message_and_no_traceback(monkeypatch):
    bar = QgsMessageBar()
    monkeypatch.setitem(sys.modules, "scipy", None)
    monkeypatch.setattr(entry, "_locale", lambda on_desktop: "en")
    plugin = entry.MetroProfilePlugin(SimpleNamespace(messageBar=lambda: bar))
    plugin.initGui()
    assert "needs these Python packages: scipy" in bar.currentItem().text()
    plugin.unload()
