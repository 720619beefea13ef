"""Ways to drive the dock by mouse and keys."""

import numpy as np
from qgis.core import QgsCoordinateTransform, QgsPointXY
from qgis.PyQt.QtCore import QEvent, Qt
from qgis.PyQt.QtGui import QMouseEvent
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QApplication, QLineEdit

from metro_profile.processing_algorithms.adapters.geodesy import qgis_crs

from .in_qgis import GRID, wait_until

LEFT, NO_BUTTON = Qt.MouseButton.LeftButton, Qt.MouseButton.NoButton
PLAIN, CONTROL = Qt.KeyboardModifier.NoModifier, Qt.KeyboardModifier.ControlModifier
NAME = "<b>$x^$ 车站</b>"


def settled(dock):
    wait_until(
        lambda: dock.review.session and not dock.review.session.busy and not dock.desk.runner.busy
    )
    dock.review.view.draw()
    return dock


def mouse(dock, kind, chainage, level, held=NO_BUTTON):
    point = dock.review.view.pixel_of(chainage, level)
    button = NO_BUTTON if kind == "MouseMove" else LEFT
    event = QMouseEvent(getattr(QEvent.Type, kind), point, point, button, held, PLAIN)
    QApplication.sendEvent(dock.review.view, event)


def click(dock, *place):
    mouse(dock, "MouseButtonPress", *place, LEFT)
    mouse(dock, "MouseButtonRelease", *place)


def click_row(dock, panel, row, column=0):
    dock.review.show_panel(
        panel.parent() if panel in (dock.review.zones, dock.review.vpis) else panel
    )
    centre = panel.visualItemRect(panel.item(row, column)).center()
    QTest.mouseClick(panel.viewport(), LEFT, pos=centre)


def type_cell(dock, row, column, text):
    click_row(dock, dock.review.vpis, row, column)
    dock.review.vpis.editItem(dock.review.vpis.item(row, column))
    editor = dock.review.vpis.findChildren(QLineEdit)[-1]
    editor.setText(text)
    QTest.keyClick(editor, Qt.Key.Key_Return)
    QApplication.processEvents()


def vpis(dock):
    profile = dock.review.session.solution.profile
    return np.column_stack([profile.chainage, profile.elevation]).round(2).tolist()


def message(dock):
    item = dock.messages.currentItem()
    return item.text() if item else ""


def on_map(project, chainage):
    to_map = QgsCoordinateTransform(qgis_crs(GRID), qgis_crs("EPSG:4326"), project)
    return to_map.transform(QgsPointXY(0, chainage))
