"""Asking where to save, and opening the manual."""

from pathlib import Path

from qgis.core import QgsProject
from qgis.PyQt.QtCore import QUrl
from qgis.PyQt.QtGui import QDesktopServices
from qgis.PyQt.QtWidgets import QFileDialog, QWidget

from ..errors import InputError
from ..i18n import tr
from ..processing_algorithms.manual import manual_url


def ask_file_to_save(parent: QWidget, kind: str, ending: str) -> Path | None:
    folder = QgsProject.instance().absolutePath()
    dialog = QFileDialog(parent, tr("Save"), folder, f"{kind} (*.{ending})")
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setDefaultSuffix(ending)
    if not dialog.exec():
        return None
    path = Path(dialog.selectedFiles()[0])
    if path.suffix.lower() != f".{ending}":
        message = tr("{name}: the file {path} must end in one of: {endings}.")
        raise InputError(message.format(name=kind, path=path, endings=f".{ending}"))
    return path


def open_manual() -> None:
    QDesktopServices.openUrl(QUrl(manual_url()))
