"""Small widgets that the dock's pages share. Their texts are plain, whatever the names hold."""

from collections.abc import Callable, Sequence
from html import escape
from typing import Any

from qgis.PyQt.QtCore import QSize, Qt
from qgis.PyQt.QtWidgets import (
    QAction,
    QComboBox,
    QLabel,
    QSizePolicy,
    QToolBar,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from ..processing_algorithms.appearance.icons import theme_icon

CHANGED = "#ffe9a8"


def plain_label(text: str = "", wrap: bool = False) -> QLabel:
    label = QLabel(text)
    label.setTextFormat(Qt.TextFormat.PlainText)
    label.setWordWrap(wrap)
    return label


def tooltip(*lines: str) -> str:
    return "".join(f"<p>{escape(line)}</p>" for line in lines if line)


def tool_button(icon: str, text: str, run: Callable[[], object]) -> QToolButton:
    button = QToolButton()
    button.setIcon(theme_icon(icon))
    button.setText(text)
    button.setToolTip(text)
    button.setAutoRaise(True)
    button.clicked.connect(lambda: run())
    return button


def deaf_to_wheel(widget: Any) -> Any:
    """Or scrolling a page would change whichever value passes under the mouse."""
    widget.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
    widget.wheelEvent = lambda event: event.ignore()
    return widget


def narrow(box: QComboBox, letters: int = 7) -> Any:
    """It takes the room that there is, and asks for little."""
    box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    box.setMinimumContentsLength(letters)
    box.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
    return box


def with_text(toolbar: QToolBar, *actions: QAction) -> None:
    for action in actions:
        style = Qt.ToolButtonStyle.ToolButtonTextBesideIcon
        toolbar.widgetForAction(action).setToolButtonStyle(style)


def small_toolbar(actions: Sequence[QAction] = ()) -> QToolBar:
    toolbar = QToolBar()
    toolbar.setIconSize(QSize(16, 16))
    toolbar.addActions(actions)
    return toolbar


def stacked(*widgets: QWidget, stretched: QWidget) -> QWidget:
    page = QWidget()
    column = QVBoxLayout(page)
    column.setContentsMargins(0, 0, 0, 0)
    column.setSpacing(0)
    for widget in widgets:
        column.addWidget(widget, int(widget is stretched))
    return page
