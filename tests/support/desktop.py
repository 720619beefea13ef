"""The real QGIS desktop, on a virtual screen of a small laptop's size."""

import subprocess
from contextlib import contextmanager

from qgis.PyQt.QtCore import QSettings

SCREEN = (1366, 768)
# The desktop would otherwise ask the network for news and for updates of plugins.
OFFLINE = {
    "core/NewsFeed/httpsfeedqgisorg/disabled": True,
    "core/httpsfeedqgisorg/disabled": True,
    "plugin-manager/automatically-check-for-updates": False,
}


@contextmanager
def display():
    """The desktop crashes on Qt's off-screen platform."""
    screen = "{}x{}x24".format(*SCREEN)
    with subprocess.Popen(
        ["Xvfb", "-displayfd", "1", "-screen", "0", screen, "-nolisten", "tcp"],
        stdout=subprocess.PIPE,
        text=True,
    ) as server:
        try:
            yield f":{server.stdout.readline().strip()}"
        finally:
            server.terminate()


def run_desktop(installation, script, folder, language="en"):
    """Start QGIS in `folder` with a script that ends it."""
    for path in (installation.folder / "profiles" / "default").glob("QGIS/QGIS*.ini"):
        settings = QSettings(str(path), QSettings.Format.IniFormat)
        for key, value in OFFLINE.items():
            settings.setValue(key, value)
        settings.sync()
    # QGIS warns of every layer in its temporary folder, so that must not hold the test's.
    (scratch := folder / "scratch").mkdir(exist_ok=True)
    with display() as screen:
        return subprocess.run(
            [
                installation.program("qgis"),
                *("--profiles-path", installation.folder, "--lang", language, "--nologo"),
                *("--noversioncheck", "--code", script),
            ],
            env=installation.environment
            | {"DISPLAY": screen, "QT_QPA_PLATFORM": "xcb", "TMPDIR": str(scratch)},
            cwd=folder,
            capture_output=True,
            text=True,
            timeout=900,
        )
