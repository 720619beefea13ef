"""A job's progress in Processing's terms."""

from qgis.core import QgsApplication, QgsProcessingFeedback
from qgis.PyQt.QtCore import QCoreApplication

from ...progress import Progress


def progress_of(feedback: QgsProcessingFeedback) -> Progress:
    last_text = ""
    in_terminal = QgsApplication.platform() == "qgis_process"

    def show(fraction: float, text: str) -> None:
        nonlocal last_text
        feedback.setProgress(100 * fraction)
        if text and text != last_text:
            last_text = text
            feedback.setProgressText(text)

    def cancelled() -> bool:
        if in_terminal:
            # Ctrl+C arrives as an event, for which qgis_process looks every two seconds at best.
            QCoreApplication.processEvents()
        return feedback.isCanceled()

    return Progress(show, cancelled)
